# SPDX-License-Identifier: GPL-2.0-only
"""How far colour glass is from the frame. Documentation/quality.rst defines the measures."""
import numpy as np
from PIL import Image
from scipy.ndimage import gaussian_filter
from scipy.spatial import ConvexHull

from dev import colorimetry
from rig.inks import MEASURED
from support.picture_driver import INKS
from support.picture_measure import EYE_SIGMA

# What the dots alone cost, in the same units as the error.
GRAIN = 3


def ink_numbers(glass: Image.Image, inks: str) -> np.ndarray:
    def keys(colours):
        return np.asarray(colours) @ (1 << 16, 1 << 8, 1)

    found = keys(glass.convert("RGB"))[..., None] == keys(INKS[inks])
    assert found.any(axis=2).all(), f"a colour on the glass is no ink of {inks}"
    return found.argmax(axis=2)


def shares(glass: Image.Image, inks: str, where=...) -> dict[str, float]:
    """Return how much each ink covers, of all or of some pixels."""
    numbers = ink_numbers(glass, inks)[where]
    return {colorimetry.INKS[number]: count / numbers.size
            for number, count in zip(*np.unique(numbers, return_counts=True))}


def as_seen(glass: Image.Image, inks: str) -> Image.Image:
    """Return the glass in its measured colours, with its paper as white."""
    linear = colorimetry.linear(colorimetry.codes(MEASURED[inks][ink] for ink in
                                                  colorimetry.INKS[:len(INKS[inks])]))
    light = np.minimum(linear / linear[1], 1)
    palette = np.abs(colorimetry.linear(np.arange(256)) - light[..., None]).argmin(axis=2)
    return Image.fromarray(palette.astype(np.uint8)[ink_numbers(glass, inks)])


def _squared(lab: np.ndarray, other: np.ndarray) -> np.ndarray:
    return (colorimetry.difference(lab, other) ** 2).sum(axis=-1)


class Judge:
    """One frame, and what a kind of glass should make of it."""

    def __init__(self, frame: Image.Image, inks: str, sigma: float = EYE_SIGMA) -> None:
        self.inks, self.sigma = inks, sigma
        self.lights = colorimetry.adapted(MEASURED[inks])
        self.light = self._blurred(colorimetry.aim(np.asarray(frame.convert("RGB"), float),
                                                   self.lights[0]))
        self.wanted = colorimetry.cielab(self.light)

    def _blurred(self, light: np.ndarray) -> np.ndarray:
        return gaussian_filter(light, (self.sigma, self.sigma, 0))

    def seen(self, glass: Image.Image) -> np.ndarray:
        return colorimetry.cielab(self._blurred(self.lights[ink_numbers(glass, self.inks)]))

    def error(self, glass: Image.Image) -> float:
        return float(np.sqrt(_squared(self.wanted, self.seen(glass)).mean()))

    def floor(self, spacing: int = 8) -> float:
        """Return the error of the nearest mix of the inks, at pixels this far apart.

        Each face of the inks' hull is searched on a grid, which then shrinks around its best.
        """
        sample = np.s_[spacing // 2::spacing, spacing // 2::spacing]
        light, wanted = (each[sample].reshape(-1, 3) for each in (self.light, self.wanted))
        hull = ConvexHull(self.lights)
        outside = (light @ hull.equations[:, :3].T + hull.equations[:, 3]).max(axis=1) > 1e-4
        wanted = wanted[outside, None]
        moves = np.array([(i, j, -i - j) for i in (-1, 0, 1) for j in (-1, 0, 1) if i * j < 1])

        least = np.full(len(wanted), np.inf)
        for corners in self.lights[hull.simplices]:
            best = np.full((len(wanted), 3), 1 / 3)
            for stride in 0.3 * 0.7 ** np.arange(16):
                tried = np.maximum(best[:, None] + stride * moves, 0)
                tried /= tried.sum(axis=2, keepdims=True)
                misses = _squared(wanted, colorimetry.cielab(tried @ corners))
                best = tried[np.arange(len(wanted)), misses.argmin(axis=1)]
            least = np.minimum(least, misses.min(axis=1))
        return float(np.sqrt(least.sum() / len(light)))

    def reachable(self, spacing: int = 8) -> float:
        """Return the error that a good dither comes close to."""
        return float(np.hypot(self.floor(spacing), GRAIN))


def ramps(size: tuple[int, int] = (800, 480)) -> Image.Image:
    """Return bands from black through each ink's colour to white, the hues, and the greys."""
    x = np.linspace(0, 1, size[0])

    def through(places, colours):
        return np.stack([np.interp(x, places, channel) for channel in zip(*colours)], axis=1)

    black, white, *inks = INKS["acep"]
    hues = [(255, 0, 0), (255, 255, 0), (0, 255, 0), (0, 255, 255), (0, 0, 255), (255, 0, 255)]
    bands = [through((0, 0.45, 0.55, 1), (black, ink, ink, white)) for ink in inks]
    bands += [through(np.linspace(-0.1, 1.1, 9), [hues[-1], *hues, *hues[:2]]),
              through((0, 1), (black, white))]
    rows = np.array(bands)[np.arange(size[1]) * len(bands) // size[1]]
    return Image.fromarray(np.rint(rows).astype(np.uint8))


def step(frame: Image.Image, glass: Image.Image, inks: str) -> float:
    """Return the worst edge on the glass that the frame lacks, with the dots blurred away."""
    judge = Judge(frame, inks, sigma=4)
    asked, got = (np.sqrt(_squared(lab[:, :-16], lab[:, 16:]))
                  for lab in (judge.wanted, judge.seen(glass)))
    return float(np.quantile(got - 2 * asked, 0.999))
