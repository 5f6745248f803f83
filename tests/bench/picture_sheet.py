# SPDX-License-Identifier: GPL-2.0-only
"""The manual's pictures."""
from PIL import Image, ImageDraw, ImageFont

from support import picture_peers as peers
from support import picture_samples as samples
from support.colour_measure import as_seen
from support.picture_driver import render
from support.picture_stages import stages
from support.picture_themes import dashboard

CELL = (240, 208)
GAP, HEADING = 8, 26
METHODS = {"The frame": Image.Image.copy, "The kernel's threshold": peers.kernel_threshold,
           "Pillow": peers.pillow, "This driver, auto": render}
STAGES = ["marks", "weights-text", "zones-drawn", "zones-plate", "pulls", "retouched", "glass"]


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


def _page(columns: int, cells: list[tuple[str, Image.Image]], heading: int) -> Image.Image:
    """Lay out pictures under their titles. Rows after the first have `heading` for those."""
    across, down = CELL[0] + GAP, CELL[1] + max(heading, GAP)
    size = GAP + across * columns, HEADING + down * (len(cells) // columns - 1) + CELL[1] + GAP
    page = Image.new("RGB", size, "#d8dce0")
    font = ImageFont.truetype(str(samples.FONTS / "DejaVuSans.ttf"), 15)
    for number, (title, picture) in enumerate(cells):
        left, top = GAP + number % columns * across, number // columns * down
        ImageDraw.Draw(page).text((left, top + 4), title, samples.BLACK, font)
        page.paste(picture.convert("RGB"), (left, top + HEADING))
    return page


def sheet() -> Image.Image:
    frames = [dashboard(CELL), samples.photograph("astronaut", CELL), _console()]
    return _page(len(METHODS), [("" if row else name, method(frame))
                                for row, frame in enumerate(frames)
                                for name, method in METHODS.items()], 0)


def colour_sheet() -> Image.Image:
    methods = {"Waveshare's method": peers.waveshare, "Inky's method": peers.inky,
               "This driver, auto": lambda frame, inks: render(frame, inks=inks)}
    cells = []
    for row, frame in enumerate([samples.photograph("astronaut", CELL),
                                 samples.photograph("coffee", CELL), dashboard(CELL)]):
        cells.append(("" if row else "The frame", frame))
        cells += [("" if row else name, as_seen(method(frame, "spectra6"), "spectra6"))
                  for name, method in methods.items()]
    return _page(4, cells, 0)


def glass_sheet() -> Image.Image:
    frame = dashboard(CELL)
    frame.paste(samples.photograph("astronaut", (CELL[0], CELL[0])).crop((0, 0, CELL[0], 168)))
    frame.paste("#d32f2f", (127, 173, 232, 202))
    ImageDraw.Draw(frame).text((136, 188), "Cancel", samples.WHITE, anchor="lm",
                               font=ImageFont.truetype(str(samples.FONTS / "DejaVuSans.ttf"), 13))
    return _page(3, [("Black and white", render(frame)), ("With red", render(frame, inks="red")),
                     ("Spectra 6", as_seen(render(frame, inks="spectra6"), "spectra6"))], 0)


def stage_sheet() -> Image.Image:
    frame = dashboard(CELL)
    frame.paste(samples.photograph("astronaut", (105, 96)), (127, 36))
    planes = stages(frame)
    return _page(4, [("frame", frame), *((name, planes[name]) for name in STAGES)], HEADING)
