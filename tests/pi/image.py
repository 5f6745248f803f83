# SPDX-License-Identifier: GPL-2.0-only
"""What the emulated Pi boots: Debian's kernel and root, with this checkout installed on top."""

import compileall
import fcntl
import os
import shutil
import subprocess
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

from rig import overlay

TOP = Path(__file__).resolve().parents[2]
MODULES = {"ssd16xx-epd": TOP / "drivers/gpu/drm/ssd16xx-epd", "model": TOP / "scripts/sim/model"}

# For each panel: the overlay's parameters, and the same wiring for the model.
Panels = Mapping[str, tuple[str, str]]
# The red panel is hurried from its 22 s, but not so far that the driver suspects a power cut.
PANELS: Panels = {
    "waa0420": ("", "bus=0 cs=0 reset=17 dc=25 busy=24"),
    "waa0213": ("spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13,rotate=90,console",
                "bus=0 cs=1 reset=5 dc=6 busy=13 refresh-ms=4000"),
}


@dataclass
class Image:
    kernel: Path
    tree: Path
    initramfs: Path


def _directory_from(*command: str | Path) -> Path:
    return Path(subprocess.check_output(command, text=True).strip())


def _build_modules(series: str, cache: Path, destination: Path) -> None:
    headers = _directory_from(TOP / "scripts/dev/debian-kernel", series, "arm64")
    environment = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    destination.mkdir()
    with (cache / "modules.lock").open("w") as lock:
        fcntl.flock(lock, fcntl.LOCK_EX)
        for name, source in MODULES.items():
            objects = cache / name
            # By content and not by date, since all checkouts share the cache.
            subprocess.run(["rsync", "-rc", f"{source}/", objects], check=True)
            subprocess.run(["make", "-s", f"-j{os.cpu_count()}", "-C", headers, f"M={objects}",
                            "ARCH=arm64", "CROSS_COMPILE=aarch64-linux-gnu-",
                            "CONFIG_DRM_SSD16XX_EPD=m", "CONFIG_DEBUG_INFO_BTF_MODULES=",
                            "KCFLAGS=-g0", "modules"], env=environment, check=True)
            for built in (objects / "modules.order").read_text().splitlines():
                shutil.copy((objects / built).with_suffix(".ko"), destination)


def _install(root: Path, panels: Panels) -> None:
    shutil.copytree(TOP / "tests/pi/guest", root, dirs_exist_ok=True)
    share = root / "usr/share/ssd16xx-epd"
    shutil.copytree(TOP / "scripts/epdctl_lib", share / "epdctl_lib")
    shutil.copy(TOP / "scripts/epdctl", share)
    compileall.compile_dir(share, quiet=1, force=True, stripdir=root, prependdir="/")
    (root / "usr/bin").mkdir(exist_ok=True)
    (root / "usr/bin/epdctl").symlink_to("../share/ssd16xx-epd/epdctl")
    rules = root / "lib/udev/rules.d"
    rules.mkdir(parents=True)
    for file in (TOP / "scripts/package").glob("*.rules"):
        shutil.copy(file, rules)
    (root / "etc").mkdir(exist_ok=True)
    (root / "etc/panels").write_text("".join(f"{name} {name} {wiring}\n"
                                             for name, (_, wiring) in panels.items()))


def _build_tree(base: Path, scratch: Path, panels: Panels) -> Path:
    """Do the firmware's work: apply the shipped overlays, with their parameters."""
    parts = [scratch / "board.dtbo"]
    subprocess.run(["dtc", "-q", "-@", "-o", parts[0], TOP / "tests/pi/board.dts"], check=True)
    # fdtoverlay puts each new node first, and the first panel is to be fb0.
    for name, (parameters, _) in reversed(list(panels.items())):
        part = overlay.build(name, scratch)
        part.write_bytes(overlay.apply_parameters(part.read_bytes(), overlay.split(parameters)))
        parts.append(part)
    tree = scratch / "pi.dtb"
    subprocess.run(["fdtoverlay", "-i", base, "-o", tree, *parts], check=True)
    return tree


def build(series: str, scratch: Path, panels: Panels = PANELS) -> Image:
    """What the caller has put in scratch/root is in the image too."""
    debian = _directory_from(TOP / "tests/pi/make-root")
    kernel, root = debian / series, scratch / "root"
    shutil.copytree(kernel / "lib", root / "lib", symlinks=True, dirs_exist_ok=True)
    modules, = (root / "lib/modules").iterdir()
    _build_modules(series, kernel, modules / "updates")
    subprocess.run(["/sbin/depmod", "-b", root, modules.name], check=True)
    _install(root, panels)

    # The kernel unpacks one archive after another.
    initramfs = scratch / "initramfs"
    shutil.copy(debian / "root.cpio", initramfs)
    with initramfs.open("ab") as archive:
        subprocess.run("find . | cpio --quiet -o -H newc -R 0:0", shell=True, cwd=root,
                       stdout=archive, check=True)
    return Image(kernel / "Image", _build_tree(kernel / "base.dtb", scratch, panels), initramfs)
