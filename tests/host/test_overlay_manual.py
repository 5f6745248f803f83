# SPDX-License-Identifier: GPL-2.0-only
"""The manual's table of panels says what the driver's does."""

import re

from support.overlay import TOP


def test_the_manual_gives_each_panels_size_inks_modes_and_slots():
    code = (TOP / "drivers/gpu/drm/ssd16xx-epd/hw/ssd16xx_panel.c").read_text()
    in_driver = {}
    for name, chip, width, height, rest in re.findall(
            r'PANEL\("([^"]+)", (\w+), ([1-9]\d*), (\d+),([^)]*)\)', code):
        modes = ", ".join(mode for mode in ("fast", "partial", "gray") if f".{mode}" in rest)
        slots = [slot.upper() for slot in re.findall(r"_slot = 0x(\w+)", rest)]
        in_driver[name] = [chip.upper(), f"{width}x{height}", "bwr" if ".red" in rest else "bw",
                           modes or "none", slots]

    in_manual = {}
    for row in (TOP / "Documentation/panels.rst").read_text().split("   * - ")[2:]:
        name, _, *facts, evidence = row.split("\n\n")[0].split("\n     - ")
        slots = re.findall(r"[Ss]lots?\s+(\w\w)(?:\s+and\s+(\w\w)\b)?", evidence)
        in_manual[name.strip("`")] = [*facts, [slot for pair in slots for slot in pair if slot]]

    assert len(in_driver) > 5
    assert in_manual == in_driver
