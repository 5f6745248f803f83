# SPDX-License-Identifier: GPL-2.0-only
"""The driver's renderer, compiled for the host from its own sources."""
import ctypes
import functools
import re
import subprocess
import tempfile
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from PIL import Image

from rig.build import TOP, need

DRIVER = TOP / "drivers/gpu/drm/ssd16xx-epd"
HOST = TOP / "tests/support/picture_host"
FILES = sorted(DRIVER.glob("render/*.[ch]"))

# In the order of enum ssd16xx_dither.
DITHERS = ("auto", "none", "ordered", "diffusion")
# The colour for each value of the planes' bits, (aux << 1) | bw.
INKS = {
    "bw": [(0, 0, 0), (255, 255, 255)],
    "red": [(0, 0, 0), (255, 255, 255), (0, 255, 0), (255, 0, 0)],
    "gray": [(level, level, level) for level in (0x00, 0x55, 0xAA, 0xFF)],
}


@functools.cache
def _library() -> ctypes.CDLL:
    need("gcc", "libc6-dev")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # kernel.h stands in for all of the kernel's headers.
        for path in FILES:
            for header in re.findall(r"#include <(.+)>", path.read_text()):
                (folder / header).parent.mkdir(exist_ok=True)
                (folder / header).touch()
        (folder / "exports").write_text("{ global: render; local: *; };")
        subprocess.run(["gcc", "-O2", "-fno-strict-aliasing", "-fwrapv", "-Wall", "-Werror",
                        "-shared", "-fPIC", "-ffunction-sections", "-DEXPORT_SYMBOL_IF_KUNIT(f)=",
                        "-Wl,--gc-sections,--version-script=exports",
                        "-I.", "-I", DRIVER, "-include", HOST / "kernel.h", "-o", "render.so",
                        HOST / "render.c", *(path for path in FILES if path.suffix == ".c")],
                       cwd=folder, check=True)
        library = ctypes.CDLL(str(folder / "render.so"))
    library.render.restype = ctypes.c_bool
    return library


def render(frame: Image.Image, dither: str = "auto", inks: str = "bw", invert: bool = False,
           tone: int = 0, after: Sequence[Image.Image] = ()) -> Image.Image:
    """Return what the glass shows of a frame, in the colours that the simulator uses.

    The frames in `after` are shown first.
    """
    width, height = frame.size
    frames = b"".join(each.convert("RGB").tobytes("raw", "BGRX") for each in (*after, frame))
    planes = np.zeros((2, height, (width + 7) // 8), np.uint8)
    if not _library().render(frames, len(after) + 1, width, height,
                             inks == "red", DITHERS.index(dither), inks == "gray", invert, tone,
                             *(ctypes.c_void_p(plane.ctypes.data) for plane in planes)):
        raise ValueError(f"there is no canvas of {width}x{height}")
    bw, aux = np.unpackbits(planes, axis=2)[..., :width]
    return Image.fromarray(np.array(INKS[inks], np.uint8)[2 * aux + bw])
