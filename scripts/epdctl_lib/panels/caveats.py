# SPDX-License-Identifier: GPL-2.0-only
"""What an owner should know before rebooting with a panel's overlay."""

from collections.abc import Collection, Iterator

from .catalog import Panel
from .wiring import PRESETS

_TWO_CHIPS = ('Only some 4.2" (B) V2s have the {} controller that this is for, and the label does '
              "not say which. The wrong overlay does no harm: if 'epdctl doctor' says after the "
              "reboot that BUSY idles {}, run 'sudo epdctl setup {} --keep'.")
_LOOKALIKES = {
    "waveshare-4in2b-v2": _TWO_CHIPS.format("Solomon", "high", "waveshare-4in2b-v2-uc"),
    "waveshare-4in2b-v2-uc": _TWO_CHIPS.format("UltraChip", "low", "waveshare-4in2b-v2"),
    "adafruit-4687": "The oldest of these bonnets have an SSD1675, which cannot work.",
}
OPT_IN = ("Fast and partial refresh are opt-in, since older glass of this name lacks them. "
          "'epdctl selftest' helps to find out, and gives the command.")


def opt_in_modes(panel: Panel) -> list[str]:
    return panel.modes[1:] if panel.modes_vary else []


def of(panel: Panel, given: Collection[str]) -> Iterator[str]:
    """`given` are the names of its parameters."""
    if panel.name in _LOOKALIKES:
        yield _LOOKALIKES[panel.name]
    if panel.modes_vary and "refresh-mode" not in given:
        yield OPT_IN
    names_pins = any(key in given for key in (*PRESETS, *PRESETS["adafruit"]))
    if panel.maker == "Adafruit" and not panel.preset and not names_pins:
        pins = PRESETS["adafruit"]
        yield ("A breakout that is wired as in Adafruit's guide has other pins: reset on GPIO "
               f"{pins['reset-gpio']}, D/C on {pins['dc-gpio']} and BUSY on {pins['busy-gpio']}. "
               f"For those, run 'sudo epdctl setup {panel.name} --keep adafruit'.")
