# SPDX-License-Identifier: GPL-2.0-only
"""The model objects to what real glass would."""

import time

import pytest

from model_host import SETUP, THREE_WIRE, connect_fixture, mono  # noqa: F401

PICTURE = "80f1073c"
DRAW = f"24={PICTURE} 26=00000000"

# Panel, what is sent after the usual set-up, and the objection
CASES = {
    "command while busy": ("ssd1681", "12 3c=05", "busy"),
    "command while asleep": ("ssd1681", "10=01 3c=05", "asleep"),
    "command without power": ("ssd1681", "off 3c=05", "unpowered"),
    "mirrored entry mode": ("ssd1681", f"11=01 45=01000000 4f=0100 {DRAW} run=f7", "mirror"),
    "mirrored scan": ("ssd1681", f"01=010001 {DRAW} run=f7", "mirror"),
    "too few gates": ("ssd1681", f"01=000000 {DRAW} run=f7", "geometry"),
    "interlaced scan": ("ssd1681", f"01=010002 {DRAW} run=f7", "geometry"),
    "one-byte X on the ssd1677": ("ssd1677", "44=0001 7f", "length"),
    "X in bytes on the ssd1677": ("ssd1677", f"44=00000100 {DRAW}", "address"),
    "X in bytes that looks aligned": ("ssd1677", f"44=00000700 {DRAW}", "address"),
    "the ssd1681's own window": ("ssd1681", "12 wait 24=00", "address"),
    "counter outside the window": ("ssd1683", "4e=02 24=00", "address"),
    "window against the entry mode": ("ssd1683", "11=01 24=00", "address"),
    "unwritten plane": ("ssd1681", "24=ffffff run=f7", "unwritten"),
    "unwritten baseline": ("ssd1681", f"24={PICTURE} run=ff", "unwritten"),
    "RAM after sleep mode 2": ("ssd1681", f"{DRAW} 10=03 reset 18=80 run=f7", "unwritten"),
    "RAM after a power cut": ("ssd1681", f"{DRAW} off on reset 18=80 run=f7", "unwritten"),
    "sleep mode 1 on the ssd1677": ("ssd1677", "10=01", "value"),
    "reversed scan on the ssd1677": ("ssd1677", "01=010001", "value"),
    "source voltage": ("ssd1683", "04=60a832", "value"),
    "supply level that the ssd1683 lacks": ("ssd1683", "run=c0 15=03 wait run=83", "value"),
    "one-byte 41 on the ssd1683": ("ssd1683", "41=01 7f", "length"),
    "too little data": ("ssd1683", "01=2b01 7f", "length"),
    "too much data": ("ssd1683", "1a=6e00 reset", "length"),
    "another controller's LUT": ("ssd1683", f"32={'00' * 153} 7f", "length"),
    "unknown command": ("ssd1677", "3f=22", "command"),
    "reset in a waveform": ("ssd1681", f"{DRAW} 22=f7 20 reset", "interrupted"),
    "power cut in a waveform": ("ssd1681", f"{DRAW} 22=f7 20 off", "interrupted"),
    "sleep with high voltage": ("ssd1681", f"{DRAW} run=f4 10=01", "high-voltage"),
    "power cut with high voltage": ("ssd1681", "run=c0 off", "high-voltage"),
    "display without high voltage": ("ssd1681", f"{DRAW} run=b5", "supply"),
    "detection without high voltage": ("ssd1681", "14=00", "supply"),
    "no waveform loaded": ("ssd1681", f"{DRAW} run=c7", "waveform"),
    "waveform of the other mode": ("ssd1681", f"{DRAW} run=b1 run=cf", "waveform"),
    "empty LUT": ("ssd1681", f"{DRAW} 32={'00' * 153} run=c7", "waveform"),
    "red on a mono ssd1683": ("ssd1683", f"24={PICTURE} 26={PICTURE} run=f7", "waveform"),
    "another panel's fast slot": ("waa0420", "47=f7 wait 21=4000 1a=64 run=d7", "waveform"),
    "grey in the wrong mode": ("waa0420", "1a=5a run=91 run=c7", "waveform"),
    "partial on colour glass": ("waa0213", "18=80 run=ff", "waveform"),
    "narrow sources on wide glass": (
        "waveshare-2in7-v2", "18=80 47=f7 wait 21=0080 run=f7", "geometry"),
    "OTP waveform on glass that has none": ("waveshare-3in7", "18=80 run=f7", "waveform"),
    "narrow sources on glass bonded from S0": (
        "waveshare-2in15b", "18=80 47=f7 wait 46=77 wait 21=0080 run=f7", "geometry"),
    "partial that needs a table": ("waveshare-2in13-v3", "18=80 run=ff", "waveform"),
    "the ssd1683's OTP command on another": ("ssd1680", "16=00", "command"),
    "the dithering engine": ("ssd1677", "25=00", "command"),
    "absent sensor": ("ssd1681", "18=48 run=b1", "temperature"),
}


def prepared(connect, name):
    host = connect(name, "strict", power=18)
    time.sleep(0.011)
    host.do(SETUP.get(name, ""))
    return host


@pytest.mark.parametrize("controller", SETUP)
def test_correct_traffic_draws_without_objection(connect, controller):
    host = prepared(connect, controller)
    host.do(f"{DRAW} run=f7 10=03 off")
    assert (host.pixels(), host.objections()) == (mono(PICTURE), set())


@pytest.mark.parametrize("case", CASES)
def test_objects_to(connect, case):
    name, script, keyword = CASES[case]
    host = prepared(connect, name)
    host.do(script)
    assert host.objections() == {keyword}


def test_objects_to_each_otp_command(connect):
    host = connect("ssd1683")
    for opcode in 0x08, 0x16, 0x17, 0x2A, 0x30, 0x36, 0x39:
        host.command(opcode)
        assert host.objections() == {"otp"}


def test_objects_to_haste(connect):
    host = connect("ssd1683", power=18)
    host.do("7f")
    assert host.objections() == {"unpowered"}
    time.sleep(0.011)
    host.pulse(0)
    assert host.objections() == {"reset"}
    host.reset_line.set(0)
    host.do("7f")
    assert host.objections() == {"reset"}


def test_objects_to_the_wrong_clock(connect):
    host = connect("ssd1683")
    for host.hz, expected in (20_000_000, set()), (20_000_001, {"clock"}):
        host.do("7f")
        assert host.objections() == expected
    for host.hz, expected in (2_500_000, set()), (2_500_001, {"clock"}):
        host.read(0x2F, 1)
        assert host.objections() == expected
    status = host.panel.status()
    assert (status["max_write_hz"], status["max_read_hz"]) == (20_000_001, 2_500_001)
    host.set_mode(THREE_WIRE | 1)
    host.do("7f")
    assert host.objections() == {"clock"}


def test_objects_to_a_bad_read(connect):
    host = connect("ssd1683")
    host.command(0x2F)
    host.dc.set(1)
    assert (host.transfer(read=1), host.objections()) == (b"\0", {"read"})
    host.command(0x2F, hold=True)
    assert (host.transfer(read=1), host.objections()) == (b"\0", {"read"})
    host.do("2f=00")
    assert host.objections() == {"read"}
    host.read(0x1B, 2)
    assert host.objections() == {"length"}
