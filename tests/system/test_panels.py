# SPDX-License-Identifier: GPL-2.0-only
"""Every panel shows exactly what was drawn, in every rotation and refresh mode."""

import subprocess
import time

import pytest

import cards
import kms
from panels import (COLOUR, FIVE, PANELS, card, commands, last_data, messages, show, touch_up,
                    vendor_waveforms, with_greys)
from rig import overlay
from rig.board import DRIVER


def test_every_overlay_is_tested():
    assert sorted([*PANELS, *COLOUR, "generic"]) == overlay.names()


def attach(board, name, folder, params="", traits=()):
    if PANELS[name].blank:
        params += f",{vendor_waveforms(name, folder)}"
    panel = board.attach(name, params, traits)
    panel.write("trace", "off")
    return panel


def run_each_mode(panel, image, modes):
    for step, mode in enumerate(modes):
        panel.set("refresh_mode", mode)
        image = show(panel, with_greys(image)) if mode == "gray" else touch_up(panel, image, step)
        assert (panel.kinds()[-1], panel.status()["border"]) == (mode, "white")


# Turning depends only on the size, so one panel of each size is shown at every angle.
TURNED = {facts.size: name for name, facts in reversed(PANELS.items())}.values()


@pytest.mark.parametrize("name, rotation", [
    (name, rotation) for name in PANELS for rotation in (0, 90, 180, 270)
    if name in TURNED or not rotation])
def test_a_card_arrives_exactly_through_fbdev_and_drm(board, tmp_path, name, rotation):
    facts = PANELS[name]
    size = facts.size[::-1] if rotation % 180 else facts.size
    panel = attach(board, name, tmp_path, f"rotate={rotation}")

    image = cards.card(size, facts.red, seed=1)
    cards.write(panel.fb, image)
    panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, rotation))

    image = cards.card(size, facts.red, seed=2)
    with kms.Card(panel.card) as drm:
        assert drm.size == size
        drm.show(image)
    panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, rotation))
    assert [(r["kind"], r["border"], r["lut"]) for r in panel.refreshes()] == \
        [("full", "white", "register" if facts.blank else "otp")] * 2


@pytest.mark.parametrize("name", PANELS)
def test_each_offered_mode_runs_its_waveform(board, tmp_path, name):
    facts = PANELS[name]
    panel = attach(board, name, tmp_path, traits=["strict"])
    assert [panel.get(file) for file in ("panel", "controller", "inks", "refresh_modes")] == \
        [name, facts.controller, "bwr" if facts.red else "bw", f"auto full {facts.modes}".strip()]

    run_each_mode(panel, show(panel, card(name)), facts.modes.split())
    assert panel.reaches("asleep") and panel.status()["asleep"]
    assert messages(board) == []


@pytest.mark.parametrize("name, modes", [
    ("waveshare-1in54-v2", "full partial"), ("waveshare-2in13-v3", "full partial"),
    ("waveshare-2in66", "partial"), ("waveshare-2in7-v2", "gray"),
    ("waveshare-2in9-v2", "fast partial gray"), ("waveshare-4in2-v2", "gray"),
    ("waveshare-4in26", "gray"), ("waveshare-13in3k", "partial gray")])
def test_the_vendors_tables_add_their_modes(board, tmp_path, name, modes):
    panel = attach(board, name, tmp_path, vendor_waveforms(name, tmp_path), ["strict"])
    assert panel.get("file_waveforms") == modes
    run_each_mode(panel, show(panel, card(name)), modes.split())
    assert {run["lut"] for run in panel.refreshes()[1:]} == {"register"}


@pytest.mark.parametrize("name, params", [
    ("gdey042z98", ""), ("waveshare-2in9b-v4", ""), ("waveshare-13in3b", ""),
    ("generic", "controller=ssd1680,width=152,height=296,inks=bwr,partial")])
def test_red_glass_refreshes_partly_only_while_it_shows_no_red(board, name, params):
    panel = board.attach(name, f"{params},mono-partial", ["strict"])
    panel.write("trace", "off")
    size = (152, 296) if params else PANELS[name].size
    image = touch_up(panel, show(panel, cards.card(size)))
    red = image.copy()
    red.paste(cards.RED, (96, 8, 104, 16))
    touch_up(panel, show(panel, red), 1)
    touch_up(panel, show(panel, image), 2)
    assert panel.kinds() == ["full", "partial", "full", "full", "full", "partial"]


@pytest.mark.parametrize("bonded_from", [0, 8])
def test_narrow_glass_of_either_kind_needs_no_offset(board, bonded_from):
    show(board.attach("waa0213", faults=[f"source-offset={bonded_from}"]), card("waa0213"))


@pytest.mark.parametrize("offset", [0, 8])
def test_an_offset_can_be_given(board, offset):
    panel = board.attach("gdey0213b74", f"x-offset={offset}", [f"source-offset={offset}"])
    touch_up(panel, show(panel, card("gdey0213b74")))


@pytest.mark.parametrize("params, sent", [("", False), ("x-offset=0", True)])
def test_the_2in15b_keeps_its_own_sources_unless_given_an_offset(board, params, sent):
    panel = board.attach("waveshare-2in15b", params)
    show(panel, card("waveshare-2in15b"))
    assert ("21" in commands(panel)) == sent


@pytest.mark.parametrize("name, value", [("inky-what-red", "06"), ("inky-what-yellow", "0f")])
def test_an_inky_gets_pimoronis_border(board, name, value):
    panel = board.attach(name, "border=red")
    show(panel, card(name))
    assert (last_data(panel, "3c").lower(), panel.status()["border"]) == (value, "red")


@pytest.mark.parametrize("traits", [[], ["busy-low-in-sleep"]])
def test_every_reset_of_an_inky_has_pimoronis_waits(board, traits):
    panel = board.attach("inky-what", faults=traits)
    assert panel.reaches("asleep")
    panel.fault("spi-error=9")
    cards.write(panel.fb, card("inky-what"))
    time.sleep(60)
    assert panel.get("failures") == "1"

    events = [event for event in panel.trace() if event.name in ("RST", "CMD")]
    waits = {("RST", "0"): [], ("RST", "1"): [], ("CMD", "12"): []}
    first = next(index for index, event in enumerate(events) if event[1:] == ("RST", "0"))
    for event, following in zip(events[first:], events[first + 1:]):
        # A SW Reset that is ignored in deep sleep is followed by RES#.
        if event[1:] in waits and (event.name, following.name) != ("CMD", "RST"):
            waits[event[1:]].append((following.us - event.us) / 1e6)
    pulses, after_pulses, after_soft_resets = waits.values()
    assert len(pulses) >= 5 and min(pulses + after_pulses) >= 0.5 and min(after_soft_resets) >= 1


@pytest.mark.parametrize("params, size, red", [
    ("controller=ssd1680,width=152,height=296,inks=bwr", (152, 296), True),
    ("controller=ssd1680,width=88,height=184", (88, 184), False),
    ("controller=ssd1681,width=192,height=176", (192, 176), False),
    ("controller=ssd1683,width=400,height=300,inks=bwr", (400, 300), True),
    ("controller=ssd1677,width=880,height=528,inks=bwr", (880, 528), True),
    ("controller=ssd1677,width=800,height=480,mirror", (800, 480), False),
    ("controller=uc8179,width=640,height=384,inks=bwr", (640, 384), True),
    ("controller=uc8179,width=800,height=600,mirror", (800, 600), False),
    ("controller=uc8176,width=400,height=300", (400, 300), False),
    ("controller=uc8151,width=122,height=250,inks=bwr", (122, 250), True),
])
def test_the_generic_overlay_drives_an_unlisted_panel(board, params, size, red):
    panel = board.attach("generic", params)
    show(panel, cards.card(size, red))
    assert panel.get("refresh_modes") == "auto full"


@pytest.mark.parametrize("params, size", [
    ("controller=ssd1680,width=152,height=296,fast-slot=0x64,gray-slot=0x5a", (152, 296)),
    ("controller=ssd1683,width=400,height=300,fast-slot=0x6e,gray-slot=0x5a", (400, 300))])
def test_the_generic_overlay_can_name_every_mode(board, params, size):
    panel = board.attach("generic", f"{params},partial")
    assert panel.get("refresh_modes") == "auto full fast partial gray"
    run_each_mode(panel, show(panel, cards.card(size)), ["fast", "partial", "gray"])


GLASS = "controller=ssd1680,width=152,height=296"


@pytest.mark.parametrize("name, params, words", [
    ("generic", f"{GLASS},fast-slot=128", "solomon,fast-slot must be a number from 1 to 127"),
    ("generic", f"{GLASS},fast-slot=90,gray-slot=0x5a", "must differ"),
    ("generic", f"{GLASS},inks=bwr,gray-slot=0x5a", "gray-slot is only for black and white"),
    ("generic", f"{GLASS},inks=bwr,mono-partial", "mono-partial is only for"),
    ("generic", "controller=ssd1680,width=296,height=152", "a width of 152 and a height of 296"),
    ("waa0213", "mono-partial", "mono-partial is only for"),
    ("waa0420", "mono-partial", "mono-partial is only for"),
    ("waveshare-3in7", "", "needs a file, but none is named"),
    ("waveshare-3in7", "waveform=/lib/firmware/a.epdw", "not a full path")])
def test_a_description_that_cannot_work_is_refused_with_the_cause(board, name, params, words):
    board.apply(board.overlay(name, overlay.split(params)))
    assert words in messages(board)[0] and not (DRIVER / "spi0.0").exists()


@pytest.mark.parametrize("rotation, mm", [(0, (24, 49)), (90, (49, 24))])
def test_the_mode_suits_a_compositor(board, rotation, mm):
    panel = board.attach("waa0213", f"rotate={rotation}")
    with kms.Card(panel.card) as drm, cards.Framebuffer(panel.fb) as fb:
        assert drm.connected and len(drm.modes) == 1
        assert drm.mode.name == (b"250x122" if rotation else b"122x250")
        assert drm.mode.vrefresh == 30
        assert drm.size_mm == fb.size_mm == mm
        assert fb.size == drm.size


@pytest.mark.parametrize("name", FIVE)
def test_modetest_shows_its_pattern(board, name):
    panel = board.attach(name)
    width, height = PANELS[name].size
    with kms.Card(panel.card) as drm:
        connector = drm.connector
    subprocess.run(["modetest", "-M", "ssd16xx-epd", "-s", f"{connector}:{width}x{height}"],
                   input=b"\n", check=True)
    panel.wait()

    # SMPTE bars: light grey at the left, blue at the right, and a white block at the bottom.
    glass = panel.glass().convert("L")

    def whiteness(left, top, right, bottom):
        area = glass.crop((int(left * width), int(top * height), int(right * width),
                           int(bottom * height)))
        return area.histogram()[255] / (area.width * area.height)

    assert 0.45 < whiteness(0.02, 0.1, 0.12, 0.6) < 0.6
    assert whiteness(0.88, 0.1, 0.98, 0.6) < 0.1
    assert whiteness(0.2, 0.85, 0.33, 0.98) == 1
    assert panel.kinds() == ["full"]
