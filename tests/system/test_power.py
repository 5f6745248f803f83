# SPDX-License-Identifier: GPL-2.0-only
"""Sleep, the supply, suspend, and going away in the middle of a refresh."""

import errno
import json
import os
import re
import threading
import time
from pathlib import Path

import pytest

import cards
import kms
from panels import FIVE, card, show, touch_up
from rig import model
from rig.board import insmod, rmmod, suspend

CARD, NEXT = card("waa0154"), card("waa0154", 1)


def start_refresh(panel, image):
    count = len(panel.refreshes())
    cards.write(panel.fb, image)
    time.sleep(0.8)
    assert len(panel.refreshes()) == count + 1 and panel.status()["high_voltage"]


def assert_at_rest(panel, image):
    __tracebackhide__ = True
    cards.assert_same(panel.glass(), image)
    assert not any(refresh["cut_short"] for refresh in panel.refreshes())
    assert panel.status()["asleep"] and not panel.status()["high_voltage"]


@pytest.mark.parametrize("name", FIVE)
def test_high_voltage_ends_with_the_refresh_and_sleep_follows(board, name):
    panel = board.attach(name)
    show(panel, card(name))
    assert not panel.status()["high_voltage"]
    time.sleep(2.5)
    assert not panel.status()["asleep"]
    time.sleep(1.6)
    assert_at_rest(panel, card(name))
    assert panel.get("power/runtime_status") == "suspended"


def test_runtime_pm_can_keep_the_panel_awake(board):
    panel = board.attach("waa0154")
    panel.set("power/control", "on")
    show(panel, CARD)
    time.sleep(60)
    assert not panel.status()["asleep"] and not panel.status()["high_voltage"]
    panel.set("power/control", "auto")
    assert panel.reaches("asleep", timeout=5)


def test_the_supply_is_on_only_while_the_panel_is_awake(board):
    panel = board.attach("waa0154", "power-gpio=18")
    image = CARD
    for step in range(2):
        image = touch_up(panel, image, step)
        assert panel.status()["powered"]
        assert panel.reaches("asleep")
        assert not panel.status()["powered"]
        assert json.loads((model.ROOT / "board").read_text())["gpio"][25] == 0
    assert panel.kinds() == ["full", "partial"]


def test_asleep_the_driver_runs_nothing_until_the_daily_refresh(board):
    tracing = Path("/sys/kernel/tracing")
    events = ["timer/hrtimer_expire_entry", "timer/timer_expire_entry",
              "workqueue/workqueue_execute_start"]
    panel = board.attach("waa0154", "read-back")
    show(panel, CARD)
    assert panel.reaches("asleep")
    transfers = panel.status()["transfers"]

    def ours():
        return re.findall(r"function[ =](\w*(?:ssd16xx|drm_|fb_|pm_runtime|pm_suspend)\w*)",
                          (tracing / "trace").read_text())

    (tracing / "trace").write_text("")
    for event in events:
        (tracing / "events" / event / "enable").write_text("1")
    time.sleep(600)
    quiet = ours()
    panel.set("full_refresh_interval_s", 620)
    time.sleep(30)
    woken = ours()
    (tracing / "events/enable").write_text("0")

    assert quiet == []
    assert "ssd16xx_worker_timer" in woken and panel.status()["transfers"] > transfers


@pytest.mark.parametrize("params", ["", "power-gpio=18"])
def test_suspend_lands_the_last_frame_and_resume_carries_on(board, params):
    panel = board.attach("waa0154", params)
    start_refresh(panel, CARD)
    with cards.Framebuffer(panel.fb) as fb:
        fb.poke(NEXT)
        suspend()
        cards.assert_same(panel.glass(), NEXT)
        assert panel.status()["asleep"] or not panel.status()["powered"]
        time.sleep(10)
        touch_up(panel, NEXT)
    assert panel.kinds() == ["full", "full", "partial"]
    assert not any(refresh["cut_short"] for refresh in panel.refreshes())


@pytest.mark.parametrize("hook, kind", [("thaw", "partial"), ("restore", "full")])
def test_after_hibernation_the_picture_is_drawn_anew(board, hook, kind):
    panel = board.attach("waa0154")
    show(panel, CARD)
    panel.write("pm", "freeze")
    panel.write("pm", hook)
    time.sleep(10)
    assert len(panel.refreshes()) == 1 + (hook == "restore")
    touch_up(panel, CARD)
    assert panel.kinds()[1] == kind


def test_polling_the_sensor_wakes_the_panel_once_a_minute(board):
    panel = board.attach("waa0154", "read-back")
    assert panel.reaches("asleep")
    panel.write("trace", "clear")
    for _ in range(150):
        assert next(panel.sysfs.glob("hwmon/*/temp1_input")).read_text() == "25000\n"
        time.sleep(1)
    assert sum(event[1:] == ("RST", "0") for event in panel.trace()) == 2


def test_suspend_keeps_a_drm_programs_picture(board):
    panel = board.attach("waa0154")
    show(panel, NEXT)
    with kms.Card(panel.card) as drm:
        buffer = drm.show(CARD)
        time.sleep(0.8)
        suspend()
        assert_at_rest(panel, CARD)
        drm.dirty(buffer, [buffer.draw(card("waa0154", 2))])
    suspend()
    time.sleep(10)
    assert_at_rest(panel, card("waa0154", 2))
    assert len(panel.refreshes()) == 3


@pytest.mark.parametrize("draw", [cards.write, cards.poke])
def test_unloading_lands_the_last_frame_and_loading_keeps_it(board, draw):
    panel = board.attach("waa0154")
    start_refresh(panel, CARD)
    draw(panel.fb, NEXT)
    rmmod()
    assert_at_rest(panel, NEXT)
    insmod(os.environ["EPD_SIM_MODULE"])
    time.sleep(60)
    assert_at_rest(panel, NEXT)
    assert len(panel.refreshes()) == 2


def test_an_open_card_keeps_the_module_loaded(board):
    panel = board.attach("waa0154")
    with kms.Card(panel.card), pytest.raises(OSError):
        rmmod()
    with cards.Framebuffer(panel.fb), pytest.raises(OSError):
        rmmod()
    show(panel, CARD)


def test_unbinding_under_an_fbdev_program(board):
    panel = board.attach("waa0154")
    with cards.Framebuffer(panel.fb) as fb:
        start_refresh(panel, CARD)
        fb.poke(NEXT)
        panel.unbind()
        assert_at_rest(panel, NEXT)
        fb.poke(CARD)
        time.sleep(1)
        with pytest.raises(OSError):
            fb.write(CARD)
        panel.bind()
        show(panel, card("waa0154", 2))
        fb.poke(CARD)
    time.sleep(10)
    assert_at_rest(panel, card("waa0154", 2))


def test_unbinding_under_a_drm_program(board):
    panel = board.attach("waa0154")
    with kms.Card(panel.card) as drm:
        buffer = drm.show(CARD, dmabuf=True)
        time.sleep(0.8)
        other = drm.buffer()
        other.draw(NEXT)
        drm.page_flip(other)
        panel.unbind()
        assert_at_rest(panel, NEXT)
        other.draw(CARD)
        with pytest.raises(OSError) as refusal:
            drm.dirty(buffer)
        assert refusal.value.errno == errno.ENODEV
    assert_at_rest(panel, NEXT)


def test_unbinding_releases_a_waiter_with_its_frame_shown(board):
    panel = board.attach("waa0154", "min-interval-ms=3600000")
    show(panel, CARD)
    cards.write(panel.fb, NEXT)
    waiter = threading.Thread(target=panel.wait)
    waiter.start()
    time.sleep(1)
    assert waiter.is_alive()
    panel.unbind()
    waiter.join(1)
    assert not waiter.is_alive()
    assert_at_rest(panel, NEXT)
