# SPDX-License-Identifier: GPL-2.0-only
"""Settings, status, waiting and tracepoints."""

import errno
import re
import signal
import time
from pathlib import Path

import pytest

import cards
from panels import card, show, touch_up
from rig.build import TOP

CARD = card("waa0154")


def test_every_attribute_is_documented(board):
    panel = board.attach("waa0154", "read-back")
    text = (TOP / "Documentation/ABI/testing/sysfs-driver-ssd16xx-epd").read_text()
    present = {file.name for file in panel.sysfs.iterdir() if file.is_file()}
    assert present - {"uevent", "modalias", "driver_override"} == \
        set(re.findall(r"^What:.*/(\w+)$", text, re.M))


@pytest.mark.parametrize("attribute, default, param, value", [
    ("refresh_mode", "auto", "refresh-mode=fast", "fast"),
    ("ghost_limit", "5", "ghost-limit=9", "9"),
    ("cleaning", "auto", "cleaning=strict", "strict"),
    ("blink_hold", "auto", "blink-hold=off", "off"),
    ("wear_guard", "auto", "wear-guard=off", "off"),
    ("booster_hold", "auto", "booster-hold=off", "off"),
    ("full_refresh_interval_s", "86400", "full-refresh-interval-s=60", "60"),
    ("min_interval_ms", "0", "min-interval-ms=250", "250"),
    ("sleep_delay_ms", "3000", "sleep-delay-ms=0", "0"),
    ("clear_on_shutdown", "0", "clear-on-shutdown", "1"),
    ("dither", "auto", "dither=diffusion", "diffusion"),
    ("invert", "0", "invert", "1"),
    ("tone", "0", "tone=-30", "-30"),
    ("border", "white", "border=black", "black"),
    ("console", "0", "console", "1"),
    ("verify_ram", "0", "verify-ram", "1"),
])
def test_the_overlay_sets_a_settings_default(board, attribute, default, param, value):
    plain = board.attach("waa0154", "read-back")
    other = board.attach("waa0154", f"spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13,read-back,{param}")
    assert (plain.get(attribute), other.get(attribute)) == (default, value)
    plain.set(attribute, f"{value}\n")
    assert plain.get(attribute) == value


def test_a_refused_value_changes_nothing(board):
    panel = board.attach("waa0213")
    for attribute, value, error in [
            ("refresh_mode", "partial", errno.EOPNOTSUPP),
            ("refresh_mode", "gray", errno.EOPNOTSUPP),
            ("refresh_mode", "fast", errno.EOPNOTSUPP), ("refresh_mode", "quick", errno.EINVAL),
            ("verify_ram", 1, errno.EOPNOTSUPP), ("ghost_limit", "many", errno.EINVAL),
            ("ghost_limit", 1001, errno.EINVAL), ("tone", -101, errno.EINVAL),
            ("full_refresh_interval_s", 59, errno.EINVAL), ("dither", "\n", errno.EINVAL)]:
        before = panel.get(attribute)
        with pytest.raises(OSError) as refusal:
            panel.set(attribute, value)
        assert (refusal.value.errno, panel.get(attribute)) == (error, before), attribute


def test_a_full_refresh_can_be_forced_once_there_is_a_picture(board):
    panel = board.attach("waa0154", "refresh-mode=partial")
    with pytest.raises(OSError) as refusal:
        panel.set("refresh", 1)
    assert refusal.value.errno == errno.ENODATA
    show(panel, CARD)
    panel.set("refresh", 1)
    panel.wait()
    assert panel.kinds() == ["full", "full"]
    cards.assert_same(panel.glass(), CARD)


def test_the_state_follows_the_panel_and_can_be_polled(board):
    panel = board.attach("waa0154")
    assert panel.reaches("asleep")
    cards.write(panel.fb, CARD)
    assert panel.reaches("refreshing", timeout=1)
    assert panel.reaches("idle", timeout=5)
    cards.assert_same(panel.glass(), CARD)
    assert not panel.status()["asleep"]
    assert panel.reaches("asleep", timeout=5) and panel.status()["asleep"]


def test_the_counters_agree_with_the_glass(board):
    panel = board.attach("waa0154")
    image = touch_up(panel, touch_up(panel, show(panel, CARD)), 1)
    panel.set("refresh_mode", "fast")
    touch_up(panel, image)
    for kind in ("full", "fast", "partial", "gray"):
        assert int(panel.get(f"{kind}_refreshes")) == panel.kinds().count(kind)
    last = panel.refreshes()[-1]
    assert panel.get("last_refresh") == last["kind"] == "fast"
    *_, rose, fell = (event.us for event in panel.trace() if event.name == "BUSY")
    assert int(panel.get("last_refresh_ms")) == pytest.approx((fell - rose) / 1000, abs=2)
    assert int(panel.get("frames")) >= 4


def test_a_signal_ends_a_wait(board):
    def interrupt(*_):
        raise TimeoutError

    panel = board.attach("waa0213")
    cards.write(panel.fb, card("waa0213"))
    previous = signal.signal(signal.SIGALRM, interrupt)
    start = time.monotonic()
    signal.alarm(1)
    with pytest.raises(TimeoutError):
        panel.wait()
    signal.signal(signal.SIGALRM, previous)
    assert time.monotonic() - start < 1.1


def test_tracepoints_tell_of_commits_decisions_and_refreshes(board):
    tracing = Path("/sys/kernel/tracing")
    panel = board.attach("waa0154")
    show(panel, CARD)
    (tracing / "events/ssd16xx/enable").write_text("1")
    touch_up(panel, CARD)
    (tracing / "events/ssd16xx/enable").write_text("0")
    text = (tracing / "trace").read_text()
    assert "ssd16xx_commit: spi0.0 changed=16x16+3+5 cursor=0" in text
    assert "ssd16xx_decision: spi0.0 kind=partial changed=48/5000" in text
    assert re.search(r"ssd16xx_refresh: spi0.0 kind=partial ms=\d+ failed=0", text)
