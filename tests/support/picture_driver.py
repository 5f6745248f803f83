# SPDX-License-Identifier: GPL-2.0-only
"""The driver's renderer, compiled for the host from its own sources."""
import ctypes
import functools
import re
import subprocess
import tempfile
from collections.abc import Callable, Sequence
from pathlib import Path

import numpy as np
from PIL import Image

from rig.build import TOP, need

DRIVER = TOP / "drivers/gpu/drm/ssd16xx-epd"
HOST = TOP / "tests/support/picture_host"
# The tests of content choose the refresh, and have no part in the picture.
FILES = sorted(set(DRIVER.glob("render/**/*.[ch]")) - {DRIVER / "render/ssd16xx_content.c"})
PLOT = ctypes.CFUNCTYPE(None, ctypes.c_char_p, ctypes.c_int, ctypes.c_int, ctypes.c_int)

# In the order of enum ssd16xx_dither.
DITHERS = ("auto", "none", "ordered", "diffusion")
# In the order of enum ssd16xx_inks.
GLASSES = ("bw", "red", "yellow", "bwry", "spectra6", "acep")
COLOUR_INKS = GLASSES[3:]
_COLOURS = [(0, 0, 0), (255, 255, 255), (255, 255, 0), (255, 0, 0), (0, 0, 255), (0, 255, 0),
            (255, 128, 0)]
# The colour for each value of the planes' bits, (high << 2) | (aux << 1) | bw.
INKS = {
    "bw": [(0, 0, 0), (255, 255, 255)],
    "red": [(0, 0, 0), (255, 255, 255), (0, 255, 0), (255, 0, 0)],
    "yellow": [(0, 0, 0), (255, 255, 255), (0, 255, 0), (255, 255, 0)],
    "gray": [(level, level, level) for level in (0x00, 0x55, 0xAA, 0xFF)],
    "bwry": _COLOURS[:4],
    "spectra6": _COLOURS[:6],
    "acep": _COLOURS,
}


def glass_number(inks: str) -> int:
    return GLASSES.index("bw" if inks == "gray" else inks)


def compile_renderer(compiler: str, output: Path, *arguments: Path | str) -> None:
    """Link the renderer with more sources, by more flags."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        # kernel.h stands in for all of the kernel's headers.
        for path in FILES:
            for header in re.findall(r"#include <(.+)>", path.read_text()):
                (folder / header).parent.mkdir(exist_ok=True)
                (folder / header).touch()
        subprocess.run([compiler, "-O2", "-fno-strict-aliasing", "-fwrapv", "-Wall", "-Werror",
                        "-ffunction-sections", "-Wl,--gc-sections", "-DEXPORT_SYMBOL_IF_KUNIT(f)=",
                        "-I", folder, "-I", DRIVER, "-I", HOST, "-include", HOST / "kernel.h",
                        "-o", output, *arguments,
                        *(path for path in FILES if path.suffix == ".c")], check=True)


@functools.cache
def _library() -> ctypes.CDLL:
    need("gcc", "libc6-dev")
    with tempfile.TemporaryDirectory() as name:
        exports, shared = Path(name, "exports"), Path(name, "render.so")
        exports.write_text("{ global: render; local: *; };")
        compile_renderer("gcc", shared, HOST / "render.c", HOST / "stages.c", "-shared", "-fPIC",
                         f"-Wl,--version-script={exports}")
        library = ctypes.CDLL(str(shared))
    library.render.restype = ctypes.c_bool
    return library


def render(frame: Image.Image, dither: str = "auto", inks: str = "bw", invert: bool = False,
           tone: int = 0, saturation: int = 0, after: Sequence[Image.Image] = (),
           plot: Callable[[bytes, int, int, int], None] | None = None) -> Image.Image:
    """Return what the glass shows of a frame, in the colours that the simulator uses.

    The frames in `after` are shown first. `plot` is told each pixel of each of auto's planes.
    """
    width, height = frame.size
    frames = b"".join(each.convert("RGB").tobytes("raw", "BGRX") for each in (*after, frame))
    planes = np.zeros((3, height, (width + 7) // 8), np.uint8)
    if not _library().render(frames, len(after) + 1, width, height, glass_number(inks),
                             DITHERS.index(dither), inks == "gray", invert, tone, saturation,
                             *(ctypes.c_void_p(plane.ctypes.data) for plane in planes),
                             plot and PLOT(plot)):
        raise ValueError(f"no panel is as large as {width}x{height}")
    bw, aux, high = np.unpackbits(planes, axis=2)[..., :width]
    return Image.fromarray(np.array(INKS[inks], np.uint8)[4 * high + 2 * aux + bw])
