# SPDX-License-Identifier: GPL-2.0-only
"""Binding to the device tree's node, and refusing a wrong one."""

import fnmatch
import os
import re
import subprocess
import time
from pathlib import Path

import pytest

import cards
from panels import COLOUR, PANELS, card, messages, show
from rig import fdt, overlay
from rig.board import panel_node


def test_binding_leaves_the_glass_alone_and_the_panel_asleep(board):
    panel = board.attach("waa0420")
    time.sleep(3 * 86400)
    assert panel.refreshes() == []
    assert panel.status()["asleep"] and panel.get("state") == "asleep"


def test_each_overlay_has_a_module_alias(board):
    aliases = subprocess.run(["modinfo", "-F", "alias", os.environ["EPD_SIM_MODULE"]], check=True,
                             capture_output=True, text=True).stdout.split()
    for name in [*PANELS, *COLOUR, "generic"]:
        compatible = fdt.to_strings(panel_node(board.overlay(name, [])).properties["compatible"])
        assert f"spi:{compatible[0].split(',')[1]}" in aliases
    modalias = board.attach("waa0154").get("modalias")
    assert any(fnmatch.fnmatch(modalias, alias) for alias in aliases)


@pytest.mark.parametrize("name, value", [
    ("reset-gpios", None), ("busy-gpios", None), ("spi-max-frequency", None),
    ("reset-gpios", fdt.cells(0x7777, 1, 0)), ("dc-gpios", fdt.cells(0x7777, 1, 0)),
    ("spi-cpha", b""), ("rotation", b""), ("firmware-name", fdt.cells(0x01010101)),
])
def test_a_missing_or_malformed_property_is_named(board, name, value):
    tree = board.overlay("waa0154", [])
    fixups = tree.child("__fixups__").properties
    fixups["gpio"] = fdt.strings(*(place for place in fdt.to_strings(fixups["gpio"])
                                   if f":{name}:" not in place))
    panel_node(tree).properties.pop(name, None)
    if value is not None:
        panel_node(tree).properties[name] = value
    panel = board.plug("waa0154")
    board.apply(tree)
    assert not panel.bound
    assert name in messages(board)[0]


@pytest.mark.parametrize("name, params, culprit", [
    ("waa0154", "rotate=45", "rotation"),
    ("waa0154", "rotate=360", "rotation"),
    ("waa0154", "speed=21000000", "spi-max-frequency"),
    ("waa0154", "busy-gpio=17", "busy-gpios"),
    ("waa0154", "dc-gpio=99", "dc-gpios"),
    ("waa0154", "refresh-mode=quick", "solomon,refresh-mode"),
    ("waa0154", "refresh-mode=gray", "solomon,refresh-mode"),
    ("waa0213", "refresh-mode=partial", "solomon,refresh-mode"),
    ("waa0154", "border=red", "solomon,border"),
    ("waa0154", "dither=floyd", "solomon,dither"),
    ("waa0154", "tone=101", "solomon,tone"),
    ("waa0154", "ghost-limit=-1", "solomon,ghost-limit"),
    ("waa0154", "full-refresh-interval-s=5", "solomon,full-refresh-interval-sec"),
    ("waa0154", "verify-ram", "solomon,verify-ram"),
    ("waa0154", "vcom-mv=5000", "solomon,vcom-millivolt"),
    ("waa0154", "vcom-mv=1010", "solomon,vcom-millivolt"),
    ("waa0154", "x-offset=8", "solomon,source-offset"),
    ("waa0213", "x-offset=4", "solomon,source-offset"),
    ("waa0154", "temperature-sensor=outside", "solomon,temperature-sensor"),
    ("waa0154", "thermal-zone=attic", "solomon,thermal-zone"),
    ("waa0154", "soft-start=0x17172817", "ultrachip,soft-start is not available with the ssd1681"),
    ("waa0154", "power-saving=0", "ultrachip,power-saving is not available"),
    ("waveshare-2in9d", "soft-start=0x17172817", "ultrachip,soft-start is not available"),
    ("waveshare-7in5-v2", "speed=10000001", "spi-max-frequency"),
    ("waveshare-7in5-v2", "vcom-mv=1500", "solomon,vcom-millivolt is not available"),
    ("waveshare-7in5-v2", "x-offset=0", "solomon,source-offset is not available"),
    ("waveshare-7in5-v2", "waveform=a.epdw", "firmware-name is not available"),
    ("waveshare-7in5-v2", "read-back,verify-ram", "solomon,verify-ram is not available"),
    ("waveshare-7in5-v2", "refresh-mode=gray", "solomon,refresh-mode"),
    ("waveshare-7in5-v2", "soft-start=0x171728", "ultrachip,soft-start must be four bytes"),
    ("waveshare-7in5-v2", "soft-start=0x1717c017", "ultrachip,soft-start must be four bytes"),
    ("waveshare-7in5-v2", "power-saving=256", "ultrachip,power-saving"),
    ("waveshare-7in5b-v2", "mono-partial", "solomon,mono-partial is not available"),
    ("waveshare-7in5b-v2", "refresh-mode=partial", "solomon,refresh-mode"),
    ("gdew075t7", "refresh-mode=fast", "solomon,refresh-mode"),
    ("generic", "controller=uc8179,width=800,height=480,gray-slot=0x5f", "solomon,gray-slot"),
    ("generic", "controller=uc8151,width=128,height=296,partial", "solomon,otp-partial"),
    ("generic", "controller=uc8176,width=400,height=300,fast-slot=90", "solomon,fast-slot"),
    ("generic", "height=100", "solomon,width"),
    ("generic", "width=100", "solomon,height"),
    ("generic", "width=177,height=296", "solomon,width"),
    ("generic", "width=176,height=297", "solomon,height"),
    ("generic", "width=0,height=100", "solomon,width"),
    ("generic", "controller=ssd1677,width=800,height=299", "solomon,height"),
    ("generic", "width=100,height=100,inks=cmyk", "solomon,inks"),
])
def test_a_wrong_parameter_is_named(board, name, params, culprit):
    panel = board.plug("waa0154")
    board.apply(board.overlay(name, overlay.split(params)))
    assert not panel.bound
    assert culprit in messages(board)[0]
    assert panel.status()["transfers"] == 0


@pytest.mark.parametrize("params", [
    "adafruit", "waveshare", "reset-gpio=5,dc-gpio=6,busy-gpio=13,power-gpio=26", "spi0-1",
    "spi1-2", "spi2-0,speed=20000000"])
def test_other_wiring_works(board, params):
    show(board.attach("waa0154", params), card("waa0154"))


def test_the_clock_is_the_overlays(board):
    panel = board.attach("waa0154", "speed=4000000")
    show(panel, card("waa0154"))
    assert panel.status()["max_write_hz"] == 4000000


def test_two_panels_work_at_once(board):
    slow = board.attach("waa0213")
    quick = board.attach("waa0154", "spi0-1,reset-gpio=5,dc-gpio=6,busy-gpio=13")
    cards.write(slow.fb, card("waa0213"))
    for seed in range(3):
        show(quick, card("waa0154", seed))
    assert slow.status()["busy"]
    slow.wait()
    cards.assert_same(slow.glass(), card("waa0213"))


def fail_anywhere_but(function):
    # A module's symbols come in no order, and with its name.
    symbols = "\n".join(sorted(Path("/proc/kallsyms").read_text().splitlines()))
    start, end = re.search(rf"^(\w+) [tT] {function}(?:\t.*)?\n(?:\1 .*\n)*(\w+)", symbols,
                           re.M).groups()
    for name, value in {"ignore-gfp-wait": "N", "verbose": "0", "reject-start": f"0x{start}",
                        "reject-end": f"0x{end}"}.items():
        Path("/sys/kernel/debug/failslab", name).write_text(value)
    # New slabs come at no fixed point, and counting them would make the sweep skip allocations.
    Path("/sys/kernel/debug/fail_page_alloc/min-order").write_text("99")


def test_probe_survives_a_failure_of_each_allocation(board):
    panel = board.attach("waa0154", "read-back,power-gpio=18,backlight-gpio=12")
    # The kernel's own clean-up is broken after two functions; testing.rst says how.
    fail_anywhere_but("drm_sysfs_minor_alloc")
    reached_fbdev = False

    refusals = 0
    with open("/proc/thread-self/fail-nth", "r+b", buffering=0) as trigger, \
            open("/sys/bus/spi/drivers/ssd16xx-epd/bind", "wb", buffering=0) as bind:
        for nth in range(1, 5000):
            if panel.bound:
                panel.unbind()
            os.pwrite(trigger.fileno(), b"%d" % nth, 0)
            try:
                bind.write(panel.device.encode())
            except OSError:
                refusals += 1
            unused = int(os.pread(trigger.fileno(), 16, 0))
            os.pwrite(trigger.fileno(), b"0", 0)
            if unused:
                break
            if not reached_fbdev and board.log.lines("Failed to register client"):
                fail_anywhere_but("drm_fb_helper_initial_config")
                reached_fbdev = True

    assert unused and reached_fbdev and refusals > 50
    print(f"{nth} allocations, {refusals} refusals")
    show(panel, card("waa0154"))
