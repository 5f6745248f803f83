# SPDX-License-Identifier: GPL-2.0-only
"""setup and doctor beside the EEPROM of Pimoroni's boards. Here a plain file is the I2C bus."""

import errno
import json
import os
import random
import struct

import pytest

from epdctl_lib.panels import eeprom, inky
from epdctl_lib.panels.catalog import CATALOG
from support.card import Card
from support.epdctl import epdctl

WORKING = {14: "inky-impression-5in7-acep", 15: "inky-impression-4in0-acep",
           16: "inky-impression-4in0-acep", 17: "inky-what", 18: "inky-what-red",
           19: "inky-what-yellow", 20: "inky-impression-7in3-acep", 22: "inky-impression-7in3",
           23: "inky-phat-bwry", 24: "inky-what-bwry", 25: "inky-impression-4in0",
           26: "inky-impression-7in3"}
# As Pimoroni's installer leaves them.
INSTALLED = "dtoverlay=i2c1 \ndtoverlay=i2c1-pi5 \ndtoverlay=spi0-0cs \ndtparam=i2c_arm=on\n"


def record(variant, size=(800, 480), date=b"2025-04-01 09:30:00.1"):
    return struct.pack("<HHBBB22p", *size, 6, 12, variant, date)


@pytest.fixture
def card(tmp_path, monkeypatch):
    monkeypatch.setattr(eeprom.fcntl, "ioctl", lambda *args: 0)
    return Card(tmp_path)


def fit(card, data, pointer=0):
    card.put("dev/i2c-1")
    (card.root / "dev/i2c-1").write_bytes((data.ljust(4096, b"\xff") * 4)[pointer:])


def findings(card):
    return [(each["level"], f"{each['message']} {each['advice']}") for each in
            json.loads(epdctl("doctor", "--json", root=card.root).out) if each["topic"] == "board"]


def test_every_inky_of_the_catalog_has_a_variant():
    assert {panel.name: sorted((panel.width, panel.height)) for panel in CATALOG
            if panel.maker == "Pimoroni"} == {
                name: sorted(board.size) for name, board in inky.BY_PANEL.items()}


@pytest.mark.parametrize("variant", [*range(30), 255])
def test_auto_sets_up_each_variant_or_says_why_not(card, variant):
    fit(card, record(variant))
    result = card.setup("auto", "rotate=180", status=0 if variant in WORKING else 2)
    if variant in WORKING:
        assert card.panels() == [f"{WORKING[variant]},rotate=180"]
        assert (f"variant {variant}." in result.out, result.err) == (True, "")
    else:
        is_known = 0 < variant < 28 and variant not in (9, 13)
        assert f"variant {variant}, which {'cannot work' if is_known else 'this'}" in result.err


@pytest.mark.parametrize("pointer", [1, 29, 3850, 4095])
@pytest.mark.parametrize("data", [record(22), record(22, date=b""), record(22, size=(1, 2))],
                         ids=["usual", "undated", "odd-size"])
def test_the_record_is_found_wherever_the_last_reader_stopped(card, data, pointer):
    fit(card, data, pointer)
    card.setup("auto")
    assert card.panels() == ["inky-impression-7in3"]


@pytest.mark.parametrize("data", [b"", bytes(4096), b"R-Pi\1\0\2\0",
                                  random.Random(1).randbytes(4096)],
                         ids=["blank", "zeros", "hat", "noise"])
def test_another_device_is_not_taken_for_an_inky(card, data):
    fit(card, data)
    assert "holds no Inky's record" in card.setup("auto", status=3).err
    assert card.setup("waveshare-7in3e").err == ""


@pytest.mark.parametrize("present, advice", [
    ("sys/bus/i2c/devices/i2c-20/name", "sudo raspi-config nonint do_i2c 0"),
    ("sys/bus/i2c/devices/i2c-1/name", "not loaded; load it with 'sudo modprobe i2c-dev'"),
    ("sys/class/i2c-dev/i2c-1/name", "--device")])
def test_without_the_bus_each_says_how_to_get_it(card, present, advice):
    card.put(present)
    assert advice in card.setup("auto", status=3).err
    assert advice in card.setup("inky-what").err
    (level, text), = findings(card)
    assert level == "note" and advice in text
    assert card.setup("waa0420").err == "" and findings(card) == []


@pytest.mark.parametrize("number, status, cause", [
    (errno.EACCES, 7, "use sudo"), (errno.EBUSY, 3, "a kernel driver has"),
    (errno.EREMOTEIO, 3, "nothing answers"), (errno.ETIMEDOUT, 3, "timed out")])
def test_an_error_of_the_bus_is_named(card, monkeypatch, number, status, cause):
    def fail(*args):
        raise OSError(number, os.strerror(number))

    fit(card, record(22))
    monkeypatch.setattr(eeprom.fcntl, "ioctl", fail)
    assert cause in card.setup("auto", status=status).err


@pytest.mark.parametrize("variant, panel, cause", [
    (22, "inky-impression-7in3-acep", "needs inky-impression-7in3 and not"),
    (24, "inky-what-red", "needs inky-what-bwry and not"), (7, "inky-what-red", "cannot work")])
def test_the_wrong_inky_overlay_is_caught(card, variant, panel, cause):
    fit(card, record(variant))
    assert cause in card.setup(panel, status=9).err
    assert cause in card.setup(panel, "--force").err
    (level, text), = findings(card)
    assert level == "problem" and cause in text


def test_the_eeprom_refuses_nothing_that_may_be_right(card):
    fit(card, record(17))
    other = card.root / "other.txt"
    other.touch()
    assert "needs inky-what " in card.setup("inky-what-red", "--config", other).err
    assert "needs inky-what " in card.setup("gdey042t81", "adafruit").err
    assert "EEPROM" not in card.setup("inky-what-red", "spi0-1").err
    fit(card, record(40))
    assert "variant 40" in card.setup("inky-what").err


def test_doctor_points_an_inky_without_an_overlay_to_auto(card):
    fit(card, record(25))
    (_, text), = findings(card)
    assert "needs inky-impression-4in0 Run 'sudo epdctl setup auto'" in text


def test_the_line_of_pimoronis_installer_is_disabled_and_restored(card):
    fit(card, record(22))
    card.add(INSTALLED)
    before = card.config.read_bytes()
    assert "Disabling 'dtoverlay=spi0-0cs'" in card.setup("auto").out
    assert [line for line in INSTALLED.split() if line not in card.seen_by("pi3")] == [
        "dtoverlay=spi0-0cs"]
    card.setup("--undo")
    assert card.config.read_bytes() == before


def test_that_line_is_disabled_again_when_an_installer_has_put_it_back(card):
    fit(card, record(22))
    for words in ["rotate=180"], ["--keep"]:
        card.add("dtoverlay=spi0-0cs \n")
        card.setup("auto", *words)
        assert "dtoverlay=spi0-0cs" not in card.seen_by("pi3")
        assert card.panels() == ["inky-impression-7in3,rotate=180"]


@pytest.mark.parametrize("word", ["inky", "Inky-Impression", "inky-phat"])
def test_a_guess_at_an_inkys_name_is_pointed_to_auto(card, word):
    assert card.setup(word, status=2).err.count("'sudo epdctl setup auto'") == 1
