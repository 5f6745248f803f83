# SPDX-License-Identifier: GPL-2.0-only
"""A made-up memory card of a Raspberry Pi, for epdctl to work on."""

import subprocess

from support.epdctl import epdctl

STOCK = b"""\
# Options for this board
dtparam=audio=on
#dtparam=spi=on
dtoverlay=vc4-kms-v3d

[cm5]
dtoverlay=dwc2,dr_mode=host

[all]
"""


class Card:
    """A root directory with a boot partition."""

    def __init__(self, root):
        self.root = root
        self.config = root / "boot/firmware/config.txt"
        self.backup = root / "boot/firmware/config.txt.epdctl.bak"
        self.config.parent.mkdir(parents=True)
        self.config.write_bytes(STOCK)

    def setup(self, *args, status=0):
        before = self.config.read_bytes()
        result = epdctl("setup", *args, root=self.root)
        assert result.status == status, result
        assert not status or self.config.read_bytes() == before
        return result

    def add(self, text):
        self.config.write_bytes(self.config.read_bytes() + text.encode())

    def put(self, name, text=""):
        (self.root / name).parent.mkdir(parents=True, exist_ok=True)
        (self.root / name).write_text(text)

    def overlay(self, name, source, folder="overlays"):
        self.put(f"boot/firmware/{folder}/epd-waa0420.dtbo")
        path = self.config.parent / folder / name
        subprocess.run(["dtc", "-q", "-@", "-O", "dtb", "-o", path], check=True, text=True,
                       input=f"/dts-v1/; {'/plugin/;' * name.endswith('o')} {source}")

    def be(self, model):
        base = self.root / "sys/firmware/devicetree/base"
        base.mkdir(parents=True, exist_ok=True)
        (base / "model").write_text(f"Raspberry Pi {model} Rev 1.0\0")

    def seen_by(self, model):
        """The lines that a board obeys, worked out without epdctl's own parser."""
        lines, section = [], "all"
        for line in self.config.read_text("utf-8-sig", "replace").split("\n"):
            line = line[:98].strip()
            if line.startswith("["):
                section = line[1:-1]
            elif line and line[0] != "#" and section in ("all", model):
                lines.append(line)
        return lines

    def panels(self, model="pi3"):
        return [line.removeprefix("dtoverlay=epd-") for line in self.seen_by(model)
                if line.startswith("dtoverlay=epd-")]
