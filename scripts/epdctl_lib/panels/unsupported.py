# SPDX-License-Identifier: GPL-2.0-only
"""Well-known panels that this driver cannot drive, so that their owners are told at once."""

import re

from .catalog import Panel

_CASCADED = "two cascaded controllers"
_TABLES = "an UltraChip controller whose waveforms must be loaded as tables"
_TWO_CHIPS = ("two controllers with a chip select each, whose makers disagree on the set-up and "
              "which a mistimed command is said to lock up")
_REASONS = {"5in79": _CASCADED, "5in79b": _CASCADED, "4in2": _TABLES, "2in13d": _TABLES,
            "13in3e": _TWO_CHIPS}

# By the pixels and then the modules of Waveshare's library, without their "epd".
_WAVESHARE = {
    (80, 128): "1in02", (200, 200): "1in54 1in54b 1in54g", (152, 152): "1in54c",
    (168, 168): "1in64g", (122, 250): "2in13 2in13_V2 2in13g_V2",
    (104, 212): "2in13b 2in13bc 2in13c 2in13d", (160, 296): "2in15g",
    (168, 296): "2in36g", (184, 360): "2in66g", (176, 264): "2in7 2in7b",
    (128, 296): "2in9 2in9b 2in9bc 2in9c", (168, 400): "3in0g",
    (240, 360): "3in52", (400, 300): "4in2",
    (512, 368): "4in37g", (600, 448): "5in83 5in83bc",
    (792, 272): "5in79 5in79b 5in79g", (640, 384): "7in5 7in5b 7in5bc",
    (800, 480): "7in3g", (1200, 1600): "13in3e",
}


def _waveshare(stem: str, pixels: tuple[int, int]) -> Panel:
    (whole, tenths, inks, version), = re.findall(r"(\d+)in(\d+)([a-z]*)_?(\w*)", stem)
    inches = f"{whole}.{tenths}"
    # Only the later versions of a panel say which they are.
    if not version and inks in ("", "b") and inches not in ("1.02", "3.52", "5.79"):
        version = "V1"
    box = " ".join(filter(None, [f"Waveshare {inches}inch e-Paper",
                                 inks and f"({'/'.join(inks.upper())})", version]))
    return Panel(f"waveshare-{stem.lower().replace('_', '-')}", "Waveshare", inches,
                 _REASONS.get(stem, ""), *pixels, (0, 0), box, module=f"epd{stem}")


PANELS = (
    *(_waveshare(stem, pixels) for pixels, stems in _WAVESHARE.items() for stem in stems.split()),
    Panel("gdew042t2", "Good Display", "4.2", _TABLES, 400, 300, (0, 0),
          "Good Display GDEW042T2"),
    Panel("gdey0579t93", "Good Display", "5.79", _CASCADED, 792, 272, (0, 0),
          "Good Display GDEY0579T93"),
    Panel("inky-impression-13in3", "Pimoroni", "13.3", _TWO_CHIPS, 1200, 1600, (0, 0),
          'Pimoroni Inky Impression 13.3" (Spectra 6)', inks="spectra6"),
    Panel("inky-phat", "Pimoroni", "2.13", "a controller that depends on its age", 122, 250,
          (0, 0), "Pimoroni Inky pHAT with two or three inks"),
)


def explain(panels: list[Panel]) -> str:
    if len(panels) > 1:
        reason, *others = {panel.controller for panel in panels}
        why = f", since they have {reason}" if reason and not others else ""
        return "\n    ".join([f"these cannot work with this driver{why}:",
                              *(panel.boxes for panel in panels)])
    panel, = panels
    text = (f"the {panel.boxes} has {panel.controller or 'another controller or set-up'}, and "
            "cannot work with this driver")
    if panel.boxes.endswith("V1"):
        text += "; if the label on yours names a version, add that"
    if panel.name == "inky-phat":
        text += "; 'sudo epdctl setup auto' tells which Inky yours is"
    return text
