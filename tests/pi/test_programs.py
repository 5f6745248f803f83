# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs, run as the manual says."""

import re
import struct

import pytest
from PIL import Image, ImageDraw, ImageStat

from panel import DRIVER, assert_same, eventually
from support import recipes


def whiteness(glass, box):
    return ImageStat.Stat(glass.crop(box)).mean[1] / 255


@pytest.mark.oldest
def test_pillow_script(pi, panel):
    wanted = Image.new("RGB", (400, 300), "white")
    draw = ImageDraw.Draw(wanted)
    draw.ellipse((20, 20, 180, 180), fill="black")
    draw.text((200, 95), "Hello, e-paper", fill="black")

    count = len(panel.refreshes())
    pi.write("/tmp/hello.py", recipes.text("hello.py").encode())
    pi.run(recipes.command("pillow"))
    assert_same(panel.glass(), wanted)
    assert len(panel.refreshes()) == count + 1


@pytest.mark.oldest
def test_flips_are_paced_by_the_vblank(pi, panel):
    """modetest reports the rate after each 60 flips. A busy host can only lower it."""
    def reported():
        assert b"freq" in pi.read("/tmp/rates")

    pi.write("/tmp/rates", b"")
    with pi.running(f"{recipes.text('modetest').strip()} -v 2>rates"):
        eventually(reported)
    assert float(re.search(rb"freq: ([\d.]+)", pi.read("/tmp/rates"))[1]) < 31


@pytest.mark.oldest
def test_unbinding_under_a_program_that_has_the_panel_mapped(pi, panel, photo):
    pi.write("/tmp/photo.raw", photo.tobytes("raw", "BGRX"))
    pi.write("/tmp/map.py", f"""if True:
        import mmap
        with open("/dev/epd/waa0420-fb", "r+b") as fb, mmap.mmap(fb.fileno(), 480000) as memory:
            memory[:] = open("photo.raw", "rb").read()
            with open("{DRIVER}/unbind", "w") as unbind:
                unbind.write("{panel.device}")""".encode())
    try:
        pi.run("python3 map.py; rmmod ssd16xx-epd")
        assert_same(panel.glass(), photo)
        assert panel.status()["asleep"]
    finally:
        pi.run("echo 0 >/sys/bus/spi/drivers_autoprobe; modprobe ssd16xx-epd; "
               "echo 1 >/sys/bus/spi/drivers_autoprobe")
        panel.bind()


@pytest.mark.parametrize("beside", [None, "monitor"])
def test_fbi(pi, panel, terminal, photo, beside, request):
    if beside:
        request.getfixturevalue(beside)
    pi.run(recipes.command("fbi"))
    try:
        panel.shows(photo)
    finally:
        pi.type("q")

    def ended():
        assert pi.run("fgconsole") == "1\n"

    eventually(ended)
    panel.shows(Image.new("RGB", photo.size))


@pytest.mark.oldest
def test_modetest(pi, panel):
    # The upper bars are grey, yellow, cyan, green, magenta, red and blue, at level 192.
    light = ((192 / 255 + 0.055) / 1.055) ** 2.4
    red, green, blue = 0.2126, 0.7152, 0.0722
    # The blue one is so dark a field that auto makes it black.
    bars = [1, red + green, green + blue, green, red + blue, red, 0]

    def shows_bars():
        glass = panel.glass()
        seen = [whiteness(glass, (57 * bar + 8, 8, 57 * bar + 50, 192)) for bar in range(7)]
        assert seen == pytest.approx([light * bar for bar in bars], abs=0.03)
        assert whiteness(glass, (76, 238, 138, 300)) == 1

    with pi.running(recipes.command("modetest")):
        eventually(shows_bars)
    panel.settled()
    shows_bars()


def test_weston(pi, panel, photo):
    def shows_a_terminal():
        glass = panel.glass()
        assert whiteness(glass, (10, 60, 390, 290)) == 0
        assert whiteness(glass, (10, 30, 40, 50)) > 0, "there is no prompt"

    pi.write("/tmp/epd.ini", recipes.text("epd.ini").encode())
    with pi.running(recipes.command("weston")):
        panel.shows(photo)
        with pi.running(recipes.command("weston-client")):
            eventually(shows_a_terminal)
        panel.shows(photo)
    assert_same(panel.settled(), photo)


def test_weston_takes_keys_from_the_keyboard_that_it_is_given(pi, panel, photo):
    def has_a_prompt():
        assert whiteness(panel.glass(), (10, 60, 390, 290)) == 0
        assert whiteness(panel.glass(), (10, 30, 40, 50)) > 0

    def scrolled():
        assert whiteness(panel.glass(), (10, 200, 40, 290)) > 0

    pi.write("/tmp/epd.ini", recipes.text("epd.ini").encode())
    assert re.search(r"^keyboard .*: seat0$", pi.run("epdctl seat"), re.MULTILINE)
    pi.run(recipes.command("seat-keyboard"))
    try:
        with pi.running(recipes.command("weston")):
            panel.shows(photo)
            with pi.running(recipes.command("weston-client")):
                eventually(has_a_prompt)
                pi.type("seq 100\n")
                eventually(scrolled)

        panel.unbind()
        assert "ID_SEAT" not in pi.run("udevadm info /dev/input/event0")
        panel.bind()
        assert re.search(r"^keyboard .*: seat-epd$", pi.run("epdctl seat"), re.MULTILINE)
    finally:
        pi.run(f"{recipes.command('seat-keyboard').strip()} --undo")
    assert re.search(r"^keyboard .*: seat0$", pi.run("epdctl seat"), re.MULTILINE)


def x_screen(pi):
    """What the X server says that it shows."""
    pi.run("xwd -display :1 -root -silent -out screen.xwd")
    dump = pi.read("/tmp/screen.xwd")
    size = struct.unpack_from(">II", dump, 16)
    return Image.frombytes("RGB", size, dump[-4 * size[0] * size[1]:], "raw", "BGRX")


def test_xorg(pi, panel, photo):
    def answers():
        assert pi.attempt("xset -display :1 q")[0] == 0

    def shows_the_clock():
        screen, glass = x_screen(pi), panel.glass()
        assert 0.9 < whiteness(screen, (1, 1, 400, 300)) < 0.99
        # The hands have smooth edges, which may come out as either ink.
        for ink in (0, 0, 0), (255, 255, 255):
            assert all(shown == ink for drawn, shown in zip(screen.getdata(), glass.getdata())
                       if drawn == ink)

    # In a bitmap, a set bit is the foreground.
    bits = ",".join(map(hex, photo.convert("1").tobytes("raw", "1;R")))
    pi.write("/tmp/photo.xbm", ("#define photo_width 400\n#define photo_height 300\n"
                                f"static char photo_bits[] = {{\n{bits}}};\n").encode())
    with pi.running(recipes.command("xorg")):
        eventually(answers)
        assert "modeset(0): using drv /dev/dri/card0" in pi.read("/var/log/Xorg.1.log").decode()
        pi.run("xsetroot -display :1 -bitmap photo.xbm -fg white -bg black")
        panel.shows(photo)
        with pi.running(recipes.command("xorg-client")):
            eventually(shows_the_clock)
        panel.shows(photo)
    assert_same(panel.settled(), photo)
