# SPDX-License-Identifier: GPL-2.0-only
"""The booster stays on through a run of partial refreshes, and no longer."""

import json
import time

import pytest

import cards
from panels import MONO, card, show, touch_up
from rig.board import suspend
from support.epdctl import epdctl
from workloads import begin, ticks

CARD = card("waa0154")


def run(panel, image, count=4):
    """Make changes as fast as the panel shows them."""
    for step in range(count):
        image = touch_up(panel, image, step)
    return image


def switched_on(panel):
    return sum(event[1:] == ("HV", "1") for event in panel.trace())


@pytest.mark.parametrize("params", ["", "vcom-mv=1500", "read-back", "three-line"])
@pytest.mark.parametrize("name", MONO)
def test_a_run_turns_it_on_once_and_off_within_half_a_second(board, name, params):
    panel = board.attach(name, params)
    image = run(panel, show(panel, card(name)), 2)
    panel.write("trace", "clear")
    run(panel, image, 3)
    assert panel.status()["high_voltage"] and panel.get("state") == "refreshing"
    time.sleep(0.5)
    assert not panel.status()["high_voltage"] and panel.get("state") == "idle"
    assert switched_on(panel) == 0


def test_sending_a_large_window_again_does_not_keep_it_on_longer(board):
    panel = board.attach("waveshare-4in26", "refresh-mode=partial,speed=4000000")
    for seed in range(4):
        show(panel, card("waveshare-4in26", seed))
    time.sleep(1)
    off = [event.us for event in panel.trace() if event[1:] == ("HV", "0")][-1]
    assert 200_000 < off - panel.refreshes()[-1]["end_us"] < 500_000


def test_the_setting_turns_it_off_after_each(board):
    panel = board.attach("waa0154", "booster-hold=off")
    image = show(panel, CARD)
    panel.write("trace", "clear")
    run(panel, image)
    assert switched_on(panel) == 4 and not panel.status()["high_voltage"]


def test_frames_that_change_no_ink_do_not_keep_it_on(board):
    panel = board.attach("waa0154", "dither=none")
    run(panel, show(panel, CARD))
    with cards.Framebuffer(panel.fb) as fb:
        for grey in ticks(17, 0.03):
            fb.write(cards.solid((1, 1), (grey + 1,) * 3))
    assert not panel.status()["high_voltage"]


@pytest.mark.parametrize("end", [lambda panel: suspend(), lambda panel: panel.unbind(),
                                 lambda panel: panel.set("sleep_delay_ms", 0)],
                         ids=["suspend", "unbind", "sleep"])
def test_it_goes_off_before_the_panel_sleeps(board, end):
    panel = board.attach("waa0154", "power-gpio=18")
    image = run(panel, show(panel, CARD))
    assert panel.status()["high_voltage"]
    end(panel)
    time.sleep(0.5)
    assert not panel.status()["high_voltage"] and not panel.status()["powered"]
    cards.assert_same(panel.glass(), image)


@pytest.mark.parametrize("draws", [False, True], ids=["lingering", "drawing"])
@pytest.mark.parametrize("fault", ["busy-stuck", "spi-dead", "spi-error=1"])
def test_it_goes_off_on_a_fault(board, fault, draws):
    panel = board.attach("waa0154")
    image = run(panel, show(panel, CARD))
    panel.fault(fault)
    if draws:
        image = cards.flipped(image, (40, 40, 56, 56))
        cards.write(panel.fb, image)
    assert panel.reaches("failed", timeout=5)
    time.sleep(0.5)
    assert not panel.status()["high_voltage"]
    panel.fault("clear")
    assert panel.reaches("asleep")
    cards.assert_same(panel.glass(), image)


def test_a_supply_dip_between_changes_a_second_apart_does_no_harm(board):
    panel = begin(board, "waa0154", image=CARD)
    image = CARD
    for second in ticks(4, 1):
        if second == 2:
            panel.fault("power-loss")
        image = touch_up(panel, image, second)
    assert panel.kinds() == ["partial"] * 4


def test_selftest_times_both_ways_and_leaves_the_settings(board):
    panel = board.attach("waa0420")
    times = json.loads(epdctl("selftest", "--json").out)["booster_hold_ms"]
    assert times == pytest.approx({"auto": 300, "off": 300 + 51 + 96 + 268}, abs=30)
    assert [panel.get(name) for name in ("cleaning", "ghost_limit", "booster_hold")] == \
        ["auto", "5", "auto"]
