# SPDX-License-Identifier: GPL-2.0-only
"""The overlays' parameters, checked here because the firmware ignores a wrong one in silence."""

import re
from collections.abc import Sequence

from ..device.settings import SETTINGS
from ..errors import Exit, Failure
from ..values import Choice, FirmwareName, Flag, Kind, Name, Number, Slot, unknown
from . import wiring
from .controllers import CONTROLLERS, GENERIC_CONTROLLERS
from .lookup import GENERIC, Panel, implied

Params = list[tuple[str, str]]

_GPIO = Number(0, 53)
_MIN_SIDE = 16
_MIN_HZ = 10_000


class _Register(Kind):
    """A command's data bytes, run together as vendors' code lists them."""

    def __init__(self, length: int, example: str, reserved: int = 0) -> None:
        self._length, self._reserved = length, reserved
        self.expected = f"{2 * length} hex digits, such as {example}"
        if reserved:
            self.expected += f", with the bits of {reserved:#x} clear"

    def parse(self, text: str) -> str | None:
        # The driver takes a first byte of 0 for one that is missing.
        digits = ("(?!00)" if self._length > 1 else "") + "[0-9a-f]{2}" * self._length
        valid = re.fullmatch(f"0x{digits}", text.lower()) and not int(text, 16) & self._reserved
        return text.lower() if valid else None


_COMMON: dict[str, Kind] = {
    **dict.fromkeys((*wiring.PRESETS, *wiring.SELECTS), Flag()),
    **dict.fromkeys(("reset-gpio", "dc-gpio", "busy-gpio", "power-gpio"), _GPIO),
    "speed": Number(_MIN_HZ, 20_000_000),
    "three-line": Flag(),
    "read-back": Flag(),
    "rotate": Number(0, 270, 90),
    "x-offset": Number(0, 960, 8),
    "vcom-mv": Number(200, 3000, 25, either_sign=True),
    "temperature-sensor": Choice("internal", "external"),
    "thermal-zone": Name("the type of a thermal zone"),
    "waveform": FirmwareName(),
    "mono-partial": Flag(),
    "soft-start": _Register(4, reserved=0xc040, example="0x17172817"),
    "power-saving": _Register(1, example="0x22"),
    "fb-depth": Number(16, 32, 16),
    **SETTINGS,
}

_TOUCH_AND_LIGHT: dict[str, Kind] = {
    "touch": Flag(),
    "touch-irq-gpio": _GPIO,
    "touch-reset-gpio": _GPIO,
    "backlight-gpio": _GPIO,
    "backlight-pwm": Flag(),
    "backlight-pwm-chan": Number(0, 3),
    "backlight-pwm-gpio": _GPIO,
    "backlight-pwm-func": Number(0, 7),
    "backlight-def-brightness": Number(0, 15),
}

_GENERIC: dict[str, Kind] = {
    "controller": Choice(*GENERIC_CONTROLLERS),
    "width": Number(_MIN_SIDE, 960),
    "height": Number(_MIN_SIDE, 960),
    "inks": Choice("bw", "bwr"),
    "width-mm": Number(0, 1000),
    "height-mm": Number(0, 1000),
    "mirror": Flag(),
    "partial": Flag(),
    "fast-slot": Slot(),
    "gray-slot": Slot(),
}

NAMES = {*_COMMON, *_TOUCH_AND_LIGHT, *_GENERIC}

_NEEDS = {**wiring.SWITCHES, "verify-ram": "read-back", "backlight-pwm-chan": "backlight-pwm",
          "backlight-pwm-func": "backlight-pwm", "backlight-def-brightness": "backlight-pwm"}
_EXCLUSIVE = (wiring.SELECTS, tuple(wiring.PRESETS), ("three-line", "dc-gpio"),
              ("backlight-gpio", "backlight-pwm"))


def offered(panel: Panel) -> dict[str, Kind]:
    extra = _GENERIC if panel == GENERIC else _TOUCH_AND_LIGHT if panel.touch_and_light else {}
    return {**extra, **_COMMON}


def _described(panel: Panel, given: dict[str, str]) -> Panel:
    """The panel, with what the generic overlay's parameters say of it."""
    if panel != GENERIC:
        return panel
    return panel._replace(controller=given.get("controller", ""), inks=given.get("inks", "bw"),
                          width=int(given.get("width", 0)), height=int(given.get("height", 0)),
                          partial="partial" in given, fast_slot=int(given.get("fast-slot", "0"), 0),
                          gray_slot=int(given.get("gray-slot", "0"), 0))


def _sides(controller: str) -> dict[str, Kind]:
    chip = CONTROLLERS[controller]
    return {"width": Number(_MIN_SIDE, chip.sources), "height": Number(chip.min_gates, chip.gates)}


def narrowed(panel: Panel, given: dict[str, str]) -> dict[str, Kind]:
    """The parameters, with only the values that suit this panel and those already given."""
    kinds = offered(panel)
    glass = _described(panel, given)
    red = glass.inks == "bwr"
    if glass.inks == "bw":
        kinds["border"] = Choice("white", "black")
    if not glass.colour:
        del kinds["saturation"]
    if red or "waveform" not in given:
        kinds["refresh-mode"] = Choice("auto", *glass.modes,
                                       *["partial"] * (red and "mono-partial" in given))
    if glass.controller:
        if panel == GENERIC:
            kinds.update(_sides(glass.controller))
        chip = CONTROLLERS[glass.controller]
        kinds["x-offset"] = Number(0, max(0, (chip.sources - glass.width) // 8 * 8), 8)
        kinds["speed"] = Number(_MIN_HZ, chip.max_hz)
        kinds = {key: kind for key, kind in kinds.items() if key not in chip.lacks}
    if panel != GENERIC and not (red and panel.partial):
        kinds.pop("mono-partial", None)
    return kinds


def _parse(panel: Panel, arguments: Sequence[str]) -> dict[str, str]:
    kinds = offered(panel)
    given: dict[str, str] = {}
    for word in filter(None, ",".join(arguments).split(",")):
        key, equals, text = word.partition("=")
        key = key.strip().lower().replace("_", "-").replace("grey", "gray")
        if key not in kinds:
            raise unknown(f"a parameter of {panel.name}", key, kinds)
        if key in given:
            raise Failure(Exit.USAGE, f"{key} is given twice")
        given[key] = kinds[key].check(key, text if equals or not isinstance(kinds[key], Flag)
                                      else "on")
    # A preset or a chip select acts whatever its value, so a flag that is off is left out.
    return {key: value for key, value in given.items()
            if value != "0" or not isinstance(kinds[key], Flag)}


def _check_generic(given: dict[str, str]) -> None:
    if not given.keys() >= {"controller", "width", "height"}:
        raise Failure(Exit.USAGE, "generic needs controller, width and height, as in: "
                      "controller=ssd1680 width=152 height=296")
    width, height = given["width"], given["height"]
    across, down = _sides(given["controller"]).values()
    if not (across.parse(width) and down.parse(height)) and across.parse(height) and \
            down.parse(width):
        raise Failure(Exit.USAGE, "width and height are swapped: the width counts the "
                      f"{given['controller'].upper()}'s source outputs, so give width={height} "
                      f"height={width}, and rotate=90 for a picture {width} wide")
    slots = [key for key in ("fast-slot", "gray-slot") if key in given]
    if slots and given.get("inks") == "bwr":
        raise Failure(Exit.USAGE, f"{slots[0]} is only for black and white glass")
    if len({given[key] for key in slots}) < len(slots):
        raise Failure(Exit.USAGE, "fast-slot and gray-slot must differ: a slot holds one waveform")


def _check_controller(glass: Panel, given: dict[str, str]) -> None:
    chip = CONTROLLERS[glass.controller]
    if lacking := [key for key in given if key in chip.lacks]:
        raise Failure(Exit.USAGE, f"{lacking[0]} is not available with the "
                      f"{glass.controller.upper()}")
    if glass.inks == "bwr" and "partial" in given and "mono-partial" in chip.lacks:
        raise Failure(Exit.USAGE, f"with the {glass.controller.upper()}, partial is only for black "
                      "and white glass")


def _check_modes(glass: Panel, given: dict[str, str]) -> None:
    red = glass.inks == "bwr"
    if glass.needs_file and "waveform" not in given:
        raise Failure(Exit.USAGE, f"{glass.name} has no waveforms of its own: add --waveforms with "
                      f"your copy of Waveshare's {glass.module}.py, or waveform=FILE")
    if "mono-partial" in given and not red:
        raise Failure(Exit.USAGE, "mono-partial is only for glass with a third ink")
    if glass.name == GENERIC.name and red and glass.partial != ("mono-partial" in given):
        raise Failure(Exit.USAGE, "on glass with a third ink, give both partial and mono-partial, "
                      "and only if its maker's code does a partial refresh")
    if "mono-partial" in given and not glass.partial:
        raise Failure(Exit.USAGE, f"{glass.name} cannot have mono-partial: its maker's code shows "
                      "no partial waveform")


def _check_together(panel: Panel, given: dict[str, str]) -> None:
    if panel == GENERIC:
        _check_generic(given)
    glass = _described(panel, given)
    _check_controller(glass, given)
    _check_modes(glass, given)
    if given.get("saturation", "0") != "0" and not glass.colour:
        raise Failure(Exit.USAGE, "saturation is only for glass with four inks or more")
    kinds = {**offered(panel), **narrowed(panel, given)}
    for key, value in given.items():
        kinds[key].check(f"for this panel, {key}", value)
        if key in _NEEDS and _NEEDS[key] not in given:
            raise Failure(Exit.USAGE, f"{key} needs {_NEEDS[key]} as well")
    for group in _EXCLUSIVE:
        rivals = [key for key in group if key in given]
        if len(rivals) > 1:
            raise Failure(Exit.USAGE, f"give only one of {' and '.join(rivals)}")


def _check_pins(ours: wiring.Wiring) -> None:
    taken = ours.bus_pins()
    for role, pin in ours.lines:
        if pin in taken:
            raise Failure(Exit.USAGE, f"GPIO {pin} cannot serve both {taken[pin]} and {role}")
        taken[pin] = role


def check(panel: Panel, arguments: Sequence[str]) -> Params:
    """Turn KEY=VALUE words into parameters in the firmware's spelling, or refuse them."""
    given = _parse(panel, arguments)
    _check_together(panel, given)
    # The last word wins, and a pin given by name must win over a preset.
    params = sorted(given.items(), key=lambda param: param[0] not in wiring.PRESETS)
    _check_pins(wiring.of([*implied(panel.name), *params]))
    return params


def words(panel: Panel, params: Params) -> list[str]:
    kinds = offered(panel)
    return [key if isinstance(kinds[key], Flag) else f"{key}={value}" for key, value in params]
