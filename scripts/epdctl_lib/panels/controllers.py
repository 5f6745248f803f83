# SPDX-License-Identifier: GPL-2.0-only
"""The controllers that the driver knows."""

from typing import NamedTuple

_SOLOMON_LACKS = ("soft-start", "power-saving")
_UC8179_LACKS = ("x-offset", "vcom-mv", "waveform", "mono-partial", "verify-ram", "gray-slot")
_UC81XX_LACKS = (*_SOLOMON_LACKS, *_UC8179_LACKS, "partial", "fast-slot")
_COLOUR_LACKS = (*_UC81XX_LACKS, "three-line", "read-back", "temperature-sensor", "thermal-zone")


class Controller(NamedTuple):
    # The greatest width and height.
    sources: int
    gates: int
    min_gates: int = 16
    # Whose kind of commands it takes. Solomon's BUSY idles low, and UltraChip's high.
    vendor: str = "solomon"
    max_hz: int = 20_000_000
    # The overlay parameters that the driver refuses for it.
    lacks: tuple[str, ...] = _SOLOMON_LACKS
    # Its set-up belongs to the glass, so it has no compatible of its own.
    colour: bool = False


def _ultrachip(sources: int, gates: int, lacks: tuple[str, ...]) -> Controller:
    return Controller(sources, gates, vendor="ultrachip", max_hz=10_000_000, lacks=lacks)


def _colour(sources: int, gates: int) -> Controller:
    return _ultrachip(sources, gates, _COLOUR_LACKS)._replace(colour=True)


CONTROLLERS = {
    "ssd1677": Controller(960, 680, min_gates=300),
    "ssd1680": Controller(176, 296),
    "ssd1681": Controller(200, 200),
    "ssd1683": Controller(400, 300),
    "uc8151": _ultrachip(160, 296, _UC81XX_LACKS),
    "uc8176": _ultrachip(400, 300, _UC81XX_LACKS),
    "uc8179": _ultrachip(800, 600, _UC8179_LACKS),
    "ac073tc1": _colour(800, 480),
    "ed2208": _colour(800, 600),
    "jd79661": _colour(128, 250),
    "jd79668": _colour(400, 300),
    "uc8159": _colour(640, 448),
}
GENERIC_CONTROLLERS = [name for name, chip in CONTROLLERS.items() if not chip.colour]
