# SPDX-License-Identifier: GPL-2.0-only
"""epdctl set --save changes one parameter in config.txt, and the running panel."""

import pytest

from support.card import STOCK, Card
from support.epdctl import epdctl

LONG = "dtoverlay=epd-waa0420,waveform=" + "w" * 62


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


def save(card, command, status=0):
    before = card.config.read_bytes()
    result = epdctl("set", "--save", *command.split(), root=card.root)
    assert result.status == status, result
    assert not status or card.config.read_bytes() == before
    return result


@pytest.mark.parametrize("old, command, new", [
    ("dtoverlay=epd-waa0420\n", "tone -20", "dtoverlay=epd-waa0420,tone=-20\n"),
    ("dtoverlay=epd-waa0420:tone=5,invert\r\n", "tone=6",
     "dtoverlay=epd-waa0420,tone=6,invert\r\n"),
    ("dtoverlay=epd-waa0420", "invert on", "dtoverlay=epd-waa0420,invert"),
    ("dtoverlay=epd-waa0420\ndtparam=invert\n", "invert off", "dtoverlay=epd-waa0420\n"),
    ("dtoverlay=epd-waa0420\ndtparam=tone=1,i2c=on\ndtparam=x=1 # y\n", "tone 2",
     "dtoverlay=epd-waa0420\ndtparam=tone=2,i2c=on\ndtparam=x=1 # y\n"),
    ("dtoverlay=epd-waa0420,cleaning=auto\n", "ghost_limit 3",
     "dtoverlay=epd-waa0420,ghost-limit=3\n"),
    ("dtoverlay=epd-waa0420,rotate=180\n", "rotate 90", "dtoverlay=epd-waa0420,rotate=90\n"),
    (LONG[:-2] + ",tone=5\n", "tone 55", LONG[:-2] + "\ndtparam=tone=55\n"),
    (LONG, "tone 5", LONG + "\ndtparam=tone=5"),
])
def test_only_that_parameter_changes(card, old, command, new):
    card.add(old)
    assert "next boot" in save(card, command).out
    assert card.config.read_bytes() == STOCK + new.encode()
    assert "no change" in save(card, command).out


def test_the_running_panel_changes_too_and_only_its_block(card):
    card.setup("waveshare-2in13-v4")
    card.setup("--add", "waa0213", "spi0-1", "reset-gpio=5", "dc-gpio=6", "busy-gpio=13")
    assert "--device" in save(card, "dither none", status=2).err
    attribute = "sys/bus/spi/drivers/ssd16xx-epd/spi0.1/dither"
    card.put(attribute, "auto")
    assert "next boot" not in save(card, "dither none").out
    assert (card.root / attribute).read_text() == "none"
    assert ["dither=none" in line for line in card.panels()] == [False, True]

    (card.root / attribute).unlink()
    save(card, "dither ordered", status=1)
    card.setup("--undo")
    assert card.config.read_bytes() == STOCK


@pytest.mark.parametrize("lines, command, status, words", [
    ("", "tone 5", 9, "epdctl setup"),
    ("dtoverlay=epd-waa0213", "refresh-mode fast", 2, "auto or full"),
    ("dtoverlay=epd-waa0420", "verify-ram on", 2, "read-back"),
    ("dtoverlay=epd-waa0420 # mine", "tone 5", 9, "comment"),
    ("include more.txt", "tone 5", 9, "more.txt"),
])
def test_what_would_not_boot_or_cannot_be_edited_is_refused(card, lines, command, status, words):
    card.put("boot/firmware/more.txt", "dtoverlay=epd-waa0420\n")
    card.add(lines + "\n")
    assert words in save(card, command, status).err
