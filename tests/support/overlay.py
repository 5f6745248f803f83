# SPDX-License-Identifier: GPL-2.0-only
"""Apply config.txt's dtoverlay lines to a Pi-like tree, on the host."""

import subprocess
from pathlib import Path

from rig import fdt, overlay

TOP = Path(__file__).resolve().parents[2]


def split(line: str) -> tuple[str, list[tuple[str, str]]]:
    """The panel and the parameters of a line such as "waa0154,touch,rotate=90"."""
    name, _, words = line.partition(",")
    return name, overlay.split(words)


class Firmware:
    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.merged = folder / "merged.dtb"
        subprocess.run([TOP / "scripts/build-overlays", folder], check=True)
        subprocess.run(["dtc", "-@", "-o", folder / "base.dtb",
                        TOP / "tests/host/test_overlay_base.dts"], check=True)

    def dtbo(self, name: str) -> bytes:
        return (self.folder / f"epd-{name}.dtbo").read_bytes()

    def boot(self, *lines: str) -> dict[str, fdt.Node]:
        """The nodes of the merged tree, by path."""
        files = [self.folder / f"applied-{index}.dtbo" for index in range(len(lines))]
        for line, file in zip(lines, files):
            name, params = split(line)
            file.write_bytes(overlay.apply_parameters(self.dtbo(name), params))
        subprocess.run(["fdtoverlay", "-i", self.folder / "base.dtb", "-o", self.merged, *files],
                       check=True)
        return dict(fdt.load(self.merged.read_bytes()).walk())
