# SPDX-License-Identifier: GPL-2.0-only
"""Instructions that the conversion to ink takes on the Pi's processors, counted under qemu-user."""
import re
import subprocess
from pathlib import Path
from typing import NamedTuple

from PIL import Image

from rig.build import need
from support.picture_driver import DITHERS, compile_renderer, glass_number

SOURCES = Path(__file__).resolve().with_suffix("")
# No program has a file descriptor of this number.
MARK = "-DMARK=0x7ed0"
# As the kernel builds its modules. The last keeps inline floating point out of stdlib.h.
KERNEL_FLAGS = ["-mgeneral-regs-only", "-fno-pie", "-fconserve-stack", "-D__NO_INLINE__"]


class Processor(NamedTuple):
    triplet: str
    debian: str
    qemu: str
    flags: list[str]


PROCESSORS = {
    "ARMv6": Processor("arm-linux-gnueabihf", "armhf", "qemu-arm",
                       ["-marm", "-march=armv6k+fp", "-mtune=arm1136j-s"]),
    "arm64": Processor("aarch64-linux-gnu", "arm64", "qemu-aarch64", ["-fno-omit-frame-pointer"]),
}


class Counts(NamedTuple):
    frame: int
    edit: int


class Counter:
    """The renderer for one processor, built in a folder."""

    def __init__(self, name: str, folder: Path) -> None:
        cpu = PROCESSORS[name]
        need("qemu-user", "gcc", "libc6-dev", f"gcc-{cpu.triplet}", f"libc6-dev-{cpu.debian}-cross")
        plugin, program = folder / "plugin.so", folder / name
        major = re.findall(r"\d+", subprocess.check_output([cpu.qemu, "-version"], text=True)
                           .split("version")[1])[0]
        subprocess.run(["gcc", "-O2", "-shared", "-fPIC", MARK, "-o", plugin, SOURCES / "plugin.c",
                        f"-DPLUGIN_VERSION={1 if int(major) < 9 else 2}"], check=True)
        compile_renderer(f"{cpu.triplet}-gcc", program, SOURCES / "convert.c", MARK, "-static",
                         *KERNEL_FLAGS, *cpu.flags, "-fno-tree-loop-distribute-patterns",
                         "-Wl,--wrap=memcpy,--wrap=memset")
        self.command = [cpu.qemu, "-plugin", str(plugin), str(program)]

    def count(self, frame: Image.Image, dither: str, inks: str) -> Counts:
        output = subprocess.check_output(
            [*self.command, *map(str, frame.size), str(DITHERS.index(dither)),
             str(glass_number(inks)), str(int(inks == "gray"))],
            input=frame.tobytes("raw", "BGRX"))
        _, whole, edit = map(int, output.split()[1::2])
        return Counts(whole, edit)
