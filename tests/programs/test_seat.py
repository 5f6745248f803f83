# SPDX-License-Identifier: GPL-2.0-only
"""The waa0154's touch panel is on its display's seat, as the real udev sees it."""

from support import recipes

FUNCTIONS = """
    show() { udevadm settle; echo "=$(udevadm info -q property --property=$1 --value $2)"; }
    seats() { show ID_SEAT /dev/dri/card0; show ID_SEAT /dev/input/event0; }
    driver() { echo spi0.0 >/sys/bus/spi/drivers/ssd16xx-epd/$1; }
"""


def answers(simulate, script):
    output = simulate(FUNCTIONS + script, "waa0154", "touch").output
    return [line[1:] for line in output.splitlines() if line.startswith("=")]


def test_it_goes_to_the_desktop_with_its_display_and_comes_back(simulate):
    desktop = recipes.command("seat-desktop").strip()
    assert answers(simulate, f"""
        seats
        {desktop}; seats; show WL_OUTPUT /dev/input/event0
        {desktop} --undo; seats; show WL_OUTPUT /dev/input/event0
    """) == ["seat-epd", "seat-epd", "seat0", "seat0", "SPI-1", "seat-epd", "seat-epd", ""]


def test_it_follows_a_rule_of_the_users_own_even_if_the_display_comes_later(simulate):
    assert answers(simulate, """
        driver unbind
        echo 'SUBSYSTEM=="drm|graphics", DRIVERS=="ssd16xx-epd", ENV{ID_SEAT}="seat0"' \\
            >/etc/udev/rules.d/70-epd-desktop.rules
        udevadm control --reload
        show ID_SEAT /dev/input/event0
        driver bind; udevadm settle; seats
        driver unbind; udevadm settle; show ID_SEAT /dev/input/event0
    """) == ["seat-epd", "seat0", "seat0", "seat-epd"]
