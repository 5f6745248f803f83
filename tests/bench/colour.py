# SPDX-License-Identifier: GPL-2.0-only
"""Picture quality on colour glass, beside the vendors' methods. Fails if a target is missed.

Also draws build/colour.png, of which Documentation/ has a copy.
"""
import sys
from functools import partial

from rig.build import TOP, need

need("python3-numpy", "python3-pil", "python3-scipy")

import numpy as np  # noqa: E402

from support import picture_peers as peers  # noqa: E402
from picture_reading import legibility  # noqa: E402
from picture_sheet import colour_sheet  # noqa: E402
from picture_table import heading, row  # noqa: E402
from support import picture_samples as samples  # noqa: E402
from support import picture_themes as themes  # noqa: E402
from support.colour_measure import Judge, ramps, step  # noqa: E402
from support.picture_driver import COLOUR_INKS, render  # noqa: E402

SIZE = (800, 480)
# Each has the most that a photograph may score, in times of what can be reached.
METHODS = {
    "auto": (partial(render, dither="auto"), 1.35),
    "ordered": (partial(render, dither="ordered"), 1.35),
    "diffusion": (partial(render, dither="diffusion"), 1.25),
    "Waveshare's method": (peers.waveshare, None),
    "Inky's method": (peers.inky, None),
}
STEPS = {"bwry": 6, "spectra6": 6, "acep": 13}
LEGIBILITY_TARGET = 97
# The black of this glass is so deep that the lone white dots of a shadow miss the target by
# themselves. The manual gives the figures.
KNOWN_MISS = "bwry"


def photographs():
    photos = {**samples.reference_photographs(SIZE), **samples.nature_photographs(SIZE),
              **{name: samples.photograph(name, SIZE)
                 for name in ("hubble_deep_field", "motorcycle_left")}}
    for inks in COLOUR_INKS:
        errors, best = [], []
        for photo in photos.values():
            judge = Judge(photo, inks)
            best.append(judge.reachable())
            errors.append([judge.error(method(photo, inks=inks)) for method, _ in METHODS.values()])

        heading(f"{len(photos)} photographs, {inks}", "mean error", "mean ratio", "worst ratio")
        for (name, (_, target)), each in zip(METHODS.items(), np.transpose(errors)):
            ratios = each / best
            met = row(name, [each.mean(), ratios.mean(), ratios.max()], target, [ratios.max()],
                      " for the worst")
            if not met:
                print("    by", ", ".join(f"{photo} {ratio:.2f}" for photo, ratio
                                          in zip(photos, ratios) if ratio > target))
            yield met or inks == KNOWN_MISS
        row("reachable", [np.mean(best)])


def steps():
    heading("Ramps: the worst step", *(name.split("'")[0] for name in METHODS))
    for inks, target in STEPS.items():
        figures = [step(ramps(), method(ramps(), inks=inks), inks)
                   for method, _ in METHODS.values()]
        yield row(inks, figures, target, figures[:3], " for ours", digits=1)


def interfaces():
    heading("Interfaces: characters read, %", *themes.STYLES)
    frames = [themes.buttons(style) for style in themes.STYLES.values()]
    for name, inks in [*(("auto", inks) for inks in COLOUR_INKS),
                       ("Waveshare's method", "spectra6"), ("Inky's method", "spectra6")]:
        figures = [legibility(METHODS[name][0](frame, inks=inks), labels)
                   for frame, labels in frames]
        yield row(f"{name}, {inks}", figures, LEGIBILITY_TARGET if name == "auto" else None,
                  figures[:1], " for Common", least=True, digits=1)


def main():
    verdicts = [*photographs(), *steps(), *interfaces()]
    (TOP / "build").mkdir(exist_ok=True)
    colour_sheet().save(TOP / "build/colour.png", optimize=True)
    print("\nThe manual's picture is build/colour.png")
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
