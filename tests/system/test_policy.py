# SPDX-License-Identifier: GPL-2.0-only
"""Which refresh reaches the glass, and when."""

import time

import pytest

import cards
from panels import MONO, card, show, touch_up

CARD = card("waa0154")
DAY = 86400


def edit(panel, image, count):
    for step in range(count):
        image = touch_up(panel, image, step)
    return image


def test_auto_is_partial_for_small_changes_and_full_for_large(board):
    panel = board.attach("waa0154")
    edit(panel, show(panel, CARD), 2)
    show(panel, card("waa0154", 1))
    assert panel.kinds() == ["full", "partial", "partial", "full"]
    assert panel.refreshes()[1]["changed"] == 256


@pytest.mark.parametrize("mode, kind", [("auto", "partial"), ("partial", "partial"),
                                        ("fast", "fast"), ("full", "full")])
def test_a_full_refresh_follows_five_others(board, mode, kind):
    panel = board.attach("waa0154", f"refresh-mode={mode}")
    edit(panel, show(panel, CARD), 12)
    assert panel.kinds() == (["full"] + [kind] * 5) * 2 + ["full"]


@pytest.mark.parametrize("limit", [0, 2])
def test_the_ghosting_limit_is_a_setting(board, limit):
    panel = board.attach("waa0154", f"ghost-limit={limit}")
    edit(panel, show(panel, CARD), limit + 1)
    assert panel.kinds() == ["full"] + ["partial"] * limit + ["full"]


def test_a_red_panel_only_uses_its_full_waveform(board):
    panel = board.attach("waa0213")
    image = show(panel, card("waa0213"))
    image.paste(cards.BLACK, (8, 8, 16, 16))
    show(panel, image)
    assert panel.kinds() == ["full", "full"]


@pytest.mark.parametrize("ram", [[], ["reset-loses-ram"]], ids=["kept", "lost"])
@pytest.mark.parametrize("planes", ["swap", "copy", "keep"])
@pytest.mark.parametrize("name", MONO)
def test_partial_refresh_suits_every_kind_of_chip(board, name, planes, ram):
    panel = board.attach(name, "ghost-limit=100", [f"after-partial={planes}", *ram])
    panel.write("trace", "off")
    image = show(panel, card(name))
    for step in (0, 1, 0, "sleep", 1, 2):
        if step == "sleep":
            assert panel.reaches("asleep")
        else:
            image = touch_up(panel, image, step)
    assert panel.kinds() == ["full"] + ["partial"] * 5


@pytest.mark.parametrize("planes", ["swap", "copy", "keep"])
def test_leaving_grey_leaves_no_stale_baseline(board, planes):
    panel = board.attach("waa0420", "refresh-mode=gray", [f"after-partial={planes}"])
    greys = card("waa0420")
    greys.paste(cards.DARK, (0, 0, 200, 40))
    greys.paste(cards.LIGHT, (200, 0, 400, 40))
    for _ in range(2):
        show(panel, greys)
        show(panel, card("waa0420"))
        panel.set("refresh_mode", "partial")
        panel.wait()
        edit(panel, card("waa0420"), 2)
        cards.write(panel.fb, greys)
        panel.set("refresh_mode", "gray")
    panel.wait()
    assert panel.kinds() == ["gray", "gray", "full", "partial", "partial"] * 2 + ["gray"]


@pytest.mark.parametrize("params, period", [("", DAY), ("full-refresh-interval-s=600", 600)])
def test_a_standing_picture_is_refreshed(board, params, period):
    panel = board.attach("waa0154", params)
    image = edit(panel, show(panel, CARD), 1)
    time.sleep(2.5 * period)
    assert panel.kinds() == ["full", "partial", "full", "full"]
    first, _, second, third = panel.refreshes()
    for earlier, later in ((first, second), (second, third)):
        assert (later["start_us"] - earlier["end_us"]) / 1e6 == pytest.approx(period, abs=1)
    cards.assert_same(panel.glass(), image)
    assert panel.status()["asleep"]


def test_the_daily_refresh_can_be_turned_off(board):
    panel = board.attach("waa0154", "full-refresh-interval-s=0")
    show(panel, CARD)
    time.sleep(1.1 * DAY)
    assert panel.kinds() == ["full"]


def test_a_minimum_interval_holds_a_runaway_back(board):
    panel = board.attach("waa0154", "min-interval-ms=20000")
    for seed in range(50):
        cards.write(panel.fb, card("waa0154", seed))
        time.sleep(1)
    panel.wait()
    cards.assert_same(panel.glass(), card("waa0154", 49))
    runs = panel.refreshes()
    assert len(runs) == 4
    assert all(b["start_us"] - a["end_us"] >= 20e6 for a, b in zip(runs, runs[1:]))


def blink(fb, count, period=0.2, at=(16, 16)):
    for step in range(count):
        fb.write(cards.solid((8, 16), cards.WHITE if step % 2 else cards.BLACK), at)
        time.sleep(period)


@pytest.mark.parametrize("name, period", [("waa0154", 0.2), ("waa0154", 0.6), ("waa0213", 0.5)])
def test_a_cursor_is_left_alone_and_lands_when_it_stops(board, name, period):
    panel = board.attach(name)
    image = show(panel, cards.solid(card(name).size))
    with cards.Framebuffer(panel.fb) as fb:
        blink(fb, 120, period)
        settled = len(panel.refreshes())
        blink(fb, 41, period)
        assert len(panel.refreshes()) == settled <= 4
        assert panel.status()["asleep"]
    time.sleep(30)
    image.paste(cards.BLACK, (16, 16, 24, 32))
    cards.assert_same(panel.glass(), image)


def test_a_cursor_that_arrives_in_uneven_pieces_is_left_alone(board):
    panel = board.attach("waa0154")
    show(panel, cards.solid((200, 200)))
    with cards.Framebuffer(panel.fb) as fb:
        for step in range(60):
            ink, cut = cards.WHITE if step % 2 else cards.BLACK, 1 + step * 7 % 15
            fb.write(cards.solid((8, cut), ink), (16, 16))
            time.sleep(0.001)
            fb.write(cards.solid((8, 16 - cut), ink), (16, 16 + cut))
            time.sleep(0.2)
    assert len(panel.refreshes()) <= 3


def test_a_cursor_does_not_hold_a_real_change_back(board):
    panel = board.attach("waa0154")
    show(panel, cards.solid((200, 200)))
    with cards.Framebuffer(panel.fb) as fb:
        blink(fb, 20)
        fb.write(CARD.crop((50, 50, 70, 70)), (50, 50))
        blink(fb, 6)
        cards.assert_same(panel.glass().crop((50, 50, 70, 70)), CARD.crop((50, 50, 70, 70)))


@pytest.mark.parametrize("faces", [2, 10], ids=["colon", "digit"])
def test_a_clock_that_ticks_each_second_is_shown(board, faces):
    panel = board.attach("waa0154", "ghost-limit=100")
    show(panel, cards.solid((200, 200)))
    with cards.Framebuffer(panel.fb) as fb:
        for second in range(20):
            face = card("waa0154", second % faces).crop((100, 100, 108, 116))
            fb.write(face, (8, 8))
            time.sleep(1)
            cards.assert_same(panel.glass().crop((8, 8, 16, 24)), face)
