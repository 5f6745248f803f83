# SPDX-License-Identifier: GPL-2.0-only
"""How far the glass is from the frame. Documentation/quality.rst defines the measures."""
import numpy as np
from PIL import Image
from scipy.ndimage import gaussian_filter
from scipy.spatial import KDTree

# sRGB's primaries in CIE X (as a share of white's) and Y.
X_WEIGHTS = np.array([0.4124, 0.3576, 0.1805]) / 0.9505
Y_WEIGHTS = np.array([0.2126, 0.7152, 0.0722])
# L* and a* from the optical table of the WAA1330A2BNC3NXXX000 datasheet.
PAPER, BLACK_INK, RED_INK = (65, 0), (13, 0), (28, 40)
EYE_SIGMA = 1.5

_CODES = np.arange(256) / 255
_LINEAR = np.where(_CODES > 0.04045, ((_CODES + 0.055) / 1.055) ** 2.4, _CODES / 12.92)


def linear(image: Image.Image) -> np.ndarray:
    return _LINEAR[np.asarray(image.convert("RGB"))]


def _reflectance(ink: tuple[int, int]) -> np.ndarray:
    lightness, redness = ink
    root = (lightness + 16) / 116
    return np.array([root + redness / 500, root]) ** 3


def _on_paper(image: Image.Image) -> np.ndarray:
    """Return X and Y, with sRGB's range stretched from the black ink to the paper."""
    black, paper = _reflectance(BLACK_INK), _reflectance(PAPER)
    return black + (paper - black) * (linear(image) @ np.stack([X_WEIGHTS, Y_WEIGHTS], axis=1))


def _blurred(planes: np.ndarray, sigma: float = EYE_SIGMA) -> np.ndarray:
    return np.asarray(gaussian_filter(planes, (sigma, sigma, 0)))


def _lab(xy: np.ndarray) -> np.ndarray:
    """Return L* and a* as a complex number, without L*'s constant."""
    x, y = np.moveaxis(np.cbrt(xy / _reflectance(PAPER)), -1, 0)
    return 116 * y + 500j * (x - y)


def _rms(values: np.ndarray) -> float:
    return float(np.sqrt(np.mean(np.abs(values) ** 2)))


def error(frame: Image.Image, glass: Image.Image, red: bool = False) -> float:
    """Return the RMS difference in L*, and with red also in a*, from reading distance."""
    inked = _on_paper(glass)
    inked[np.all(np.asarray(glass.convert("RGB")) == (255, 0, 0), axis=2)] = _reflectance(RED_INK)
    difference = _lab(_blurred(_on_paper(frame))) - _lab(_blurred(inked))
    return _rms(difference if red else difference.real)


def detail(frame: Image.Image, glass: Image.Image) -> float:
    """Return how well the light of the two agrees at the scale of eyes and spectacles."""
    light = np.dstack([linear(image) @ Y_WEIGHTS for image in (frame, glass)])
    band = _blurred(light, 1) - _blurred(light, 2.5)
    return float(np.corrcoef(band.reshape(-1, 2).T)[0, 1])


def red_floor(frame: Image.Image) -> float:
    """Return the error that is left if each place gets the nearest mix of the three inks."""
    wanted = _blurred(_on_paper(frame)).reshape(-1, 2)
    inks = np.array([_reflectance(ink) for ink in (PAPER, BLACK_INK, RED_INK)])
    shares = np.linalg.solve(np.vstack([inks.T, np.ones(3)]),
                             np.vstack([wanted.T, np.ones(len(wanted))]))
    outside = shares.min(axis=0) < -1e-9

    # The nearest mix lies on a side of the inks' triangle.
    steps = np.linspace(0, 1, 1000)
    sides = np.concatenate([inks[a] + np.outer(steps, inks[b] - inks[a])
                            for a, b in ((1, 0), (1, 2), (2, 0))])
    points = [_lab(xy).view(float).reshape(-1, 2) for xy in (sides, wanted)]
    return _rms(KDTree(points[0]).query(points[1])[0] * outside)


def strays(frame: Image.Image, glass: Image.Image) -> tuple[int, int]:
    """Return how many pixels of black text went astray, and how many are darker than 0x80."""
    wanted, shown = (np.asarray(image.convert("L")) for image in (frame, glass))
    astray = (wanted <= 0x60) & (shown == 255) | (wanted >= 0xC0) & (shown == 0)
    return int(astray.sum()), int((wanted < 0x80).sum())
