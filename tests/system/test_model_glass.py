# SPDX-License-Identifier: GPL-2.0-only
"""What the model shows, and answers, for the traffic that it gets."""

import struct
import time

import pytest

from model_host import (BLACK, DARK, LIGHT, RED, SETUP, WHITE, connect_fixture,  # noqa: F401
                        mono, synthetic_lut)

# Planes in which the first four pixels have the LUT indexes 0 to 3
INDEXES = "24=55555555 26=33333333"


def test_entry_modes_and_ram_options(connect):
    host = connect("ssd1683")
    host.do(SETUP["ssd1683"] + " 21=4000")
    for script, picture in (
            ("11=00 44=0100 45=01000000 4e=01 4f=0100 24=80f1073c", "3ce08f01"),
            ("11=07 44=0001 45=00000100 4e=00 4f=0000 24=80f1073c", "8007f13c"),
            ("11=03 44=0101 4e=01 24=1122", "8011f122"),
            ("21=4800", "7fee0edd"),
            ("21=4400", "00000000"),
            ("21=4000 01=010001 11=01 44=0001 45=01000000 4e=00 4f=0100 24=80f1073c", "80f1073c"),
            ("47=80 wait", "ff00ff00")):
        host.do(script + " run=f7")
        assert host.pixels() == mono(picture), script


def test_mirrored_glass_shows_the_first_row_last(connect):
    host = connect("ssd1677", mirror=True)
    host.do(SETUP["ssd1677"] + " 24=80f1073c run=f7")
    assert host.pixels() == mono("073c80f1")


def test_red_wins_and_the_border_follows_its_lut(connect):
    host = connect("ssd1681", inks="bwr")
    host.do(f"{SETUP['ssd1681']} {INDEXES}")
    for setting, driven, shown in (("00", "black", "black"), ("80", "vcom", "black"),
                                   ("06", "red", "red"), ("c0", "floating", "red"),
                                   ("05", "white", "white")):
        host.do(f"3c={setting} run=f7")
        assert (host.last()["border"], host.panel.status()["border"]) == (driven, shown)
    assert host.pixels() == bytes([BLACK, WHITE, RED, RED] * 8)


def test_a_stale_baseline_shows(connect):
    host = connect("ssd1681")
    host.do(SETUP["ssd1681"] + " 24=00ff00ff run=f7 26=00ffff00 24=ff00ff00 run=ff")
    assert host.pixels() == mono("ff0000ff")
    assert (host.last()["kind"], host.last()["changed"]) == ("partial", 16)


def test_the_temperature_chooses_the_otp_waveform(connect):
    host = connect("waa0420")
    host.do("47=f7 wait 46=77 wait run=f7 1a=6e run=d7 run=ff 1a=5a run=91 run=cf")
    assert [(run["kind"], run["temperature"], round(run["end_us"] - run["start_us"], -3))
            for run in host.panel.refreshes()] == [
        ("full", 25000, 2_000_000), ("fast", 110000, 1_500_000), ("partial", 25000, 300_000),
        ("gray", 90000, 2_000_000)]


@pytest.mark.parametrize("name, on, partial, off", [
    ("gdey042t81", 96, 360, 268), ("gdey0213b74", 95, 460, 140), ("gdeq0426t82", 84, 500, 139)])
def test_the_booster_costs_time_only_when_it_changes_state(connect, name, on, partial, off):
    host = connect(name)
    host.do("18=80 47=f7 wait 46=f7 wait" + " 01=df0102" * (name == "gdeq0426t82"))
    host.panel.write("trace", "on")
    for steps, ms in (("ff", on + partial + off), ("fc", on + partial), ("fc", partial),
                      ("c0", 0), ("83", off), ("83", 0)):
        start = time.monotonic()
        host.do(f"run={steps}")
        assert (time.monotonic() - start) * 1000 == pytest.approx(ms, abs=2), steps
    time.sleep(10)

    runs, edges = host.panel.refreshes(), [e for e in host.panel.trace() if e.name == "HV"]
    assert [round((run["end_us"] - run["start_us"]) / 1000) for run in runs] == [partial] * 3
    assert [edge.argument for edge in edges] == ["1", "0"] * 2
    assert round((runs[0]["start_us"] - edges[0].us) / 1000) == on
    assert host.panel.status()["high_voltage_us"] / 1000 == \
        pytest.approx(2 * (on + off) + 3 * partial, abs=6)


@pytest.mark.parametrize("controller", SETUP)
def test_register_luts(connect, controller):
    host = connect(controller)
    grays = [WHITE, LIGHT, DARK, BLACK]
    gray = ("cf", grays[::-1]) if controller == "ssd1683" else ("c7", grays)
    host.do(SETUP[controller] + " 2c=30")
    for kind, planes, run, shades in (
            ("gray", INDEXES, *gray),
            ("full", "26=00000000", "c7", [BLACK, WHITE] * 2),
            ("fast", "24=00000000", "c7", [BLACK] * 4),
            ("partial", INDEXES, "cf", [BLACK, WHITE, BLACK, BLACK])):
        host.do(f"32={synthetic_lut(controller, kind).hex()} {planes} run={run}")
        last = host.last()
        assert (last["kind"], last["lut"], last["vcom_mv"]) == (kind, "register", -1200)
        assert host.pixels() == bytes(shades * 8)

    host.do("26=00000000 run=f7")
    last = host.last()
    assert (last["lut"], last["vcom_mv"]) == ("otp", host.panel.status()["factory_vcom_mv"])


def test_a_flashing_table_in_mode_2_is_a_full_refresh(connect):
    host = connect("ssd1677")
    host.do(f"{SETUP['ssd1677']} 32={synthetic_lut('ssd1677', 'full').hex()} {INDEXES} run=cf")
    assert (host.last()["kind"], host.pixels()) == ("full", bytes([BLACK, WHITE] * 16))


def test_a_generic_panel_has_the_slots_that_it_is_given(connect):
    host = connect("ssd1681", **{"fast-slot": 101, "gray-slot": 91})
    host.do(f"{SETUP['ssd1681']} {INDEXES} 1a=65 run=d7 1a=5b run=d7")
    assert host.panel.kinds() == ["fast", "gray"]
    host.do("1a=64 run=d7")
    assert host.objections() == {"waveform"}


def test_a_partial_on_red_glass_reads_26_as_the_old_picture(connect):
    host = connect("ssd1681", inks="bwr", partial=True)
    host.do(f"{SETUP['ssd1681']} 24=ff00ffff 26=000000ff run=f4 26=ff00ff00 24=00ffff00 run=1c")
    assert (host.last()["kind"], host.pixels()) == ("partial", mono("00ffff") + bytes([RED] * 8))
    host.do("run=83")


def test_sleep_holds_busy_and_mode_1_keeps_ram(connect):
    host = connect("ssd1681")
    host.do(SETUP["ssd1681"] + " 24=80f1073c 10=01")
    assert not host.busy.falls(100) and host.panel.status()["asleep"]
    host.do(f"reset 12 wait {SETUP['ssd1681']} run=f7")
    assert host.pixels() == mono("80f1073c")


def test_read_back(connect):
    host = connect("ssd1681")
    status = host.panel.status()
    assert host.read(0x2E, 10).hex() == status["user_id"]
    options = host.read(0x2D, 11)
    assert options[7:].hex() == status["waveform_version"]
    assert options[1] * -25 == status["factory_vcom_mv"]

    host.do(SETUP["ssd1681"] + " 24=80f1073c 26=01020304")
    assert host.read(0x27, 5)[1:].hex() == "80f1073c"
    host.do("41=01")
    assert host.read(0x27, 5)[1:].hex() == "01020304"
    host.do("1a=6400")
    assert host.read(0x1B, 2).hex() == "6400"
    host.do("22=c0 20")
    assert host.read(0x2F, 1) == b"\x05"


def test_the_trace_has_wire_times(connect):
    host = connect("waa0420", "busy-after-reset")
    host.panel.write("trace", "on")
    host.do(f"reset 24={'a5' * 4000}")
    host.read(0x2F, 1)
    trace = host.panel.trace()
    assert [event[1:] for event in trace] == [
        ("RST", "0"), ("BUSY", "1"), ("RST", "1"), ("BUSY", "0"), ("CMD", "24"),
        ("DATA", "a5" * 4000), ("CMD", "2f"), ("READ", "01")]
    # The clock is virtual, and each system call moves it a little.
    assert 2000 <= trace[2].us - trace[0].us < 2200
    assert 16000 <= trace[5].us - trace[4].us < 16200


def nine_bit_words(script):
    for word in script.split():
        opcode, _, data = word.partition("=")
        yield int(opcode, 16)
        yield from (0x100 | byte for byte in bytes.fromhex(data))


def packed(bits):
    return int(bits + "0" * (-len(bits) % 8), 2).to_bytes((len(bits) + 7) // 8, "big")


@pytest.mark.parametrize("native", [False, True])
def test_three_line_mode(connect, native):
    host = connect("ssd1681", *["nine-bit-words"] * native, dc=None)
    host.panel.write("trace", "on")
    # Packed, both end in a partial word, which must go when CS# rises.
    for script in SETUP["ssd1681"], "24=80f1073c 3c=05 22=f7 20":
        words = list(nine_bit_words(script))
        if native:
            host.transfer(struct.pack(f"{len(words)}H", *words), bits=9)
        else:
            host.transfer(packed("".join(f"{word:09b}" for word in words)))
    host.wait()
    assert host.pixels() == mono("80f1073c")
    assert ("DATA", "80f1073c") in [event[1:] for event in host.panel.trace()]


def test_three_line_padding_that_fills_a_word_is_a_command(connect):
    host = connect("ssd1681", dc=None)
    with pytest.raises(OSError):
        host.transfer(b"\x7f\0", bits=9)
    host.transfer(packed(f"{0x7f:09b}") + b"\0")
    assert host.objections() == {"command"}


def test_a_three_line_read_needs_its_dc_bit(connect):
    host = connect("ssd1681", dc=None)
    host.transfer(packed(f"{0x7f:09b}" * 6 + f"{0x2f:09b}" + "1"), hold=True)
    assert host.transfer(read=1) == b"\x01"
    host.transfer(packed(f"{0x7f:09b}" * 7 + f"{0x2f:09b}"), hold=True)
    assert (host.transfer(read=1), host.objections()) == (b"\0", {"read"})
