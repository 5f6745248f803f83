# SPDX-License-Identifier: GPL-2.0-only
"""Every colour panel's pictures and faults."""

import pytest

from panels import COLOUR
from test_colour import check_cards
from test_colour_faults import WIRINGS, check_faults, check_transfers, check_wiring

TURNED = {(facts.size, facts.inks): name for name, facts in COLOUR.items()}.values()


@pytest.mark.parametrize("name, rotation", [
    (name, rotation) for name in COLOUR for rotation in (0, 270) if name in TURNED or not rotation])
def test_a_card_arrives_exactly_through_fbdev_and_drm(board, name, rotation):
    check_cards(board, name, rotation)


@pytest.mark.parametrize("name", COLOUR)
def test_each_fault_is_outlived_with_the_power_off(board, name):
    check_faults(board, name)


@pytest.mark.parametrize("name", COLOUR)
@pytest.mark.parametrize("wiring", WIRINGS)
def test_wrong_wiring_gets_no_pixel_and_leaves_the_power_off(board, name, wiring):
    check_wiring(board, name, WIRINGS[wiring])


def test_an_spi_error_at_each_transfer_is_outlived_where_the_power_comes_first(board):
    check_transfers(board, "waveshare-2in13g")
