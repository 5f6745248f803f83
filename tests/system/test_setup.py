# SPDX-License-Identifier: GPL-2.0-only
"""The line that epdctl setup writes gives a working panel."""

import re

import pytest

from panels import card, show
from support.epdctl import epdctl

HAT = "waveshare-2in13-v4"


@pytest.mark.parametrize("power", [18, None], ids=["driver-hat", "no-power-switch"])
def test_a_waveshare_panel_works_with_a_power_switch_or_without(board, tmp_path, power):
    config = tmp_path / "config.txt"
    config.touch()
    assert epdctl("setup", HAT, "--config", config).status == 0
    panel = board.attach(HAT, re.search(f"epd-{HAT},?(.*)", config.read_text())[1], power=power)
    for step in range(2):
        show(panel, card(HAT, step))
        assert panel.reaches("asleep")
        status = panel.status()
        assert not status["powered"] if power else status["asleep"]
