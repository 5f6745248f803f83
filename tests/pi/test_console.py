# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's framebuffer console, with a shell on it and a keyboard."""

import pytest
from PIL import ImageChops

import cards
from panel import assert_same, eventually
from support import recipes

SIZE = (400, 300)
ALPHABET = "the quick brown fox jumps over a lazy dog"


@pytest.fixture
def text(pi, panel, terminal):
    """The console is on, and the glass shows one of these pictures."""
    pi.run(recipes.command("console-on"))
    pictures = terminal.pictures(terminal.echo(ALPHABET), SIZE)
    panel.shows(*pictures)
    return pictures


def assert_left_alone(pi, panel, terminal):
    """Do all that makes a console draw, and see that none of it costs a refresh."""
    before, count = panel.settled(), len(panel.refreshes())
    terminal.echo("nobody asked")
    pi.run("seq 100 >/dev/tty1; chvt 2; chvt 1; "
           "for mode in force poke; do TERM=linux setterm --blank $mode </dev/tty1; done; "
           "setlogcons 1; echo '<2>a kernel message' >/dev/kmsg; setlogcons 12")
    assert any(b"a kernel message" in line for line in terminal.lines())
    assert_same(panel.settled(), before)
    assert len(panel.refreshes()) == count


def assert_cursor_is_ignored(panel):
    """The panel falls asleep, and stays so through 25 toggles."""
    def blinks_unseen():
        assert panel.get("state") == "asleep"
        first, count = int(panel.get("frames")), len(panel.refreshes())

        def blinked():
            assert int(panel.get("frames")) >= first + 25

        eventually(blinked)
        assert len(panel.refreshes()) == count
        assert panel.status()["asleep"]

    # A busy host can stall the guest, and a cursor that stands still for a second is shown.
    eventually(blinks_unseen)


def test_a_picture_survives_the_console_that_is_off(pi, panel, terminal, photo):
    pi.run("epdctl show photo.png")
    assert_left_alone(pi, panel, terminal)
    assert_same(panel.glass(), photo)


@pytest.mark.oldest
def test_a_picture_survives_the_console_taking_a_new_panel(pi, panel, terminal, photo):
    pi.run("epdctl show photo.png; seq 100 >/dev/tty1")
    count = len(panel.refreshes())
    panel.rebind()
    assert "switching to colour frame buffer device" in pi.run("dmesg")
    assert_left_alone(pi, panel, terminal)
    assert_same(panel.glass(), photo)
    assert len(panel.refreshes()) == count


@pytest.mark.oldest
def test_on_shows_what_was_typed_before(pi, panel, terminal, photo):
    pi.run("epdctl show photo.png")
    lines = terminal.echo("typed in the dark")
    pi.run(recipes.command("console-on"))
    panel.shows(*terminal.pictures(lines, SIZE))


def test_typed_text_appears_exactly_as_its_font(panel, terminal, text):
    panel.shows(*terminal.pictures(terminal.echo("0123456789 -=[],./"), SIZE))


@pytest.mark.oldest
def test_scrolling(pi, panel, terminal, text):
    pi.type("seq 100\n")
    lines = [b"%d" % number for number in range(65, 101)] + [b"$"]
    panel.shows(*terminal.pictures(lines, SIZE))


def test_black_on_white(pi, panel, text):
    pi.run(recipes.command("console-invert"))
    panel.shows(*map(ImageChops.invert, text))


def test_an_idle_cursor_causes_no_refreshes(panel, terminal, text):
    assert_cursor_is_ignored(panel)
    panel.shows(*terminal.pictures(terminal.echo("awake again"), SIZE))


@pytest.mark.oldest
def test_it_comes_back_after_a_drm_client(pi, panel, terminal, text):
    def covered():
        assert panel.glass().crop((0, 200, 400, 300)).getbbox()

    with pi.running(recipes.command("modetest")):
        eventually(covered)
        bars = panel.settled()
        lines = terminal.echo("typed behind the bars")
        assert_same(panel.settled(), bars)
    panel.shows(*terminal.pictures(lines, SIZE))


def test_it_comes_back_after_fbi(pi, panel, terminal, text, photo):
    pi.run(recipes.command("fbi"))
    try:
        panel.shows(photo)
    finally:
        pi.type("q")
    panel.shows(*text)


def test_on_again_leaves_a_programs_picture(pi, panel, text, photo):
    pi.run("TERM=linux setterm --cursor off >/dev/tty1")
    try:
        pi.run("epdctl show photo.png")
        panel.set("console", 1)
        pi.run(recipes.command("console-on"))
        assert_same(panel.settled(), photo)
    finally:
        pi.run("TERM=linux setterm --cursor on >/dev/tty1")


def test_on_waits_for_a_program_that_has_the_terminal(pi, panel, terminal, photo):
    lines = terminal.echo("behind the picture")
    pi.run(recipes.command("fbi"))
    try:
        panel.shows(photo)
        pi.run(recipes.command("console-on"))
        assert_same(panel.settled(), photo)
    finally:
        pi.type("q")
    panel.shows(*terminal.pictures(lines, SIZE))


def test_off_leaves_the_last_text(pi, panel, terminal, text):
    pi.run(recipes.command("console-off"))
    assert_left_alone(pi, panel, terminal)
    assert_same(panel.glass(), *text)


def test_the_overlay_turns_it_on_for_a_turned_red_panel(pi, panel, terminal, second):
    lines = terminal.echo("sideways")
    panel.unbind()
    try:
        second.rebind()
        second.shows(*(cards.turned(picture, 90)
                       for picture in terminal.pictures(lines, (250, 122))))
        assert_cursor_is_ignored(second)
    finally:
        second.unbind()
        panel.bind()


def test_on_works_after_the_display_of_the_console_has_gone(pi, panel, terminal, second):
    pi.run(recipes.as_user("epdctl -d waa0213 console on"))
    second.unbind()
    status, output = pi.attempt(recipes.as_user("epdctl console on"))
    assert status and "use sudo" in output
    pi.run("epdctl console on")
    panel.shows(*terminal.pictures(terminal.echo("rescued"), SIZE))

    # fbcon must let go of this panel in turn.
    panel.unbind()
    bound = pi.run("grep -l 1 /sys/class/vtconsole/*/bind").split()
    panel.bind()
    assert bound == ["/sys/class/vtconsole/vtcon0/bind"]
    pi.run("epdctl console on")
