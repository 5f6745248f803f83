# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's boards, by the variant in their EEPROM."""

from typing import NamedTuple

# What the EEPROM's colour byte means, in the words of Pimoroni's library.
COLOURS = (None, "black", "red", "yellow", None, "7colour", "spectra6", "red/yellow")


class Board(NamedTuple):
    variants: tuple[int, ...]
    title: str
    # As the library presents it.
    size: tuple[int, int]
    # The library's module for it.
    module: str
    colour: str = ""
    # Its name in the catalog, or else why it has none.
    panel: str = ""
    obstacle: str = ""


_TABLES = "its controller has no waveforms of its own"
_WHAT = (400, 300)

BOARDS = (
    Board((1, 4, 5), "Inky pHAT (212x104)", (212, 104), "inky", obstacle=_TABLES),
    Board((2, 3, 6, 7, 8), "Inky wHAT of the older kind", _WHAT, "inky", obstacle=_TABLES),
    Board((10, 11, 12), "Inky pHAT (SSD1608)", (250, 122), "inky_ssd1608", obstacle=_TABLES),
    Board((14,), 'Inky Impression 5.7" (seven colours)', (600, 448), "inky_uc8159", "7colour",
          "inky-impression-5in7-acep"),
    Board((16, 15), 'Inky Impression 4" (seven colours)', (640, 400), "inky_uc8159", "7colour",
          "inky-impression-4in0-acep"),
    Board((17,), "Inky wHAT (black/white)", _WHAT, "inky_ssd1683", "black", "inky-what"),
    Board((18,), "Inky wHAT (red/black/white)", _WHAT, "inky_ssd1683", "red", "inky-what-red"),
    Board((19,), "Inky wHAT (yellow/black/white)", _WHAT, "inky_ssd1683", "yellow",
          "inky-what-yellow"),
    Board((20,), 'Inky Impression 7.3" (seven colours)', (800, 480), "inky_ac073tc1a", "7colour",
          "inky-impression-7in3-acep"),
    Board((21, 27), 'Inky Impression 13.3"', (1600, 1200), "inky_el133uf1",
          obstacle="it has two controllers, each on a chip select of its own"),
    Board((22, 26), 'Inky Impression 7.3" (Spectra 6)', (800, 480), "inky_e673", "spectra6",
          "inky-impression-7in3"),
    Board((23,), "Inky pHAT (four colours)", (250, 122), "inky_jd79661", "red/yellow",
          "inky-phat-bwry"),
    Board((24,), "Inky wHAT (four colours)", _WHAT, "inky_jd79668", "red/yellow", "inky-what-bwry"),
    Board((25,), 'Inky Impression 4" (Spectra 6)', (600, 400), "inky_e640", "spectra6",
          "inky-impression-4in0"),
)
BY_VARIANT = {variant: board for board in BOARDS for variant in board.variants}
BY_PANEL = {board.panel: board for board in BOARDS if board.panel}
