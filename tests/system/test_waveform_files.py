# SPDX-License-Identifier: GPL-2.0-only
"""Waveforms from a file. The tables here are made up and drive nothing."""

import runpy
import struct
import sys
import zlib
from pathlib import Path

import pytest

import cards
from model_host import synthetic_lut
from panels import card, last_data, look_for_firmware_in, messages, show, touch_up
from rig.build import TOP


@pytest.fixture
def pack(tmp_path, monkeypatch):
    """Pack a table for each entry, such as "full,vcom=0x30"; return the file."""
    look_for_firmware_in(tmp_path)
    monkeypatch.chdir(tmp_path)

    def pack(controller, *entries):
        specs = []
        for mode, comma, options in (entry.partition(",") for entry in entries):
            Path(mode).write_text(", ".join(map(hex, synthetic_lut(controller, mode))))
            specs.append(f"{mode}={mode}{comma}{options}")
        monkeypatch.setattr(sys, "argv", ["epd-waveform", "pack", controller, "test.epdw", *specs])
        assert runpy.run_path(str(TOP / "scripts/epd-waveform"))["main"]() == 0
        return tmp_path / "test.epdw"

    return pack


@pytest.mark.parametrize("name, controller", [
    ("waveshare-13in3k", "ssd1677"), ("weact-2in9", "ssd1680"), ("waa0154", "ssd1681"),
    ("waa0420", "ssd1683")])
def test_a_file_replaces_and_adds_waveforms(board, pack, name, controller):
    pack(controller, "full,vcom=0x30", "partial,vgh=0x15,vsh1=0x3c")
    panel = board.attach(name, "waveform=test.epdw")
    assert panel.get("file_waveforms") == "full partial"

    touch_up(panel, show(panel, card(name)))
    full, partial = panel.refreshes()
    assert (full["lut"], abs(full["vcom_mv"])) == ("register", 1200)
    assert (partial["kind"], partial["lut"]) == ("partial", "register")
    assert partial["vcom_mv"] == panel.status()["factory_vcom_mv"]
    assert [last_data(panel, command) for command in ("32", "03", "04")] == \
        [synthetic_lut(controller, "partial").hex(), "15", "3ca832"]


def test_modes_that_the_file_lacks_keep_the_panels_own(board, pack):
    pack("ssd1681", "fast")
    panel = board.attach("waa0154", "waveform=test.epdw,refresh-mode=fast")
    image = touch_up(panel, show(panel, card("waa0154")))
    panel.set("refresh_mode", "partial")
    touch_up(panel, image, 1)
    assert [refresh["lut"] for refresh in panel.refreshes()] == ["otp", "register", "otp"]


@pytest.mark.parametrize("entry", ["full", "fast"])
def test_a_table_does_not_linger_into_the_otps_partial(board, pack, entry):
    pack("ssd1683", entry)
    panel = board.attach("waa0420", f"waveform=test.epdw,refresh-mode={entry}",
                         ["table-outlives-otp-load"])
    image = touch_up(panel, show(panel, card("waa0420")))
    panel.set("refresh_mode", "partial")
    touch_up(panel, image, 1)
    assert [(run["kind"], run["lut"]) for run in panel.refreshes()[1:]] == \
        [(entry, "register"), ("partial", "otp")]


def test_blank_glass_is_refused_a_file_without_a_full_waveform(board, pack):
    pack("ssd1677", "partial")
    assert not board.attach("waveshare-3in7", "waveform=test.epdw").bound
    assert "no full waveform" in messages(board)[0]


def test_a_file_adds_four_greys(board, pack):
    pack("ssd1683", "gray")
    panel = board.attach("waveshare-4in2-v2", "waveform=test.epdw,refresh-mode=gray")
    image = card("waa0420")
    image.paste(cards.DARK, (0, 0, 200, 40))
    image.paste(cards.LIGHT, (200, 0, 400, 40))
    show(panel, image)
    assert [(run["kind"], run["lut"]) for run in panel.refreshes()] == [("gray", "register")]


def resealed(data, offset, value):
    data = data[:offset] + value + data[offset + len(value):-4]
    return data + struct.pack("<I", zlib.crc32(data))


@pytest.mark.parametrize("damage, word", [
    (lambda data: data[:-9], "length"),
    (lambda data: resealed(data, 6, struct.pack("<H", 1683)), "controller"),
    (lambda data: resealed(data, 4, b"\x02"), "version"),
    (lambda data: data[:40] + b"\xff" + data[41:], "checksum"),
    (lambda data: resealed(data, 17, b"\x1f"), "VGH"),
    (lambda data: resealed(data, 21, b"\xff"), "VCOM"),
    (lambda data: None, "cannot be read"),
])
def test_a_bad_file_is_refused_by_name_and_the_panel_still_works(board, pack, damage, word):
    file = pack("ssd1681", "full", "gray")
    data = damage(file.read_bytes())
    file.unlink()
    if data:
        file.write_bytes(data)
    panel = board.attach("waa0154", "waveform=test.epdw,refresh-mode=gray")
    show(panel, card("waa0154"))
    assert word in messages(board)[0]
    assert panel.refreshes()[0]["lut"] == "otp" and panel.get("file_waveforms") == ""
