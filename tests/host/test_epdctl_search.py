# SPDX-License-Identifier: GPL-2.0-only
"""epdctl panels takes the titles that makers and shops use, and not only the catalog's words."""

import json
import re

import pytest

from epdctl_lib.panels import other_names, parameters
from epdctl_lib.panels.lookup import GENERIC, PANELS
from support.epdctl import epdctl

TWO_13 = "waveshare-2in13-v3 waveshare-2in13-v4"
# The first of each maker's are product titles, and the rest are what owners type.
TITLES = {
    "2.13inch Touch E-Paper E-Ink Display HAT For Raspberry Pi, 250×122 Pixels, Black / White, "
    "SPI Interface": TWO_13,
    "250x122, 2.13inch E-Ink display HAT for Raspberry Pi": f"{TWO_13} waveshare-2in13b-v4",
    "Waveshare 2.7inch E-Ink display HAT for Raspberry Pi": "waveshare-2in7-v2 waveshare-2in7b-v2",
    "296x128, 2.9inch E-Ink display module, three-color, SPI interface":
        "waveshare-2in9b-v4 weact-2in9b",
    "200x200, 1.54inch E-Ink display module, three-color": "waveshare-1in54b-v2",
    "Waveshare Tri-Color 1.54 Inch E-Ink Display Module": "waveshare-1in54b-v2",
    "296x152, 2.66inch E-Ink display HAT": "waveshare-2in66 waveshare-2in66b",
    "2.13inch e-Paper HAT Rev2.1": f"{TWO_13} waveshare-2in13b-v4",
    "waveshare 2.13 v4 raspberry pi zero 2 w": "waveshare-2in13-v4 waveshare-2in13b-v4",
    "waveshare 2.13 red": "waveshare-2in13b-v4",
    "Waveshare 2,13 Zoll B/W 3.3V 4-wire": TWO_13,
    "waveshare_epd.epd2in13_V4": "waveshare-2in13-v4",
    "from waveshare_epd import epd2in9b_V4": "waveshare-2in9b-v4",
    "WeAct 4.2'' 4.2 Inch Epaper Module E-paper E-Ink EInk Display Screen SPI Black-White":
        "weact-4in2",
    "WeAct 2.9 Black-White-Red": "weact-2in9b",
    'Adafruit 2.13" HD Tri-Color eInk / ePaper Display FeatherWing - 250x122 RW Panel with SSD1680':
        "adafruit-4947",
    'Adafruit 2.13" Monochrome ePaper Display Breakout': "adafruit-4687",
    'Adafruit 2.13" Tri-Color eInk Display Breakout': "adafruit-4947",
    "adafruit 4197": "adafruit-4687",
    "https://www.adafruit.com/product/4196": "adafruit-4196",
    "Inky wHAT (ePaper/eInk/EPD) – Red/Black/White": "inky-what-red",
    "Inky wHAT (ePaper/eInk/EPD) - Black/White": "inky-what",
    "inky what yellow": "inky-what-yellow",
    "1.54 inch E-paper Display Series GDEH0154Z90": "waveshare-1in54b-v2",
    "GDEH0154D67": "gdey0154d67",
    "GDEM0213B74 122x250, SSD1680": "gdey0213b74",
    "winstar touch": "waa0154",
}


def solomon(title):
    rows = json.loads(epdctl("panels", "--json", title).out or "[]")
    return [row["panel"] for row in rows if (row["controller"] or "ssd").startswith("ssd")]


@pytest.mark.parametrize("title", TITLES)
def test_a_title_finds_its_panel_or_the_few_that_it_may_be(title):
    for spelling in title, title.upper(), f"NEW! {title.replace(' ', chr(0xa0))} (in stock)":
        assert solomon(spelling) == TITLES[title].split(), spelling


@pytest.mark.parametrize("title", [
    "640x384, 7.5inch E-Ink display HAT for Raspberry Pi, yellow/black/white three-color",
    "9.7inch E-Ink display HAT for Raspberry Pi, 1200×825 resolution, 16 gray scale",
    "800x600, 6inch E-Ink display HAT for Raspberry Pi", "waveshare 2.13 red yellow black white",
    "2.13inch E-Paper E-Ink Display Module For Raspberry Pi Pico, 212×104 Pixels, Black / White / "
    "Red, SPI Interface", "2.9 inch E-paper Display Series GDEH029A1", "waveshare 2.13 v9",
    'Adafruit 2.9" Tri-Color eInk / ePaper Display FeatherWing - IL0373 - Red Black White',
    "4.2 inch SSD1619", "Inky Impression 13.3", "waveshare 4.2 4-colour"])
def test_another_product_is_not_taken_for_its_neighbour(title):
    assert solomon(title) == []


@pytest.mark.parametrize("title, words", [
    ('Adafruit ThinkInk 1.54" Tri-Color eInk / ePaper Display with SRAM - 200x200 with SSD1681 and '
     "EYESPI", "controller=ssd1681 width=200 height=200 inks=bwr"),
    ("2.15 inch 208x112 SSD1680Z", "controller=ssd1680 width=112 height=208"),
    ("SSD1677 960x552", "controller=ssd1677 width=960 height=552"),
    ("GDEY0266T90", "controller=ssd1680 width=152 height=296 partial")])
def test_other_glass_on_a_known_controller_gets_the_generic_overlay(title, words):
    assert solomon(title) == ["generic"]
    assert f"setup generic {words}'" in epdctl("panels", title).err


@pytest.mark.parametrize("title, names", [
    ("800×480, 7.5inch E-Ink display HAT for Raspberry Pi", "7in5-v2 7in5b-v2"),
    ("Waveshare 7.5inch E-Ink Display HAT for Raspberry Pi 800×480 SPI", "7in5-v2 7in5b-v2"),
    ("Raspberry Pi 5.83inch e-Paper HAT", "5in83-v2 5in83b-v2"),
    ("7.5inch E-Paper (B) E-Ink Raw Display, 800×480, Red / Black / White", "7in5b-v2"),
    ("7.5inch E-Paper HAT (B) V3", "7in5b-v2"), ("GDEW0583T8", "5in83-v2"),
    ("212x104, 2.13inch E-Ink display HAT for Raspberry Pi, three-color", "2in13b-v3"),
    ("4.2inch e-Paper Module (B) V2", "4in2b-v2 4in2b-v2-uc"),
    ("4.2inch e-Paper Module (C)", "4in2b"), ("7.5inch e-Paper HAT (H) 800x480", "")])
def test_a_title_finds_its_ultrachip_panel(title, names):
    rows = json.loads(epdctl("panels", "--json", title).out or "[]")
    assert [row["panel"] for row in rows] == [f"waveshare-{name}" for name in names.split()]


@pytest.mark.parametrize("title, names", [
    ("7.3inch 6-Color E-Paper Display, E Ink Spectra 6 (E6) Full Color, 800×480, with HAT",
     "waveshare-7in3e"),
    ("7.3inch ACeP 7-Color E-Paper E-Ink Display Module, 800×480", "waveshare-7in3f "
     "inky-impression-7in3-acep"),
    ("spectra6 7.3", "waveshare-7in3e inky-impression-7in3"),
    ("4inch e-Paper HAT+ (E) 600x400", "waveshare-4in0e"),
    ("2.13inch E-Paper HAT (G), 250x122, Red/Yellow/Black/White", "waveshare-2in13g"),
    ("waveshare 4.2 4-colour", "waveshare-4in2g"), ("epd5in65f", "waveshare-5in65f"),
    ('Inky Impression 5.7" (7 colour ePaper/eInk HAT)', "inky-impression-5in7-acep"),
    ("Inky Impression 7.3", "inky-impression-7in3 inky-impression-7in3-acep"),
    ("inky phat four colour", "inky-phat-bwry"), ("7.3inch e-Paper HAT (G)", ""),
    ("waveshare 4.2 spectra", "")])
def test_a_title_finds_its_colour_panel(title, names):
    rows = json.loads(epdctl("panels", "--json", title).out or "[]")
    assert [row["panel"] for row in rows] == names.split()


@pytest.mark.parametrize("title", ["Inky Impression 13.3", "13.3inch e-Paper HAT+ (E)",
                                   "13.3 spectra 6", "1600x1200", "inky impression"])
def test_the_largest_spectra_is_explained(title):
    assert "two controllers" in epdctl("panels", title).err


@pytest.mark.parametrize("name, modes", [("waveshare-7in5-v2", ["fast", "partial"]),
                                         ("gdew075t7", []), ("waveshare-4in26", [])])
def test_modes_that_are_opt_in_are_marked(name, modes):
    assert json.loads(epdctl("panels", "--json", name).out)[0]["opt_in_modes"] == modes
    assert ("full; opt-in: fast partial" in epdctl("panels", name).out) == bool(modes)


def test_ignored_words_are_named():
    warning = epdctl("panels", "Acme", "WeAct", "4.2", "Rev1.1", "module").err
    assert re.findall("ignoring these words: (.*)", warning) == ["rev1.1, acme"]
    assert epdctl("panels", "weact", "4.2").err == ""


def test_other_names_lead_to_what_setup_takes():
    assert {*other_names.OLDER.values(), *other_names.SAME_GLASS.values()} <= PANELS.keys()
    for words in other_names.GENERIC_PARTS.values():
        assert parameters.words(GENERIC, parameters.check(GENERIC, words.split())) == words.split()
