# SPDX-License-Identifier: GPL-2.0-only
"""The panels that have an overlay. A test keeps this in step with dts/ and the driver's table."""

from typing import NamedTuple

from .values import unknown


class Panel(NamedTuple):
    name: str
    controller: str
    width: int
    height: int
    inks: str
    other_modes: str
    boxes: str

    @property
    def modes(self) -> list[str]:
        return ["full", *self.other_modes.split()]

    @property
    def sold_as(self) -> list[str]:
        return self.boxes.split("; ")


# Sources and gates: the greatest width and height.
CONTROLLERS = {"ssd1677": (960, 680), "ssd1680": (176, 296), "ssd1681": (200, 200),
               "ssd1683": (400, 300)}

GENERIC = Panel("generic", "", 0, 0, "", "", "Any other SSD1677, SSD1680, SSD1681 or SSD1683 panel")

PANELS = {panel.name: panel for panel in (
    Panel("waa0154", "ssd1681", 200, 200, "bw", "fast partial", "Winstar WAA0154A2AAA4NXXX000"),
    Panel("waa0213", "ssd1680", 122, 250, "bwr", "", "Winstar WAA0213A2BNA6NXXX000"),
    Panel("waa0420", "ssd1683", 400, 300, "bw", "fast partial gray",
          "Winstar WAA0420A2AAB5NXXX000"),
    Panel("waa1330", "ssd1677", 960, 680, "bwr", "", "Winstar WAA1330A2BNC3NXXX000"),
    Panel("seengreat-1in54", "ssd1681", 200, 200, "bw", "fast partial",
          "Seengreat 1.54inch E-Paper Display"),
    Panel("waveshare-2in13-v4", "ssd1680", 122, 250, "bw", "fast partial",
          "Waveshare 2.13inch e-Paper V4; Waveshare 2.13inch e-Paper HAT V4"),
    Panel("waveshare-2in13b-v4", "ssd1680", 122, 250, "bwr", "",
          "Waveshare 2.13inch e-Paper (B) V4; Waveshare 2.13inch e-Paper HAT (B) V4"),
    Panel("waveshare-2in7-v2", "ssd1680", 176, 264, "bw", "fast partial",
          "Waveshare 2.7inch e-Paper V2; Waveshare 2.7inch e-Paper HAT V2"),
    Panel("waveshare-2in9b-v4", "ssd1680", 128, 296, "bwr", "",
          "Waveshare 2.9inch e-Paper (B) V4; Waveshare 2.9inch e-Paper Module (B) V4"),
    Panel("waveshare-4in2-v2", "ssd1683", 400, 300, "bw", "fast partial",
          "Waveshare 4.2inch e-Paper V2; Waveshare 4.2inch e-Paper Module V2"),
    Panel("waveshare-4in26", "ssd1677", 800, 480, "bw", "fast partial",
          "Waveshare 4.26inch e-Paper; Waveshare 4.26inch e-Paper HAT"),
    Panel("waveshare-13in3k", "ssd1677", 960, 680, "bw", "",
          "Waveshare 13.3inch e-Paper (K); Waveshare 13.3inch e-Paper HAT (K)"),
    Panel("gdey0154d67", "ssd1681", 200, 200, "bw", "fast partial gray",
          "Good Display GDEY0154D67"),
    Panel("gdey0213b74", "ssd1680", 122, 250, "bw", "fast partial gray",
          "Good Display GDEY0213B74"),
    Panel("gdey029t94", "ssd1680", 128, 296, "bw", "fast partial gray", "Good Display GDEY029T94"),
    Panel("gdey042t81", "ssd1683", 400, 300, "bw", "fast partial gray", "Good Display GDEY042T81"),
    Panel("gdey042z98", "ssd1683", 400, 300, "bwr", "", "Good Display GDEY042Z98"),
    Panel("gdeq0426t82", "ssd1677", 800, 480, "bw", "fast partial", "Good Display GDEQ0426T82"),
    Panel("gdem133t91", "ssd1677", 960, 680, "bw", "partial", "Good Display GDEM133T91"),
    Panel("weact-1in54", "ssd1681", 200, 200, "bw", "partial",
          'WeAct Studio 1.54" Epaper Module (black/white)'),
    Panel("weact-2in9", "ssd1680", 128, 296, "bw", "",
          'WeAct Studio 2.9" Epaper Module (black/white)'),
    Panel("weact-4in2", "ssd1683", 400, 300, "bw", "fast partial",
          'WeAct Studio 4.2" Epaper Module (black/white)'),
    Panel("adafruit-4196", "ssd1681", 200, 200, "bw", "fast partial",
          'Adafruit 1.54" 200x200 Monochrome eInk (product 4196)'),
    Panel("adafruit-6381", "ssd1683", 400, 300, "bw", "fast partial",
          'Adafruit 4.2" 400x300 Monochrome eInk (product 6381)'),
    GENERIC,
)}


def find(word: str) -> Panel:
    name = word.lower().removeprefix("epd-")
    if name not in PANELS:
        raise unknown("a panel", word, PANELS)
    return PANELS[name]
