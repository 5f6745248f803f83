# SPDX-License-Identifier: GPL-2.0-only
"""Glass with four, six and seven inks: its pictures, its settings, and what goes on the wire.

The large panels are slow to simulate, so long_colour.py has most of their cases.
"""

import errno
import json
import time

import pytest

import cards
import kms
from panels import COLOUR, card, inks_of, messages, show
from support.epdctl import epdctl

SMALL, SPECTRA, ACEP = "waveshare-2in13g", "waveshare-4in0e", "inky-impression-4in0-acep"


def attach(board, name, params="", traits=(), **wiring):
    panel = board.attach(name, f"rotate=0,{params}", traits, **wiring)
    panel.write("trace", "off")
    return panel


def check_cards(board, name, rotation):
    facts = COLOUR[name]
    size = facts.size[::-1] if rotation % 180 else facts.size
    panel = attach(board, name, f"rotate={rotation}")
    assert [panel.get(file) for file in ("panel", "controller", "inks", "refresh_modes")] == \
        [name, facts.controller, facts.inks, "auto full"]

    image = cards.colour_card(size, inks_of(name), seed=1)
    cards.write(panel.fb, image)
    panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, rotation))

    image = cards.colour_card(size, inks_of(name), seed=2)
    with kms.Card(panel.card) as drm:
        drm.show(image)
    panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, rotation))
    assert [(run["kind"], run["border"]) for run in panel.refreshes()] == [("full", "white")] * 2
    assert not panel.status()["high_voltage"]
    assert panel.reaches("asleep") and panel.status()["asleep"] and messages(board) == []


@pytest.mark.parametrize("name, rotation", [
    *((SMALL, rotation) for rotation in (0, 90, 180, 270)), ("inky-phat-bwry", 90),
    ("waveshare-4in2g", 0), ("inky-what-bwry", 180), (SPECTRA, 90), (ACEP, 0)])
def test_a_card_arrives_exactly_through_fbdev_and_drm(board, name, rotation):
    check_cards(board, name, rotation)


def test_the_phat_lies_on_its_side_as_pimoroni_draws_it(board):
    panel = board.attach("inky-phat-bwry")
    image = cards.colour_card((250, 122), inks_of("inky-phat-bwry"))
    cards.write(panel.fb, image)
    panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, 90))


def test_a_change_of_ink_alone_is_shown(board):
    panel = attach(board, ACEP, "dither=none")
    image = show(panel, cards.solid(COLOUR[ACEP].size, cards.BLACK))
    # Their numbers differ from black's in one plane each.
    for ink in cards.BLUE, cards.BLACK, cards.YELLOW:
        image.paste(ink, (8, 8, 24, 24))
        show(panel, image)


@pytest.mark.parametrize("name", [SMALL, SPECTRA, ACEP])
def test_the_border_takes_each_ink(board, name):
    panel = attach(board, name, "border=red,dither=none")
    show(panel, cards.solid(COLOUR[name].size))
    assert panel.status()["border"] == "red"
    for ink in "black", "white":
        panel.set("border", ink)
        panel.wait()
        assert panel.status()["border"] == ink


def test_saturation_redraws_with_more_or_less_colour(board):
    panel = attach(board, SMALL, "saturation=-60")
    cards.write(panel.fb, cards.solid(COLOUR[SMALL].size, (190, 130, 120)))
    reds = []
    for value in None, "0", "60":
        assert not value or epdctl("set", "saturation", value).status == 0
        panel.wait()
        reds.append({ink: count for count, ink in panel.glass().getcolors()}.get(cards.RED, 0))
    assert reds[0] < reds[1] < reds[2]
    status = json.loads(epdctl("status", "--json").out)
    assert (status["inks"], status["settings"]["saturation"]) == ("bwry", 60)


@pytest.mark.parametrize("name, setting, value, error", [
    (SMALL, "saturation", 101, errno.EINVAL), (SMALL, "saturation", -101, errno.EINVAL),
    (SMALL, "verify_ram", 1, errno.EOPNOTSUPP), (SMALL, "refresh_mode", "gray", errno.EOPNOTSUPP),
    ("waa0213", "saturation", 1, errno.EOPNOTSUPP)])
def test_a_setting_that_cannot_be_had_is_refused(board, name, setting, value, error):
    panel = attach(board, name)
    before = panel.get(setting)
    with pytest.raises(OSError) as refusal:
        panel.set(setting, value)
    assert refusal.value.errno == error and panel.get(setting) == before
    panel.set(setting, before)


@pytest.mark.parametrize("name, params, cause", [
    (SMALL, "three-line", "three-line mode is not available with the jd79661"),
    (SMALL, "read-back", "spi-3wire is not available"),
    (SMALL, "vcom-mv=1500", "vcom-millivolt is not available"),
    (SMALL, "waveform=a.epdw", "firmware-name is not available"),
    (SMALL, "temperature-sensor=external", "temperature-sensor is not available"),
    (SMALL, "soft-start=0x17172817", "soft-start is not available"),
    (SMALL, "x-offset=8", "source-offset is not available"),
    (SMALL, "refresh-mode=partial", "this panel has no partial"),
    (SMALL, "speed=10000001", "spi-max-frequency must be 1 to 10000000"),
    ("waa0213", "saturation=20", "saturation is only for glass with four inks or more")])
def test_a_parameter_that_cannot_be_had_is_named(board, name, params, cause):
    panel = attach(board, name, params)
    assert not panel.bound and cause in messages(board)[0] and not panel.status()["transfers"]


def test_drawing_that_never_rests_gets_a_refresh_in_three_minutes(board):
    panel = attach(board, SMALL, "dither=none")
    with cards.Framebuffer(panel.fb) as fb:
        for minute in range(100):
            fb.write(cards.card((64, 64), seed=minute))
            time.sleep(60)
    starts = [run["start_us"] / 1e6 for run in panel.refreshes()]
    assert starts[10] - starts[0] < 610 and 170 < (starts[-1] - starts[-11]) / 10 < 190


def test_a_lamp_that_blinks_in_two_equally_dark_colours_is_held(board):
    panel = attach(board, SMALL, "dither=none")
    image = cards.solid(COLOUR[SMALL].size)
    with cards.Framebuffer(panel.fb) as fb:
        for phase in range(600):
            image.paste((cards.RED, cards.BLUE)[phase % 2], (40, 40, 52, 52))
            fb.write(image.crop((0, 0, image.width, 56 if phase else image.height)))
            time.sleep(0.5)
    assert len(panel.refreshes()) <= 2


def test_epdctl_knows_the_inks(board, tmp_path):
    panel = attach(board, SMALL, "saturation=-100")
    report = epdctl("selftest")
    assert report.status == 0 and "left to right: black, white, red, yellow\n" in report.err
    assert panel.get("saturation") == "-100"

    panel.set("saturation", 0)
    card(SMALL).save(tmp_path / "card.png")
    assert epdctl("show", str(tmp_path / "card.png")).status == 0
    cards.assert_same(panel.glass(), card(SMALL))
    assert epdctl("set", "invert", "on").status == epdctl("clear").status == 0
    cards.assert_same(panel.glass(), cards.solid(COLOUR[SMALL].size))
