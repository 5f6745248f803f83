# SPDX-License-Identifier: GPL-2.0-only
"""What colour glass should show for an sRGB colour, and how far two colours look apart.

Light is an array whose last axis has the three cone responses of Björn Ottosson's Oklab. They mix
linearly, and the glass's white is (1, 1, 1).
"""
from collections.abc import Iterable
from typing import TypeAlias

import numpy as np
from numpy.typing import NDArray

Floats: TypeAlias = NDArray[np.float64]

# In the order of enum ssd16xx_ink. Each kind of glass has the first few.
INKS = ("black", "white", "yellow", "red", "blue", "green", "orange")

# Each matrix is applied from the right.
_CONES_OF_RGB = np.array([[0.4122214708, 0.2119034982, 0.0883024619],
                          [0.5363325363, 0.6806995451, 0.2817188376],
                          [0.0514459929, 0.1073969566, 0.6299787005]])
_OKLAB_OF_ROOTS = np.array([[0.2104542553, 1.9779984951, 0.0259040371],
                            [0.7936177850, -2.4285922050, 0.7827717662],
                            [-0.0040720468, 0.4505937099, -0.8086757660]])
_XYZ_OF_RGB = np.array([[0.4124, 0.2126, 0.0193], [0.3576, 0.7152, 0.1192],
                        [0.1805, 0.0722, 0.9505]])
_XYZ_OF_CONES = np.linalg.solve(_CONES_OF_RGB, _XYZ_OF_RGB / _XYZ_OF_RGB.sum(axis=0))
_LAB_OF_ROOTS = np.array([[0, 500, 0], [116, -500, 200], [0, 0, -200]])

# In Oklab: no ink has more chroma, and the black ink's tint has mostly faded by this much.
_MOST_CHROMA, _TINT_CHROMA = 0.25, 0.1


def codes(colours: Iterable[str]) -> Floats:
    return np.array([list(bytes.fromhex(colour)) for colour in colours], float)


def linear(srgb: Floats) -> Floats:
    value = srgb / 255
    return np.where(value > 0.04045, ((value + 0.055) / 1.055) ** 2.4, value / 12.92)


def light_of(srgb: Floats) -> Floats:
    return np.asarray(linear(srgb) @ _CONES_OF_RGB)


def adapted(measured: dict[str, str]) -> Floats:
    """Return the light of each ink, as an eye sees it that takes the paper for white."""
    light = light_of(codes(measured[ink] for ink in INKS[:len(measured)]))
    return np.divide(light, light[INKS.index("white")])


def luminance(light: Floats) -> Floats:
    return np.asarray(light @ _XYZ_OF_CONES[:, 1])


def cielab(light: Floats) -> Floats:
    xyz = light @ _XYZ_OF_CONES
    knee = 6 / 29
    roots = np.where(xyz > knee ** 3, np.cbrt(xyz), xyz / (3 * knee ** 2) + 4 / 29)
    return np.asarray(roots @ _LAB_OF_ROOTS - (16, 0, 0))


def aim(srgb: Floats, black_ink: Floats) -> Floats:
    """Return the light that stands for a colour between the glass's black and its white.

    Lightness is that of a mix of those two inks, and so is the tint of a grey. A colour keeps its
    own hue, with less chroma as far as its lightness was lifted.
    """
    own = np.cbrt(light_of(srgb)) @ _OKLAB_OF_ROOTS
    whiteness = own[..., :1] ** 3
    grey = np.cbrt(whiteness + (1 - whiteness) * black_ink) @ _OKLAB_OF_ROOTS
    asked = np.maximum(np.linalg.norm(own[..., 1:], axis=-1, keepdims=True), 1e-9)
    given = _MOST_CHROMA * np.tanh(asked * own[..., :1] / grey[..., :1] / _MOST_CHROMA)
    tint = grey[..., 1:] * np.exp(-given / _TINT_CHROMA)
    oklab = np.concatenate([grey[..., :1], tint + own[..., 1:] / asked * given], axis=-1)
    return np.asarray((oklab @ np.linalg.inv(_OKLAB_OF_ROOTS)) ** 3)


def difference(lab: Floats, other: Floats) -> Floats:
    """Return the parts of a distance in CIELAB: lightness, chroma at half weight, and hue."""
    one, two = (each[..., 1] + 1j * each[..., 2] for each in (lab, other))
    hue = 2 * np.sqrt(abs(one * two)) * np.sin(np.angle(one * two.conj()) / 2)
    return np.stack([lab[..., 0] - other[..., 0], (abs(one) - abs(two)) / 2, hue], axis=-1)
