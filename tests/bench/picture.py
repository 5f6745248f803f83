# SPDX-License-Identifier: GPL-2.0-only
"""Picture quality of the driver's renderer beside its peers. Fails if a target is missed.

Also draws picture.png, stages.png and glass.png in build/, of which Documentation/ has copies.
"""
import sys
from functools import partial

from rig.build import TOP, need

need("python3-numpy", "python3-pil", "python3-scipy")

import numpy as np  # noqa: E402

from support import picture_content as content  # noqa: E402
from support import picture_measure as measure  # noqa: E402
from support import picture_peers as peers  # noqa: E402
from support import picture_samples as samples  # noqa: E402
from support import picture_themes as themes  # noqa: E402
from picture_reading import legibility  # noqa: E402
from support.picture_driver import render  # noqa: E402
from picture_sheet import glass_sheet, sheet, stage_sheet  # noqa: E402
from picture_table import heading, row  # noqa: E402

# Each row is a name, a method and the most that it may score.
TWO_INKS = [
    ("auto", render, 2.2),
    ("ordered", partial(render, dither="ordered"), None),
    ("diffusion", partial(render, dither="diffusion"), 2.2),
    ("kernel threshold", peers.kernel_threshold, None),
    ("Pillow", peers.pillow, None),
    ("Pillow, linearised source", peers.pillow_linearised, None),
    ("plain blue noise", peers.blue_noise, None),
]
FOUR_GREYS = [
    ("auto", partial(render, inks="gray"), 0.87),
    ("diffusion", partial(render, dither="diffusion", inks="gray"), None),
    ("Pillow with a palette", peers.pillow_gray, None),
]
THREE_INKS = [
    ("auto", partial(render, inks="red"), 3.27),
    ("diffusion", partial(render, dither="diffusion", inks="red"), None),
    ("Pillow with a palette", peers.pillow_red, None),
]
READERS = [
    ("auto", render),
    ("auto, three inks", partial(render, inks="red")),
    ("auto, four greys", partial(render, inks="gray")),
    ("none", partial(render, dither="none")),
    ("diffusion", partial(render, dither="diffusion")),
    ("kernel threshold", peers.kernel_threshold),
    ("Pillow", peers.pillow),
    ("the frame itself", lambda frame: frame),
]
STRAY_TARGET, DETAIL_TARGET, LEGIBILITY_TARGET, JPEG_TARGET = 0.2, 0.69, 97, 85
FONTS = ("DejaVuSans", "DejaVuSerif", "DejaVuSansMono", "DejaVuSans-Bold")
PATCH = (196, 20, 204, 28)


def interfaces():
    heading("Interfaces: characters read, %", *themes.STYLES)
    frames = [themes.buttons(style) for style in themes.STYLES.values()]
    for name, method in READERS:
        figures = [legibility(method(frame), labels) for frame, labels in frames]
        yield row(name, figures, LEGIBILITY_TARGET if name.startswith("auto") else None,
                  figures[:1], " for Common", least=True, digits=1)


def other_content():
    methods = [method for _, method in READERS[:5]] + [peers.pillow]
    heading("Other content", "auto", "three inks", "four greys", "none", "diffusion", "Pillow")
    for name, (draw, target) in content.KINDS.items():
        cases = [draw(seed) for seed in range(8)]
        figures = [np.mean([score(method(frame)) for frame, score in cases])
                   for method in methods]
        yield row(name, figures, target, figures[:3], " for auto")

    frame, labels = themes.buttons(themes.STYLES["Common"])
    figures = [legibility(method(samples.jpeg(frame, 80)), labels) for method in methods]
    yield row("JPEG", figures, JPEG_TARGET, figures[:3], " for auto", least=True, digits=1)


def photographs():
    sets = [list(photos().values()) for photos in (
        samples.reference_photographs, samples.more_photographs, samples.nature_photographs,
        samples.spoilt_photographs)]

    def scores(score):
        each = [[score(photo) for photo in photos] for photos in sets]
        return [*map(np.mean, each), max(map(max, each))]

    for title, rows in ("two inks", TWO_INKS), ("four greys", FOUR_GREYS), ("red", THREE_INKS):
        red = rows is THREE_INKS
        heading(f"Photographs, {title}: mean error", "Five", "More", "Nature", "Spoilt",
                "worst one")
        for name, method, target in rows:
            figures = scores(lambda photo: measure.error(photo, method(photo), red))
            # No method can show the greens of Nature in these inks, as the floor shows.
            yield row(name, figures, target, figures[:2 if red else 3],
                      " for Five and More" if red else " for all but Spoilt")
    row("floor: nearest mix of the inks", scores(measure.red_floor))

    heading("Photographs, two inks: detail", "Five", "More", "Nature", "Spoilt")
    for name, method, _ in TWO_INKS:
        figures = scores(lambda photo: measure.detail(photo, method(photo)))[:-1]
        yield row(name, figures, DETAIL_TARGET if name == "auto" else None, figures[:1],
                  " for Five", least=True, digits=3)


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
            then = partial(method, after=[photo]) if method is render else method
            before, after = (np.asarray(glass.convert("L"))
                             for glass in (method(photo), then(edited)))
            changed.append((before != after).sum())
        row(name, [np.mean(changed)])


def main():
    verdicts = [*interfaces(), *other_content(), *photographs(), *text()]
    edits()
    (TOP / "build").mkdir(exist_ok=True)
    sheet().save(TOP / "build/picture.png", optimize=True)
    stage_sheet().save(TOP / "build/stages.png", optimize=True)
    glass_sheet().save(TOP / "build/glass.png", optimize=True)
    print("\nThe manual's pictures are picture.png, stages.png and glass.png in build/")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
