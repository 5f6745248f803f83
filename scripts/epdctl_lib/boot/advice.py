# SPDX-License-Identifier: GPL-2.0-only
"""What the owner of a panel can do about a conflict."""

from ..panels import wiring
from ..panels.lookup import Panel
from ..panels.wiring import Wiring
from .conflicts import Conflict, Neighbours

SPIDEV = ("The driver takes the panel's chip select and pins, so programs that use spidev for it "
          "stop working.\nStart those that use Waveshare's or Pimoroni's Python library with "
          "'epdctl run -- COMMAND', and any other with 'sudo epdctl run --spidev -- COMMAND'.")

_FIXED = {
    "bus-off": "Remove that line.",
    "audio": "Change it to audio=off, or switch the light with backlight-gpio=N.",
    "touch": "Only one panel can have touch.",
}


def _other_side(conflict: Conflict, neighbours: Neighbours) -> str:
    entry = conflict.entry
    if entry.directive != "dtoverlay":
        return "take that out of the line, if nothing needs it"
    movers = [neighbours.reader.mover(entry, pin) for pin in conflict.pins]
    if conflict.kinds == {"pins"} and all(movers) and not entry.is_panel:
        return f"rewire that device and give its line {' and '.join(f'{key}=N' for key in movers)}"
    return "remove that line, if its device is gone"


def _our_side(conflict: Conflict, neighbours: Neighbours, ours: Wiring) -> list[str] | None:
    """The parameters that would move the panel out of the way, if any would."""
    words = []
    if "select" in conflict.kinds:
        free = [index for index in range(len(neighbours.select_pins(ours.bus_name)))
                if f"{ours.bus_name}.{index}" not in neighbours.selects()]
        if not free:
            return None
        words.append(f"{ours.bus_name}-{free[0]}")
    own_select = neighbours.select_pins("spi0")[ours.chip_select:][:1] if not ours.bus else []
    for pin in conflict.pins:
        if pin in ours.pins:
            words.append(f"{ours.parameter(pin)}=N")
        elif pin in own_select:
            words.append("cs-gpio=N")
        else:
            return None
    return words


def on(conflict: Conflict, neighbours: Neighbours, panel: Panel, ours: Wiring) -> str:
    if fixed := next(filter(None, map(_FIXED.get, sorted(conflict.kinds))), None):
        return fixed
    if conflict.leftover:
        bus = next(iter(neighbours.reader.claims(conflict.entry).select_pins))
        return (f"That looks like a leftover: no device in config.txt needs it. Unless a program "
                f"uses /dev/spidev{bus[3:]}.* for something else, it can go.")
    if "no-select" in conflict.kinds:
        return "Change it to a line with two chip selects, such as dtoverlay=spi0-2cs."

    other = _other_side(conflict, neighbours)
    if conflict.kinds == {"pins"} and [ours.pins.get(pin) for pin in conflict.pins] == ["power"]:
        leave = "'waveshare'" if "waveshare" in ours.flags else "power-gpio"
        return (f"Only a board with a PWR pin needs that GPIO. Without one, leave out {leave}. "
                f"With one, wire PWR to a free pin and give power-gpio=N, or {other}.")
    if wiring.is_hat(panel, ours):
        return f"A HAT's pins are fixed, so {other}."
    if words := _our_side(conflict, neighbours, ours):
        return f"Rewire the panel and give {' '.join(words)}, or {other}."
    return f"The panel cannot do without that, so {other}."
