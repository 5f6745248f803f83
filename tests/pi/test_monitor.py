# SPDX-License-Identifier: GPL-2.0-only
"""A monitor has the console, whenever it appears, unless the user has moved that."""

import pytest
from PIL import Image

from panel import assert_same, eventually
from support import recipes

SIZE, MONITOR_SIZE = (400, 300), (640, 480)


def assert_typing_shows(monitor, terminal, words):
    pictures = terminal.pictures(terminal.echo(words), MONITOR_SIZE)

    def shows():
        screen = Image.frombytes("RGB", MONITOR_SIZE, monitor.pi.read(monitor.fb), "raw", "BGRX")
        assert_same(screen.point(lambda level: 255 * (level > 127)), *pictures)

    eventually(shows)


def panel_fb(pi):
    return pi.run("realpath /dev/epd/waa0420-fb").strip()


@pytest.mark.oldest
def test_a_monitor_that_comes_after_the_panel(pi, panel, terminal, photo, hdmi):
    pi.run("epdctl show photo.png")
    hdmi.plug()
    assert (panel_fb(pi), hdmi.fb) == ("/dev/fb0", "/dev/fb1")
    assert_typing_shows(hdmi, terminal, "plugged in later")
    assert_same(panel.settled(), photo)


def test_a_monitor_that_comes_before_the_panel(pi, panel, terminal, hdmi):
    panel.unbind()
    hdmi.plug()
    panel.bind()
    assert (hdmi.fb, panel_fb(pi)) == ("/dev/fb0", "/dev/fb1")
    assert_typing_shows(hdmi, terminal, "here first")

    # So the firmware's framebuffer makes way for the monitor's own driver.
    hdmi.unplug()
    hdmi.plug()
    assert_typing_shows(hdmi, terminal, "and here again")


def test_both_come_before_udev(pi, terminal, hdmi):
    pi.run("udevadm control --exit")
    try:
        hdmi.plug()
    finally:
        pi.run("setsid /lib/systemd/systemd-udevd --daemon; "
               "udevadm trigger --action=add --subsystem-match=graphics; udevadm settle")
    assert_typing_shows(hdmi, terminal, "as after an initramfs")


def test_a_console_that_is_on_stays_on_the_panel(pi, panel, terminal, hdmi):
    pi.run(recipes.command("console-on"))
    hdmi.plug()
    panel.shows(*terminal.pictures(terminal.echo("still here"), SIZE))


def test_a_map_on_the_kernel_command_line_is_obeyed(pi, terminal, hdmi):
    pi.run("udevadm control --exit")
    try:
        hdmi.plug()
        pi.run("echo quiet fbcon=font:VGA8x8,map:0 >cmdline; unshare -m sh -ec "
               "'mount --bind cmdline /proc/cmdline; epdctl console yield'")
        assert pi.run("stty size </dev/tty1").split() == ["37", "50"]
        pi.run("epdctl console yield")
        assert pi.run("stty size </dev/tty1").split() != ["37", "50"]
    finally:
        pi.run("setsid /lib/systemd/systemd-udevd --daemon")


def test_it_moves_from_a_monitor_and_back(pi, panel, terminal, monitor):
    pi.run(recipes.command("console-on"))
    text = terminal.pictures(terminal.echo("on the panel"), SIZE)
    panel.shows(*text)
    pi.run(recipes.command("console-off"))
    assert_typing_shows(monitor, terminal, "on the monitor again")
    assert_same(panel.settled(), *text)
