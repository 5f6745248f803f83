# SPDX-License-Identifier: GPL-2.0-only
"""How long epdctl show takes, against Python that only imports Pillow and opens the picture.

Both run on this machine from compiled modules, as the package installs them, and are charged their
processor time. The panel is a folder of plain files, with the framebuffer's two ioctls answered in
Python, so none of the driver's time counts.
"""

import compileall
import os
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from rig.build import TOP, need

TARGET = 1.3
ROUNDS = 30
WIDTH, HEIGHT = 250, 122

BASELINE = "import sys\nfrom PIL import Image\nImage.open(sys.argv[1]).load()\n"
SHOW = f"""
import fcntl, os, struct, sys
replies = {{0x4600: struct.pack("7I", {WIDTH}, {HEIGHT}, {WIDTH}, {HEIGHT}, 0, 0, 32),
            0x4602: struct.pack("16sL4I3HI", b"", *[0] * 8, {WIDTH * 4})}}
fcntl.ioctl = lambda fd, request, argument: replies[request].ljust(len(argument))
from epdctl_lib.cli import main
sys.exit(main(["show", "-q", sys.argv[1]], os.path.dirname(sys.argv[0])))
"""
PANEL = "sys/bus/spi/drivers/ssd16xx-epd/spi0.0"
FILES = {"baseline.py": BASELINE, "show.py": SHOW, "dev/fb0": "", f"{PANEL}/graphics/fb0/name": "",
         f"{PANEL}/console": "0", f"{PANEL}/frames": "0", f"{PANEL}/wait": ""}


def seconds(script, picture):
    pid = os.posix_spawn(sys.executable, [sys.executable, script, picture], {})
    _, status, usage = os.wait4(pid, 0)
    assert status == 0, script
    return usage.ru_utime + usage.ru_stime


def ratio(root, picture):
    """The median of pairs that run one after the other, which other load then affects alike."""
    return statistics.median(seconds(root / "show.py", picture)
                             / seconds(root / "baseline.py", picture) for _ in range(ROUNDS))


def main():
    need("python3-pil")
    from PIL import Image, ImageDraw

    # Cores can differ in speed, and the two of a pair would take turns at them.
    os.sched_setaffinity(0, [min(os.sched_getaffinity(0))])
    with tempfile.TemporaryDirectory() as folder:
        root = Path(folder)
        compileall.compile_dir(shutil.copytree(TOP / "scripts/epdctl_lib", root / "epdctl_lib"),
                               quiet=1)
        for name, text in FILES.items():
            (root / name).parent.mkdir(parents=True, exist_ok=True)
            (root / name).write_text(text)
        ramp = Image.linear_gradient("L")
        colours = Image.merge("RGB", [ramp, ramp.rotate(90), ramp.rotate(180)])
        page = Image.new("RGB", (320, 240), "white")
        ImageDraw.Draw(page).text((4, 4), "The 12:45 leaves from platform 3\n" * 14, "black")
        missed = False
        for name, picture in {"the panel's size": colours.resize((WIDTH, HEIGHT)),
                              "320x240": colours.resize(page.size), "320x240, text": page}.items():
            picture.save(root / "small.png")
            found = ratio(root, root / "small.png")
            assert (root / "dev/fb0").stat().st_size == WIDTH * HEIGHT * 4
            print(f"show of a PNG of {name}: {found:.2f} times Pillow alone (target {TARGET})")
            missed |= found > TARGET
    return missed


if __name__ == "__main__":
    sys.exit(main())
