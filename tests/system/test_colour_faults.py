# SPDX-License-Identifier: GPL-2.0-only
"""Colour glass under faults, wrong wiring and wrong overlays."""

import time

import pytest

import cards
from panels import (COLOUR, assert_fails, assert_recovers, card, commands, fail_each_transfer,
                    messages, show)
from rig.board import suspend
from test_colour import ACEP, SMALL, SPECTRA, attach

# Its Power Off has a data byte and follows the picture, as on most of the large panels.
PHAT = "inky-phat-bwry"
DC_LOOSE = {"dc": 26}
WIRINGS = {"BUSY loose": {"busy": 23}, "D/C loose": DC_LOOSE, "RES loose": {"reset": 5},
           "BS high": {"dc": None}, "other pins": {"reset": 5, "dc": 6, "busy": 16}}


def check_faults(board, name):
    panel = attach(board, name, "dither=none")
    assert panel.reaches("asleep")
    image = card(name)
    for step, (fault, cause) in enumerate([
            ("busy-stuck", "busy-stuck"), ("no-panel", "no-response"), ("spi-dead", "spi"),
            ("dc-error", "spi"), ("no-high-voltage", "busy-stuck"),
            ("power-loss-in-refresh=200", "cut-short"),
            ("power-loss-in-refresh=9000", "cut-short")]):
        image.paste(cards.RED, (8 + 12 * step, 8, 16 + 12 * step, 16))
        panel.fault(fault)
        cards.write(panel.fb, image)
        assert_fails(panel, cause)
        time.sleep(30)
        assert not panel.status()["high_voltage"]
        panel.fault("clear")
        assert_recovers(panel, image)
    assert len(messages(board)) == 14


@pytest.mark.parametrize("name", [SMALL, PHAT])
def test_each_fault_is_outlived_with_the_power_off(board, name):
    check_faults(board, name)


def start_refresh(board, name, params=""):
    panel = attach(board, name, f"dither=none,{params}")
    assert panel.reaches("asleep")
    cards.write(panel.fb, card(name))
    time.sleep(8)
    assert panel.status()["high_voltage"]
    return panel


@pytest.mark.parametrize("name", [SMALL, SPECTRA])
@pytest.mark.parametrize("fault", ["busy-stuck", "spi-dead"])
def test_a_fault_in_a_refresh_ends_with_the_power_off(board, name, fault):
    panel = start_refresh(board, name)
    panel.fault(fault)
    assert panel.reaches("failed")
    time.sleep(5)
    assert not panel.status()["high_voltage"] and not panel.refreshes()[0]["cut_short"]
    panel.fault("clear")
    assert_recovers(panel, card(name))


def test_a_chip_that_looks_busy_gets_no_power_off(board):
    panel = start_refresh(board, SMALL)
    panel.write("trace", "on")
    panel.write("trace", "clear")
    panel.fault("busy-stuck")
    time.sleep(300)
    assert commands(panel) == [] and not panel.status()["high_voltage"]


def check_transfers(board, name):
    panel = attach(board, name, "wear-guard=off,dither=none")
    image = show(panel, cards.card(COLOUR[name].size))
    transfers = fail_each_transfer(panel, image, asleep=True)
    assert transfers > 30 and int(panel.get("failures")) == transfers
    assert not any(run["cut_short"] for run in panel.refreshes())


def test_an_spi_error_at_each_transfer_is_outlived(board):
    check_transfers(board, PHAT)


@pytest.mark.parametrize("name, params, traits", [
    (SMALL, "waveshare", "reset-hang-ms=5"), (SMALL, "", "no-busy-irq"),
    (PHAT, "", "busy-delay-ms=10 no-busy-irq"), (SMALL, "", "max-transfer=64"),
    (SMALL, "", "refresh-ms=65000"), (SMALL, "", "weak-busy"), (PHAT, "", "busy-low-in-sleep"),
    (SMALL, "sleep-delay-ms=0", "busy-low-after-off"), (ACEP, "", "busy-low-after-off"),
    (SPECTRA, "", "temperature=2000 no-busy-irq")])
def test_other_boards_and_hosts_show_the_same_pictures(board, name, params, traits):
    panel = attach(board, name, f"dither=none,{params}", traits.split())
    for seed in range(2):
        show(panel, card(name, seed))
        assert not panel.status()["high_voltage"]
    assert panel.reaches("asleep") and messages(board) == []


def check_wiring(board, name, wiring):
    panel = attach(board, name, **wiring)
    assert_fails(panel, "no-response")
    time.sleep(10)
    panel.unbind()
    status = panel.status()
    assert status["bytes"] < 400 and not (status["refreshes"] or status["otp_commands"])
    assert not status["high_voltage"] and (wiring == DC_LOOSE or not status["high_voltage_us"])
    panel.write("breaches", "clear")


# Both have 90 among the bytes of their size.
@pytest.mark.parametrize("name", ["waveshare-4in2g", SPECTRA])
@pytest.mark.parametrize("wiring", WIRINGS)
def test_wrong_wiring_gets_no_pixel_and_leaves_the_power_off(board, name, wiring):
    check_wiring(board, name, WIRINGS[wiring])


@pytest.mark.parametrize("glass, overlay, likely", [
    ("waveshare-4in2-v2", "waveshare-4in2g", "idles low: check for a Solomon"),
    ("waveshare-4in26", "waveshare-7in3e", "idles low: check for a Solomon"),
    ("inky-what-red", "inky-what-bwry", "idles low: check for a Solomon"),
    (SMALL, "waveshare-2in13-v4", "idles high"), ("inky-what-bwry", "inky-what", "idles high")])
def test_the_overlay_for_the_other_busy_level_sends_nothing(board, glass, overlay, likely):
    panel = board.attach(overlay, fitted=glass)
    assert_fails(panel, "busy-stuck")
    time.sleep(600)
    assert likely in panel.get("error")
    panel.unbind()
    assert panel.status()["transfers"] == 0 and panel.harm() == []


@pytest.mark.parametrize("wiring", ["BUSY loose", "other pins"])
def test_solomon_glass_that_seems_to_idle_high_gets_no_set_up(board, wiring):
    panel = board.attach(SPECTRA, fitted="waveshare-4in2-v2", **WIRINGS[wiring])
    assert_fails(panel, "no-response")
    time.sleep(600)
    assert set(commands(panel)) <= {"07", "a5"} and panel.harm() == []


@pytest.mark.parametrize("glass, overlay", [
    (SMALL, "waveshare-2in13b-v3"), ("waveshare-2in13b-v3", SMALL),
    (SPECTRA, "waveshare-2in9d"), (SPECTRA, SMALL)])
def test_an_overlay_that_busy_cannot_expose_programs_nothing_and_ends_off(board, glass, overlay):
    panel = board.attach(overlay, fitted=glass)
    panel.write("trace", "off")
    cards.write(panel.fb, card(overlay))
    time.sleep(400)
    panel.unbind()
    assert not (panel.status()["otp_commands"] or panel.status()["high_voltage"])
    panel.misfit = False
    panel.write("breaches", "clear")


@pytest.mark.parametrize("leave", [lambda panel: suspend(), lambda panel: panel.unbind()],
                         ids=["suspend", "unbind"])
def test_leaving_in_a_refresh_ends_asleep_with_the_last_frame(board, leave):
    panel = start_refresh(board, SMALL)
    cards.write(panel.fb, card(SMALL, 1))
    leave(panel)
    cards.assert_same(panel.glass(), card(SMALL, 1))
    assert panel.status()["asleep"] and not panel.status()["high_voltage"]
