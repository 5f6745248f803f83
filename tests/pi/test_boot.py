# SPDX-License-Identifier: GPL-2.0-only
"""Booting, and the udev rules."""

import re

import pytest

from panel import assert_same
from rig import klog
from support import recipes
from support.recipes import as_user


@pytest.mark.oldest
def test_udev_loads_the_module_and_both_panels_bind(boot):
    assert re.findall(r"Initialized ssd16xx-epd .* for (\S+)", boot.log) == ["spi0.0", "spi0.1"]
    assert klog.warnings(boot.log.splitlines()) == []


@pytest.mark.parametrize("alias", ["of:NdisplayT(null)Cwinstar,waa0420Csolomon,ssd1683",
                                   "of:NdisplayT(null)Cacme,unheard-ofCsolomon,ssd1680"])
def test_a_compatible_names_the_module(pi, alias):
    assert set(pi.run(f"modprobe --resolve-alias '{alias}'").split()) == {"ssd16xx_epd"}


@pytest.mark.oldest
def test_boot_leaves_the_glass_alone_though_fbcon_has_the_panel(boot):
    assert "switching to colour frame buffer device 50x37" in boot.log
    assert boot.refreshes == [[], []]


def test_stable_names(boot):
    assert dict(map(str.split, boot.names.splitlines())) == {
        "spi0.0-fb": "/dev/fb0", "spi0.0-card": "/dev/dri/card0",
        "waa0420-fb": "/dev/fb0", "waa0420-card": "/dev/dri/card0",
        "spi0.1-fb": "/dev/fb1", "spi0.1-card": "/dev/dri/card1",
        "waa0213-fb": "/dev/fb1", "waa0213-card": "/dev/dri/card1"}


def test_names_follow_a_panel_whose_number_changes(pi, monitor, second):
    assert monitor.fb == "/dev/fb1"
    assert pi.run("realpath /dev/epd/waa0213-fb /dev/epd/spi0.1-fb").split() == ["/dev/fb2"] * 2


def test_the_video_group_can_draw_and_change_settings(pi, panel, photo):
    pi.run(as_user("epdctl show photo.png"))
    assert_same(panel.glass(), photo)
    pi.run(as_user("epdctl set invert on"))
    assert panel.get("invert") == "1"


def test_the_video_group_can_write_every_attribute_of_the_driver(pi, boot, second):
    assert boot.access.splitlines() == ["video --w--w----"] * 2
    denied = pi.run(as_user(f"cd {second.sysfs}; for name in *; do "
                            "[ -d $name ] || [ -w $name ] || stat -c '%A %n' $name; done"))
    only_root = re.findall(r"^..w\S+ (\S+)", denied, re.MULTILINE)
    assert only_root == ["driver_override", "uevent"]


@pytest.mark.parametrize("file", ["/dev/epd/waa0420-fb", "/dev/epd/waa0420-card",
                                  "/sys/bus/spi/devices/spi0.0/invert"])
def test_other_users_cannot(pi, file):
    status, output = pi.attempt(as_user(f"echo 1 >{file}", video=False))
    assert status and "Permission denied" in output


@pytest.mark.parametrize("device", ["drm/card0", "drm/card0-SPI-1", "graphics/fb0"])
def test_the_panel_is_on_a_seat_with_no_login_screen(pi, device):
    listing = pi.run(f"udevadm info --query=property /sys/class/{device}")
    properties = dict(line.split("=", 1) for line in listing.splitlines())
    assert properties["ID_SEAT"] == "seat-epd"
    assert "master-of-seat" not in properties["CURRENT_TAGS"]


def test_a_compositor_on_the_default_seat_gets_the_panel_only_if_asked(pi, panel, photo):
    weston = recipes.command("weston").replace("--seat=seat-epd", "--tty=3")
    pi.write("/tmp/epd.ini", recipes.text("epd.ini").encode())
    status, output = pi.attempt(weston)
    assert status and "no drm device found" in output

    pi.run(recipes.command("seat-desktop"))
    try:
        with pi.running(weston):
            panel.shows(photo)
    finally:
        pi.run(f"{recipes.command('seat-desktop').strip()} --undo; chvt 1")
    status, output = pi.attempt(weston)
    assert status and "no drm device found" in output
