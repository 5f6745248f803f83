# SPDX-License-Identifier: GPL-2.0-only
"""Every panel shows exactly what was drawn, in every rotation and refresh mode."""

import subprocess

import pytest

import cards
import kms
from panels import FIVE, PANELS, card, messages, show, touch_up
from rig import overlay


def test_every_overlay_is_tested():
    assert sorted([*PANELS, "generic"]) == overlay.names()


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
@pytest.mark.parametrize("name", PANELS)
def test_a_card_arrives_exactly_through_fbdev_and_drm(board, name, rotation):
    facts = PANELS[name]
    size = facts.size[::-1] if rotation % 180 else facts.size
    panel = board.attach(name, f"rotate={rotation}")
    panel.write("trace", "off")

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
        [("full", "white", "otp")] * 2


@pytest.mark.parametrize("name", PANELS)
def test_each_offered_mode_runs_its_waveform(board, name):
    facts = PANELS[name]
    panel = board.attach(name)
    panel.write("trace", "off")
    assert [panel.get(file) for file in ("panel", "controller", "inks", "refresh_modes")] == \
        [name, facts.controller, "bwr" if facts.red else "bw", f"auto full {facts.modes}".strip()]

    image = show(panel, card(name))
    for step, mode in enumerate(facts.modes.split()):
        panel.set("refresh_mode", mode)
        if mode == "gray":
            image.paste(cards.DARK, (8, 8, 40, 24))
            image.paste(cards.LIGHT, (40, 8, 72, 24))
            cards.write(panel.fb, image)
            panel.wait()
            cards.assert_same(panel.glass(), image)
        else:
            image = touch_up(panel, image, step)
        assert (panel.kinds()[-1], panel.status()["border"]) == (mode, "white")
    assert panel.reaches("asleep") and panel.status()["asleep"]
    assert messages(board) == []


@pytest.mark.parametrize("bonded_from", [0, 8])
def test_narrow_glass_of_either_kind_needs_no_offset(board, bonded_from):
    show(board.attach("waa0213", faults=[f"source-offset={bonded_from}"]), card("waa0213"))


@pytest.mark.parametrize("offset", [0, 8])
def test_an_offset_can_be_given(board, offset):
    panel = board.attach("gdey0213b74", f"x-offset={offset}", [f"source-offset={offset}"])
    touch_up(panel, show(panel, card("gdey0213b74")))


@pytest.mark.parametrize("params, size, red", [
    ("controller=ssd1680,width=152,height=296,inks=bwr", (152, 296), True),
    ("controller=ssd1680,width=88,height=184", (88, 184), False),
    ("controller=ssd1681,width=192,height=176", (192, 176), False),
    ("controller=ssd1683,width=400,height=300,inks=bwr", (400, 300), True),
    ("controller=ssd1677,width=880,height=528,inks=bwr", (880, 528), True),
    ("controller=ssd1677,width=800,height=480,mirror", (800, 480), False),
])
def test_the_generic_overlay_drives_an_unlisted_panel(board, params, size, red):
    panel = board.attach("generic", params)
    show(panel, cards.card(size, red))
    assert panel.get("refresh_modes") == "auto full"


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
