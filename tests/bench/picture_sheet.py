# SPDX-License-Identifier: GPL-2.0-only
"""The manual's side-by-side picture."""
from PIL import Image, ImageDraw, ImageFont

import picture_peers as peers
from support import picture_samples as samples
from support.picture_driver import render
from support.picture_themes import dashboard

CELL = (240, 208)
GAP, HEADING = 8, 26
METHODS = {"The frame": Image.Image.copy, "The kernel's threshold": peers.kernel_threshold,
           "Pillow": peers.pillow, "This driver, auto": render}


def _console() -> Image.Image:
    blue, green, red, dim = (samples.CONSOLE_COLOURS[number] for number in (1, 2, 4, 8))
    grey = samples.CONSOLE_GREY
    prompt = [(b"pi@hall", green), (b":", grey), (b"~ $ ", blue)]
    return samples.console([
        [*prompt, (b"ls", grey)],
        [(b"photos  ", blue), (b"logs.tar  ", red), (b"clock.py", green)],
        [*prompt, (b"cat todo", grey)],
        [(b"# the dim colour, 555555", dim)],
        [(b"Water the plants", grey)],
        *([(b"colour %2d      " % number, samples.CONSOLE_COLOURS[number])
           for number in (first, first + 1)] for first in (3, 5, 9, 11, 13)),
        [(b"\xda" + b"\xc4" * 26 + b"\xbf", grey)],
        [(b"\xb3 \xb2\xb2\xb2\xb2\xb1\xb1\xb1\xb1\xb0\xb0\xb0\xb0 0123456789  \xb3", grey)],
        [(b"\xc0" + b"\xc4" * 26 + b"\xd9", grey)],
    ], CELL)


def sheet() -> Image.Image:
    frames = [dashboard(CELL), samples.photograph("astronaut", CELL), _console()]
    across, down = (side + GAP for side in CELL)
    page = Image.new("RGB", (GAP + across * len(METHODS), HEADING + down * len(frames)), "#d8dce0")
    font = ImageFont.truetype(str(samples.FONTS / "DejaVuSans.ttf"), 15)
    for column, (name, method) in enumerate(METHODS.items()):
        left = GAP + column * across
        ImageDraw.Draw(page).text((left, 4), name, samples.BLACK, font)
        for row, frame in enumerate(frames):
            page.paste(method(frame).convert("RGB"), (left, HEADING + row * down))
    return page
