# SPDX-License-Identifier: GPL-2.0-only
"""Small things that keep changing, and drawing that never rests."""

import time

import pytest

import cards
from panels import card, messages, show
from workloads import begin, count, text, ticks

CARD = card("waa0154")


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


@pytest.mark.parametrize("name, patience", [("waa0154", 3), ("waa0213", 50)])
@pytest.mark.parametrize("at", [(26, 16), (64, 100)], ids=["touching", "apart"])
def test_a_box_toggled_three_times_lands_while_the_caret_blinks_on(board, name, patience, at):
    panel = begin(board, name)
    with cards.Framebuffer(panel.fb) as fb:
        blink(fb, 200, 0.3)
        for ink in (cards.BLACK, cards.WHITE, cards.BLACK):
            fb.write(cards.solid((12, 12), ink), at)
            blink(fb, 2, 0.3)
        blink(fb, 2 * int(patience / 0.6), 0.3)
        cards.assert_same(panel.glass().crop((*at, at[0] + 12, at[1] + 12)),
                          cards.solid((12, 12), cards.BLACK))


def test_carets_that_blink_out_of_step_let_a_red_panel_sleep(board):
    panel = begin(board, "waa0213")
    with cards.Framebuffer(panel.fb) as fb:
        for beat in ticks(1500, 0.06):
            ink = cards.WHITE if beat // 4 % 2 else cards.BLACK
            fb.write(cards.solid((2, 12), ink), (20, 10 + beat % 4 * 50))
    assert len(panel.refreshes()) <= 2 and panel.status()["asleep"]


def test_the_glass_shows_where_a_caret_has_moved_to(board):
    panel = begin(board, "waa0154")
    with cards.Framebuffer(panel.fb) as fb:
        for beat in ticks(30, 0.4):
            fb.write(cards.solid((2, 16), cards.WHITE if beat % 3 == 2 else cards.BLACK), (70, 40))
            assert beat < 3 or panel.glass().getpixel((70, 40)) == cards.BLACK
    assert panel.kinds() == ["partial"]


def test_a_blink_that_has_stopped_counts_as_a_waiting_frame(board):
    panel = begin(board, "waa0154", image=CARD)
    panel.set("min_interval_ms", 3_600_000)
    with cards.Framebuffer(panel.fb) as fb:
        for inverted in (True, False, True):
            fb.write(cards.flipped(CARD, (16, 16, 24, 32)) if inverted else CARD)
            time.sleep(0.2)
    assert panel.get("state") == "asleep"
    time.sleep(2)
    assert panel.get("state") == "refreshing"


def test_blinking_is_shown_if_holding_is_off(board):
    panel = begin(board, "waa0154", "blink-hold=off")
    with cards.Framebuffer(panel.fb) as fb:
        blink(fb, 20, 0.7)
    assert panel.kinds() == ["partial"] * 20


def test_an_icon_on_a_red_panel_is_no_caret(board):
    panel = begin(board, "waa0213")
    with cards.Framebuffer(panel.fb) as fb:
        blink(fb, 5, 20)
    time.sleep(15)
    assert panel.glass().getpixel((16, 16)) == cards.BLACK


def starts(panel):
    return [run["start_us"] / 1e6 for run in panel.refreshes()]


@pytest.mark.parametrize("params", ["", "wear-guard=off"])
def test_a_spinner_slows_to_one_refresh_a_second(board, params):
    panel = begin(board, "waa0154", f"ghost-limit=1000,{params}".rstrip(","))
    with cards.Framebuffer(panel.fb) as fb:
        for beat in ticks(460, 0.2):
            fb.write(text((16, 16), [str(beat % 97)]), (16, 16))
        late = [start for start in starts(panel) if start > time.monotonic() - 20]
        slowed = panel.get("slowed")
        fb.write(cards.solid((8, 8), cards.BLACK), (100, 100))
        time.sleep(1)
        assert panel.glass().getpixel((100, 100)) == cards.BLACK
    said = [line for line in messages(board) if "wear_guard" in line]
    if params:
        assert len(late) > 60 and (slowed, said) == ("0", [])
    else:
        assert 18 <= len(late) <= 21 and (slowed, len(said)) == ("1", 1)
    time.sleep(15)
    assert panel.get("slowed") == "0"


def test_a_program_that_outruns_a_red_panel_is_slowed_until_it_pauses(board):
    panel = begin(board, "waa0213")
    face = count(panel, 140, 5)
    gaps = [after - before for before, after in zip(starts(panel), starts(panel)[1:])]
    assert len(gaps) == 11 and max(gaps[:9]) < 30 and min(gaps[9:]) > 180
    assert panel.get("slowed") == "1"
    time.sleep(55)
    cards.assert_same(panel.glass().crop((0, 0, *face.size)), face)
    assert panel.get("slowed") == "0"


@pytest.mark.parametrize("params, period, wait", [("", 60, False), ("", 1, True),
                                                  ("wear-guard=off", 20, False)],
                         ids=["minutes", "waits", "off"])
def test_others_on_a_red_panel_are_not_slowed(board, params, period, wait):
    panel = begin(board, "waa0213", params)
    count(panel, 20, period, wait)
    assert len(panel.refreshes()) >= 18 and panel.get("slowed") == "0"
