# SPDX-License-Identifier: GPL-2.0-only
"""Find the lines of config.txt that want a panel's chip select or pins."""

import re
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from . import wiring
from .configtxt import Entry, Section
from .values import Flag
from .wiring import Wiring


class _Defaults(NamedTuple):
    """What the overlays that match a pattern take unless a parameter moves it."""

    pattern: str
    selects: tuple[str, ...] = ()
    movable_pins: dict[str, int] = {}
    fixed_pins: Sequence[int] = ()


_BOTH = ("spi0.0", "spi0.1")

# Common overlays only. Any other is judged by its parameters, and by doctor once it is running.
_KNOWN = (
    _Defaults("spi0-0cs", _BOTH),
    _Defaults("spi0-1cs", ("spi0.1",)),
    _Defaults("spi1-1cs", (), {"cs0_pin": 18}, (19, 20, 21)),
    _Defaults("spi1-2cs", (), {"cs0_pin": 18, "cs1_pin": 17}, (19, 20, 21)),
    _Defaults("spi1-3cs", (), {"cs0_pin": 18, "cs1_pin": 17, "cs2_pin": 16}, (19, 20, 21)),
    _Defaults("mipi-dbi-spi|fbtft|adafruit-st7735r|adafruit18", ("spi0.0",)),
    _Defaults("mcp2515-can0", ("spi0.0",), {"interrupt": 25}),
    _Defaults("mcp2515-can1", ("spi0.1",), {"interrupt": 25}),
    _Defaults("mcp2515|mcp251xfd", ("spi0.0",), {"interrupt": 25}),
    _Defaults("enc28j60|w5500", ("spi0.0",), {"int_pin": 25}),
    _Defaults("at86rf233", ("spi0.0",), {"interrupt": 23, "reset": 24, "sleep": 25}),
    _Defaults("ads7846|tpm-slb9670", ("spi0.1",)),
    _Defaults("sc16is75[02]-spi0", ("spi0.0",), {"int_pin": 24}),
    _Defaults("sc16is75[02]-i2c", (), {"int_pin": 24}),
    _Defaults("(ssd13(06|31|51)|sh1106)-spi", ("spi0.0",), {"dc_pin": 24, "reset_pin": 25}),
    _Defaults("pitft22|pitft28-capacitive", ("spi0.0",), {}, (25,)),
    _Defaults("pitft(28|35)-resistive", _BOTH, {}, (24, 25)),
    _Defaults("piscreen.*|hy28[ab].*|tinylcd35|rpi-display|waveshare3[25][a-c].*|tft35a", _BOTH),
    _Defaults("dpi(18|24).*|vc4-kms-dpi-.*|(vc4-kms-)?vga666", (), {}, range(4, 22)),
    _Defaults("(hifiberry|iqaudio|justboom)-.*|googlevoicehat-soundcard|max98357a|i2s-dac",
              (), {}, (18, 19, 21)),
    _Defaults("gpio-ir|gpio-ir-tx|pwm-ir-tx", (), {"gpio_pin": 18}),
    _Defaults("lirc-rpi", (), {"gpio_out_pin": 17, "gpio_in_pin": 18}),
    _Defaults("pps-gpio", (), {"gpiopin": 18}),
    _Defaults("w1-gpio.*|dht11", (), {"gpiopin": 4}),
    _Defaults("gpio-poweroff", (), {"gpiopin": 26}),
    _Defaults("gpio-fan", (), {"gpiopin": 12}),
    _Defaults("gpio-shutdown", (), {"gpio_pin": 3}),
    _Defaults("i2c-gpio", (), {"i2c_gpio_sda": 23, "i2c_gpio_scl": 24}),
    _Defaults("rotary-encoder", (), {"pin_a": 4, "pin_b": 17}),
    _Defaults("pwm", (), {"pin": 18}),
    _Defaults("pwm-2chan", (), {"pin": 18, "pin2": 19}),
)

_PIN_PARAMETER = re.compile(r"(.*[-_])?(gpio|pin\d?|gpiopin|interrupt|penirq)|pin_[ab]"
                            r"|(reset|led)gpio|i2c_gpio_s(da|cl)")
_SELECT_PARAMETER = re.compile(r"(?:.*-)?spi(\d)[-_](\d)(?:-present)?")


class Conflict(NamedTuple):
    entry: Entry
    reason: str

    def __str__(self) -> str:
        where = "" if self.entry.section == Section() else f", under {self.entry.section}"
        return f"{self.entry.place}{where}: '{self.entry.text.strip()}' {self.reason}"


def _gpio_directive_pins(listing: str) -> set[int]:
    spans = re.findall(r"(\d{1,3})(?:-(\d{1,3}))?", listing, re.ASCII)
    return {pin for first, last in spans for pin in range(int(first), int(last or first) + 1)}


def _claims(entry: Entry) -> tuple[set[str], set[int]]:
    """The chip selects and the pins that an entry takes."""
    if entry.directive == "gpio":
        return set(), _gpio_directive_pins(entry.name)
    if entry.name.startswith("epd-"):
        other = wiring.of(entry.params)
        return {other.select}, set(other.pins)

    defaults = next((known for known in _KNOWN if re.fullmatch(known.pattern, entry.name)),
                    _Defaults(""))
    pins = dict(defaults.movable_pins)
    selects = set()
    for key, value in entry.params:
        number = wiring.cell(value)
        if select := _SELECT_PARAMETER.fullmatch(key):
            selects.add(f"spi{select[1]}.{select[2]}")
        elif key == "cs" and defaults.selects and number is not None:
            selects.add(f"spi0.{number}")
        elif number is not None and (key in pins or _PIN_PARAMETER.fullmatch(key)):
            pins[key] = number
    return selects or set(defaults.selects), {*pins.values(), *defaults.fixed_pins}


def _reasons(entry: Entry, ours: Wiring, after: bool) -> Iterator[str]:
    if entry.directive == "dtparam":
        # Other parameters have been counted with the overlay whose scope they are in.
        params = [(key, value) for key, value in entry.params if key.endswith("_led_gpio")]
        if after and ours.bus == 0 and Flag().parse(dict(entry.params).get("spi", "on")) == "0":
            yield "turns the SPI bus off again"
        entry = entry._replace(params=params)

    selects, pins = _claims(entry)
    if ours.select in selects:
        yield f"takes chip select {ours.select}"
    wanted = dict(ours.pins)
    # Whatever is on the same bus shares the bus's own pins.
    if not any(name.startswith(f"spi{ours.bus}") for name in (entry.name, *selects)):
        wanted.update(ours.bus_pins())
    for pin in sorted(pins & wanted.keys()):
        yield f"uses GPIO {pin} ({wanted[pin]})"


def find(ours: Wiring, section: Section, before: Sequence[Entry],
         after: Sequence[Entry]) -> list[Conflict]:
    """The conflicts of a panel that is loaded in `section`, between two runs of entries."""
    found = []
    for entries, later in ((before, False), (after, True)):
        for entry in entries:
            reason = " and ".join(_reasons(entry, ours, later))
            if reason and section.meets(entry.section):
                found.append(Conflict(entry, reason))
    return found


def missing_bus(ours: Wiring, before: Sequence[Entry]) -> str | None:
    """What to add, if the panel is on a bus that has no pins until its own overlay is loaded."""
    matches = (re.match(rf"spi{ours.bus}-([1-3])cs", entry.name) for entry in before)
    if ours.bus == 0 or any(match and int(match[1]) > ours.chip_select for match in matches):
        return None
    return (f"{ours.select} needs the line 'dtoverlay=spi{ours.bus}-{ours.chip_select + 1}cs' "
            "above the panel's")
