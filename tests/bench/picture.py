# SPDX-License-Identifier: GPL-2.0-only
"""Picture quality of the driver's renderer beside its peers. Fails if a target is missed.

Also draws build/picture.png, of which Documentation/picture.png is a copy.
"""
import sys
from functools import partial

from rig.build import TOP, need

need("python3-numpy", "python3-pil", "python3-scipy")

import numpy as np  # noqa: E402

from support import picture_measure as measure  # noqa: E402
import picture_peers as peers  # noqa: E402
from support import picture_samples as samples  # noqa: E402
from support.picture_driver import render  # noqa: E402
from picture_sheet import sheet  # noqa: E402

# Each row is a name, a method and the most that it may score.
TWO_INKS = [
    ("auto", render, 2.8),
    ("ordered", partial(render, dither="ordered"), None),
    ("diffusion", partial(render, dither="diffusion"), 2.2),
    ("kernel threshold", peers.kernel_threshold, None),
    ("Pillow", peers.pillow, None),
    ("Pillow, linearised source", peers.pillow_linearised, None),
    ("plain blue noise", peers.blue_noise, None),
]
FOUR_GREYS = [
    ("auto", partial(render, inks="gray"), 1.0),
    ("diffusion", partial(render, dither="diffusion", inks="gray"), None),
    ("Pillow with a palette", peers.pillow_gray, None),
]
THREE_INKS = [
    ("auto", partial(render, inks="red"), 3.4),
    ("diffusion", partial(render, dither="diffusion", inks="red"), None),
    ("Pillow with a palette", peers.pillow_red, None),
]
STRAY_TARGET = 0.2
FONTS = ("DejaVuSans", "DejaVuSerif", "DejaVuSansMono", "DejaVuSans-Bold")
PATCH = (196, 20, 204, 28)


def heading(title, *columns):
    print(f"\n{title:36}" + "".join(f"{column:>12}" for column in columns))


def row(name, figures, target=None, judged=None, scope=""):
    """Print a row, and return whether the judged figures (by default, all) meet the target."""
    met = target is None or max(judged or figures) <= target
    verdict = "" if target is None else f"   target {target}{scope}: {'met' if met else 'MISSED'}"
    print(f"  {name:34}" + "".join(f"{figure:12.2f}" for figure in figures) + verdict, flush=True)
    return met


def photographs():
    sets = [list(photos().values()) for photos in (
        samples.reference_photographs, samples.more_photographs, samples.nature_photographs)]

    def scores(score):
        each = [[score(photo) for photo in photos] for photos in sets]
        return [*map(np.mean, each), max(map(max, each))]

    for title, rows in ("two inks", TWO_INKS), ("four greys", FOUR_GREYS), ("red", THREE_INKS):
        red = rows is THREE_INKS
        heading(f"Photographs, {title}: mean error", "Five", "More", "Nature", "worst one")
        for name, method, target in rows:
            figures = scores(lambda photo: measure.error(photo, method(photo), red))
            # No method can show the greens of Nature in these inks, as the floor shows.
            yield row(name, figures, target, figures[:2 if red else 3],
                      " for Five and More" if red else " for each set")
    row("floor: nearest mix of the inks", scores(measure.red_floor))


def text():
    heading("Black text: stray pixels, %", *(font.removeprefix("DejaVu") for font in FONTS))
    lines = [(height, samples.BLACK) for height in range(11, 29)]
    pages = [samples.text_page(lines, (400, 420), font=font) for font in FONTS]
    for name, method, _ in TWO_INKS:
        counts = [measure.strays(page, method(page)) for page in pages]
        yield row(name, [100 * astray / dark for astray, dark in counts],
                  STRAY_TARGET if name == "auto" else None)


def edits():
    heading("An 8x8 white patch: pixels changed", "Five")
    for name, method, _ in TWO_INKS:
        changed = []
        for photo in samples.reference_photographs().values():
            edited = photo.copy()
            edited.paste(samples.WHITE, PATCH)
            before, after = (np.asarray(method(frame).convert("L")) for frame in (photo, edited))
            changed.append((before != after).sum())
        row(name, [np.mean(changed)])


def main():
    verdicts = [*photographs(), *text()]
    edits()
    (TOP / "build").mkdir(exist_ok=True)
    sheet().save(TOP / "build/picture.png", optimize=True)
    print("\nThe side-by-side picture is build/picture.png")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
