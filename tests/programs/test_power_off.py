# SPDX-License-Identifier: GPL-2.0-only
"""The times that the manual gives for a battery project, on the simulator's clock."""

import json
import math
import re
import subprocess

import pytest

from rig.build import TOP
from support import recipes

TABLE = re.findall(r"^``(\S+)`` .* (\d+) +(\d+)$", (recipes.MANUAL / "recipes.rst").read_text(),
                   re.MULTILINE)
# The worst case is a new frame and the power-off, just as the refresh of another has begun.
PROGRAM = """
import ctypes, json, os, pathlib, time

def draw(word):
    with open("/dev/fb0", "wb") as panel:
        panel.write(word * (int(width) * int(height)))

folder = pathlib.Path("/sys/class/graphics/fb0")
width, height = (folder / "virtual_size").read_text().split(",")
(folder / "device/refresh_mode").write_text("full")
start = time.monotonic()
draw(b"\\xff" * 4)
(folder / "device/wait").write_text("1")
shown = time.monotonic()

draw(bytes(4))
os.system("echo 1 >/sys/class/graphics/fb0/device/wait &")
status = pathlib.Path("/sys/kernel/debug/epd-model/panel0/status")
while not json.loads(status.read_text())["high_voltage"]:
    time.sleep(0.01)
draw(b"\\xff" * 4)
time.sleep(0.1)
pathlib.Path("times").write_text(json.dumps([shown - start, time.monotonic()]))
os.sync()
ctypes.CDLL(None).reboot(0x4321FEDC)
"""


def test_the_table_has_each_kind_of_glass():
    assert len(TABLE) == 5


@pytest.mark.parametrize("panel, picture, power_off", TABLE)
def test_the_times_rounded_up(tmp_path, panel, picture, power_off):
    subprocess.run([TOP / "scripts/epd-sim", "--panel", panel, "--trace", "trace", "--report",
                    "report", "--", "/usr/bin/python3", "-c", PROGRAM],
                   cwd=tmp_path, stdin=subprocess.DEVNULL, check=True)
    report = json.loads((tmp_path / "report").read_text())
    assert [refresh["cut_short"] for refresh in report["refreshes"]] == [False] * 3
    assert report["status"]["asleep"]

    shown, asked = json.loads((tmp_path / "times").read_text())
    done = int((tmp_path / "trace").read_text().splitlines()[-1].split()[0]) / 1e6
    assert [math.ceil(shown), math.ceil(done - asked)] == [int(picture), int(power_off)]
