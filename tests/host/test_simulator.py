# SPDX-License-Identifier: GPL-2.0-only
"""scripts/epd-sim as its users meet it, and what needs a whole boot: powering off."""

import json
import os
import random
import re
import subprocess
import time

import pytest
from PIL import Image, ImageSequence

from rig.build import TOP, need

POWER_OFF, RESTART = 0x4321FEDC, 0x1234567


@pytest.fixture
def sim(tmp_path):
    folder = tmp_path / "a folder"
    folder.mkdir()

    def sim(options, script, **more):
        return subprocess.run([TOP / "scripts/epd-sim", *options.split(), "--", "sh", "-c", script],
                              cwd=folder, capture_output=True, **{"input": b"", **more})

    sim.folder = folder
    return sim


def noise(folder, name, seed):
    image = Image.frombytes("1", (200, 200), random.Random(seed).randbytes(5000)).convert("RGB")
    (folder / name).write_bytes(image.tobytes("raw", "BGRX"))
    return image


def test_streams_status_folder_and_environment_pass_through(sim):
    data = random.Random(1).randbytes(300000)
    result = sim("--panel waa0154", 'cat; echo "$PWD $WORD" >/dev/stderr; echo made >file; exit 7',
                 input=data, env={**os.environ, "WORD": "two words"})
    assert (result.returncode, result.stdout) == (7, data)
    assert result.stderr.decode().endswith(f"{sim.folder} two words\n")
    assert (sim.folder / "file").read_text() == "made\n"


def test_input_that_comes_late_arrives():
    with subprocess.Popen([TOP / "scripts/epd-sim", "--panel", "waa0154", "--", "cat"],
                          stdin=subprocess.PIPE, stdout=subprocess.PIPE, bufsize=0) as process:
        for line in (b"first\n", b"second\n"):
            process.stdin.write(line)
            assert process.stdout.readline() == line
    assert process.returncode == 0


def test_the_outputs_show_the_panel_at_rest(sim):
    image = noise(sim.folder, "frame", 1)
    result = sim("--panel waa0154 --param rotate=180 --glass g.png --trace t --report r.json",
                 "cat frame >/dev/fb0; test -c /dev/dri/card0 && epdctl status")
    assert result.returncode == 0 and b"waa0154" in result.stdout
    assert Image.open(sim.folder / "g.png").tobytes() == image.rotate(180).tobytes()

    report = json.loads((sim.folder / "r.json").read_text())
    assert [refresh["kind"] for refresh in report["refreshes"]] == ["full"]
    assert report["status"]["claimed"]
    assert report["status"]["asleep"] and report["breaches"] == report["kernel_warnings"] == []
    trace = (sim.folder / "t").read_text()
    assert re.search(r"^\d+ RST 0\n\d+ RST 1\n", trace, re.M)
    assert re.search(r"^\d+ CMD 10\n\d+ DATA 01\n", trace, re.M)


def test_the_film_has_the_flashes_and_shortens_the_rests(sim):
    first = noise(sim.folder, "first", 1)
    second = first.copy()
    second.paste("black", (8, 16, 40, 32))
    (sim.folder / "second").write_bytes(second.tobytes("raw", "BGRX"))
    result = sim("--panel waa0154 --film f.gif",
                 "cat first >/dev/fb0; sleep 600; cat second >/dev/fb0")
    assert result.returncode == 0, result.stderr

    with Image.open(sim.folder / "f.gif") as film:
        frames = [(frame.convert("RGB").tobytes(), frame.info["duration"])
                  for frame in ImageSequence.Iterator(film)]
    white, black = (Image.new("RGB", first.size, ink) for ink in ("white", "black"))
    negative = first.point(lambda value: 255 - value)
    # The full waveform takes 2 s and the partial 0.26 s.
    assert frames == [(image.tobytes(), ms) for image, ms in (
        (white, 500), (negative, 500), (black, 500), (white, 500), (black, 500), (first, 3260),
        (second, 3000))]


def test_in_real_time_the_glass_file_follows_each_refresh(sim):
    image, file = noise(sim.folder, "frame", 1), sim.folder / "g.png"
    with subprocess.Popen([TOP / "scripts/epd-sim", "--panel", "waa0154", "--realtime", "--glass",
                           file, "--", "sh", "-c", "cat frame >/dev/fb0; cat"],
                          cwd=sim.folder, stdin=subprocess.PIPE) as process:
        deadline = time.monotonic() + 600
        while not file.exists() or Image.open(file).tobytes() != image.tobytes():
            assert process.poll() is None and time.monotonic() < deadline
            time.sleep(0.1)
        followed = file.open("rb")
    with followed:
        assert process.returncode == 0
        assert not os.path.samestat(os.fstat(followed.fileno()), file.stat()), "written in place"
    assert sorted(os.listdir(sim.folder)) == ["frame", "g.png"]


def test_the_clock_is_virtual_unless_asked(sim):
    result = sim("--panel waa0154", "sleep 7200; cat /proc/uptime", timeout=3000)
    assert float(result.stdout.split()[0]) >= 7200
    assert b"time-travel" not in sim("--panel waa0154 --realtime", "cat /proc/cmdline").stdout


def test_the_links_in_dev_epd_follow_the_driver(sim):
    result = sim("--panel waa0154", """
        show() { for link in /dev/epd/*; do echo "${link##*/} $(readlink "$link")"; done; }
        show; stat -Lc '%G %a' /dev/epd/waa0154-fb
        rmmod ssd16xx-epd; sleep 1; test -e /dev/epd || echo gone
        insmod "$EPD_SIM_MODULE"; sleep 1; show""")
    links = ["spi0.0-card ../dri/card0", "spi0.0-fb ../fb0", "waa0154-card ../dri/card0",
             "waa0154-fb ../fb0"]
    assert result.stdout.decode().splitlines() == [*links, "video 660", "gone", *links]


def test_a_fault_reaches_the_program(sim):
    result = sim("--panel waa0154 --fault busy-stuck", "epdctl clear")
    assert result.returncode == 5 and b"busy-stuck: BUSY" in result.stderr


def test_spidev_leaves_the_driver_out_and_a_breach_fails_the_run(sim):
    result = sim("--panel waa0154 --spidev",
                 r"ls /dev/gpiochip0 /dev/fb0; printf '\060' >/dev/spidev0.0")
    assert result.stdout == b"/dev/gpiochip0\n"
    assert result.returncode == 125 and b"protocol breach" in result.stderr


def test_another_panel_can_be_fitted_and_only_harm_to_it_fails_the_run(sim):
    for opcode, status in ("240", 0), ("060", 125):
        result = sim("--panel waa0154 --fitted waa0420 --spidev --glass g.png",
                     rf"printf '\{opcode}' >/dev/spidev0.0")
        assert result.returncode == status, result.stderr
    assert b"could have programmed" in result.stderr
    assert Image.open(sim.folder / "g.png").size == (400, 300)


def test_a_kernel_warning_fails_the_run(sim):
    result = sim("--panel waa0154", "echo 'WARNING: made up' >/dev/kmsg")
    assert result.returncode == 125 and b"made up" in result.stderr


@pytest.mark.parametrize("options, status, words", [
    ("--panel waa9999", 2, "waa0420"), ("--panel waa0154 --param turn=90", 2, "rotate"),
    ("--panel waa0154 --glass nowhere/g.png", 2, "nowhere/g.png"),
    ("--panel waa0154 --fault gremlins", 125, "no fault 'gremlins'"),
    ("--panel generic --param width=500,height=100", 125, "solomon,width must be"),
    ("--panel waa0154 --param rotate=45", 125, "rotation must be")])
def test_bad_input_is_named(sim, options, status, words):
    result = sim(options, "true")
    assert result.returncode == status and words in result.stderr.decode()


@pytest.mark.parametrize("how, clear, white", [
    (POWER_OFF, "off", False), (POWER_OFF, "on", True), (RESTART, "on", False)])
def test_shutting_down_in_a_refresh(sim, how, clear, white):
    noise(sim.folder, "first", 1)
    last = noise(sim.folder, "last", 2)
    result = sim(f"--panel waa0154 --param clear-on-shutdown={clear} --glass g.png --report r.json",
                 f"exec 3<>/dev/fb0 4<>/dev/dri/card0; cat first >/dev/fb0; sleep 1; "
                 "cat last >&3; "
                 f"/usr/bin/python3 -c 'import ctypes as c; c.CDLL(None).reboot({how})'")
    assert result.returncode == 0, result.stderr
    wanted = Image.new("RGB", last.size, "white") if white else last
    assert Image.open(sim.folder / "g.png").tobytes() == wanted.tobytes()
    report = json.loads((sim.folder / "r.json").read_text())
    assert [refresh["cut_short"] for refresh in report["refreshes"]] == [False, False]
    assert report["status"]["asleep"] and not report["status"]["high_voltage"]
    assert not report["status"]["claimed"], "the SPI host did not remove its device"


@pytest.mark.parametrize("clear, ink", [("off", "red"), ("on", "white")])
def test_shutting_down_in_a_refresh_of_colour_glass(sim, clear, ink):
    for name in "yellow", "red":
        (sim.folder / name).write_bytes(Image.new("RGB", (122, 250), name).tobytes("raw", "BGRX"))
    result = sim(f"--panel waveshare-2in13g --param clear-on-shutdown={clear} --glass g.png "
                 "--report r.json", "cat yellow >/dev/fb0; sleep 12; cat red >/dev/fb0; "
                 f"/usr/bin/python3 -c 'import ctypes as c; c.CDLL(None).reboot({POWER_OFF})'")
    assert result.returncode == 0, result.stderr
    assert Image.open(sim.folder / "g.png").tobytes() == Image.new("RGB", (122, 250), ink).tobytes()
    report = json.loads((sim.folder / "r.json").read_text())
    assert [refresh["cut_short"] for refresh in report["refreshes"]] == [False, False]
    assert report["status"]["asleep"] and not report["status"]["high_voltage"]


def test_make_demo_draws_a_photograph(tmp_path):
    need("make")
    subprocess.run(["make", "demo", "PANEL=waa0213", f"BUILD={tmp_path}"], cwd=TOP, check=True,
                   stdin=subprocess.DEVNULL)
    glass = Image.open(tmp_path / "demo-waa0213.png")
    assert glass.size == (122, 250)
    assert {colour for _, colour in glass.getcolors()} == {(0, 0, 0), (255, 0, 0), (255, 255, 255)}
