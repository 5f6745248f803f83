# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs, run as the manual says."""

import struct

import pytest
from PIL import Image, ImageDraw, ImageStat

import recipes
from panel import assert_same, eventually


def whiteness(glass, box):
    return ImageStat.Stat(glass.crop(box)).mean[1] / 255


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


def test_modetest(pi, panel):
    # The upper bars are grey, yellow, cyan, green, magenta, red and blue, at level 192.
    light = ((192 / 255 + 0.055) / 1.055) ** 2.4
    red, green, blue = 0.2126, 0.7152, 0.0722
    bars = [1, red + green, green + blue, green, red + blue, red, blue]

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
