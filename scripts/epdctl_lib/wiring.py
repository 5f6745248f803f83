# SPDX-License-Identifier: GPL-2.0-only
"""The chip select and the pins that an epd overlay takes, given its parameters."""

import re
from collections.abc import Iterable
from typing import NamedTuple

from .values import Flag

SELECTS = ("spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2", "spi2-0", "spi2-1", "spi2-2")

_DEFAULTS = {"reset-gpio": 17, "dc-gpio": 25, "busy-gpio": 24, "touch-irq-gpio": 27,
             "touch-reset-gpio": 22, "backlight-pwm-gpio": 12}
PRESETS = {"waveshare": {"reset-gpio": 17, "dc-gpio": 25, "busy-gpio": 24, "power-gpio": 18},
           "adafruit": {"reset-gpio": 27, "dc-gpio": 22, "busy-gpio": 17}}
ROLES = {"reset-gpio": "reset", "dc-gpio": "D/C", "busy-gpio": "BUSY", "power-gpio": "power",
         "touch-irq-gpio": "touch interrupt", "touch-reset-gpio": "touch reset",
         "backlight-gpio": "light", "backlight-pwm-gpio": "light"}
# The pins that are in use only when a flag is given.
SWITCHES = {"touch-irq-gpio": "touch", "touch-reset-gpio": "touch",
            "backlight-pwm-gpio": "backlight-pwm"}

# Data out and clock, and SPI0's chip selects. Other bus pins can be moved or given up.
_BUS_PINS = {"spi0.0": [8, 10, 11], "spi0.1": [7, 10, 11],
             **dict.fromkeys(("spi1.0", "spi1.1", "spi1.2"), [20, 21])}


class Wiring(NamedTuple):
    bus: int
    chip_select: int
    lines: list[tuple[str, int]]

    def __str__(self) -> str:
        return ", ".join([self.select, *(f"{role} on GPIO {pin}" for role, pin in self.lines)])

    @property
    def select(self) -> str:
        return f"spi{self.bus}.{self.chip_select}"

    @property
    def pins(self) -> dict[int, str]:
        return {pin: role for role, pin in self.lines}

    def bus_pins(self) -> dict[int, str]:
        return dict.fromkeys(_BUS_PINS.get(self.select, []), f"SPI{self.bus}")


def cell(text: str) -> int | None:
    """A number as the firmware reads it: decimal, 0x for hexadecimal, or 0 for octal."""
    if re.fullmatch(r"0[0-7]+", text):
        return int(text, 8)
    return int(text, 0) if re.fullmatch(r"0|[1-9][0-9]*|0[xX][0-9a-fA-F]+", text) else None


def of(params: Iterable[tuple[str, str]]) -> Wiring:
    select = SELECTS[0]
    pins = dict(_DEFAULTS)
    flags = {}
    for key, value in params:
        if key in SELECTS:
            select = key
        elif key in PRESETS:
            pins.update(PRESETS[key])
        elif key in ROLES and (number := cell(value)) is not None:
            pins[key] = number
        else:
            flags[key] = Flag().parse(value) == "1"
    if flags.get("three-line"):
        del pins["dc-gpio"]
    return Wiring(int(select[3]), int(select[5]),
                  [(role, pins[key]) for key, role in ROLES.items()
                   if key in pins and (key not in SWITCHES or flags.get(SWITCHES[key]))])
