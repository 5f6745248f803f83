# SPDX-License-Identifier: GPL-2.0-only
"""The tutorial and the recipes, word for word, on a Pi that boots with systemd.

The tests tell one story in one boot, which the last of them ends. The Pi starts as its owner would
have left it the evening before, with the overlay set up and the units enabled.
"""

import hashlib
import io
import itertools
import re
import shlex
import shutil
import tempfile
from pathlib import Path

import pytest
from PIL import Image

import cards
import image
import machine
from panel import Panel, assert_same, eventually
from rig import klog, overlay
from support import recipes

NAME, PARAMETERS, SIZE = "waveshare-2in13-v4", "power-gpio=18,rotate=90", (122, 250)
WIRING = "bus=0 cs=0 reset=17 dc=25 busy=24 power=18"
FILES = ("update-panel", "update-panel.service", "update-panel.timer", "my-display.service",
         "update-and-off.service")
LOG = image.TOP / "build/pi/systemd.log"
_seeds = itertools.count()


def photograph(turned=True):
    """A new test card as a file, and as the glass must show it.

    The file is a PNG, which is exact. epdctl goes by the contents, and not by the name.
    """
    glass, file = cards.card(SIZE, seed=next(_seeds)), io.BytesIO()
    cards.turned(glass, 270 if turned else 0).save(file, "PNG")
    return file.getvalue(), glass


FIRST_FILE, FIRST_GLASS = photograph()


def prepare(root):
    shutil.copytree(Path(__file__).with_name("guest"), root)
    evening = recipes.text("enable-timer") + recipes.text("enable-battery")
    files = {**{recipes.path(name): recipes.text(name).encode() for name in FILES},
             "/last-evening": evening.replace("sudo ", "").replace(" --now", "").encode(),
             "/home/pi/photo.jpg": FIRST_FILE,
             "/boot/firmware/config.txt": b"dtparam=audio=on\n"}
    for name, data in files.items():
        (root / name[1:]).parent.mkdir(parents=True, exist_ok=True)
        (root / name[1:]).write_bytes(data)
    overlay.build(NAME, root / "boot/firmware/overlays")


@pytest.fixture(scope="module")
def pi():
    LOG.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(prefix="epd-pi-") as scratch:
        prepare(Path(scratch, "root"))
        parts = image.build("6.12", Path(scratch), {NAME: (PARAMETERS, WIRING)})
        with machine.boot(parts.kernel, parts.tree, parts.initramfs, LOG, "/init-systemd") as pi:
            yield pi


@pytest.fixture
def panel(pi):
    """In place of the other tests' panel, which is theirs to set up and to check."""
    return Panel(pi, NAME, "spi0.0")


def follow(pi, recipe):
    """Type a block at the owner's prompt. Its reboot is the one that began this run."""
    script = recipes.text(recipe).replace("sudo reboot\n", "")
    return pi.run("cd /home/pi; setpriv --reuid pi --regid pi --init-groups "
                  f"env HOME=/home/pi sh -ec {shlex.quote(script)}")


def save(pi, path, data):
    pi.run(f"mkdir -p {Path(path).parent}")
    pi.write(path, data)


def new_photo(pi, path):
    data, glass = photograph()
    pi.write(path, data)
    return glass


def unit(pi, name, fact):
    return pi.run(f"systemctl show --value -p {fact} {name}").strip()


def reaches(pi, name, fact, value):
    def check():
        assert unit(pi, name, fact) == value

    eventually(check)


def test_the_timer_draws_at_boot_however_late_the_panel_comes(pi, panel):
    reaches(pi, "update-panel.timer", "SubState", "running")
    assert re.search(r"update-panel.service +start +waiting", pi.run("systemctl list-jobs"))
    pi.run("udevadm settle; echo 1 >/sys/bus/spi/drivers_autoprobe; "
           "echo spi0.0 >/sys/bus/spi/drivers_probe")
    reaches(pi, "update-panel.timer", "SubState", "waiting")
    assert unit(pi, "update-panel", "Result") == "success", pi.run("journalctl -u update-panel")
    assert_same(panel.glass(), FIRST_GLASS)
    assert panel.kinds() == ["full"]


def test_the_battery_unit_is_held_off_by_its_file(pi):
    reaches(pi, "multi-user.target", "ActiveState", "active")
    assert unit(pi, "update-and-off", "ConditionTimestampMonotonic") != "0"
    assert unit(pi, "update-and-off", "ConditionResult") == "no"


def test_the_tutorial_sets_up_what_has_booted_and_shows_a_picture(pi, panel):
    assert re.findall(r"^(\S+) +122x250", follow(pi, "find"), re.MULTILINE)[0] == NAME
    follow(pi, "setup")
    follow(pi, "rotate")
    line, = re.findall(rf"dtoverlay=epd-{NAME},(.*)", pi.read("/boot/firmware/config.txt").decode())
    assert sorted(line.split(",")) == PARAMETERS.split(",")

    glass = new_photo(pi, "/home/pi/photo.jpg")
    follow(pi, "show")
    assert_same(panel.glass(), glass)


def test_the_timer_draws_on_the_hour(pi, panel):
    glass = new_photo(pi, "/home/pi/photo.jpg")
    follow(pi, "enable-timer")
    pi.run("date -s '+62 minutes'")
    panel.shows(glass)
    reaches(pi, "update-panel.timer", "SubState", "waiting")
    follow(pi, "disable-timer")
    assert unit(pi, "update-panel.timer", "ActiveState") == "inactive"


SANDBOXED = """
import os, subprocess, time
from PIL import Image

def may(path):
    try:
        os.close(os.open(path, os.O_WRONLY | os.O_CREAT))
    except OSError:
        return False
    return True

with open("/dev/epd/spi0.0-fb", "wb") as panel:
    panel.write(Image.open("/opt/my-display/photo").convert("RGB").tobytes("raw", "BGRX"))
subprocess.run("epdctl set ghost-limit 7 && epdctl wait", shell=True, check=True)
print("may:", *filter(may, {paths!r}), flush=True)
time.sleep(3600)
"""


def test_the_service_draws_from_its_sandbox(pi, panel):
    allowed = ["/var/lib/my-display/state", "/dev/epd/spi0.0-card"]
    # Only the sandbox keeps it from these.
    denied = ["/srv/open", "/home/open", "/dev/uinput", "/sys/bus/spi/drivers_autoprobe"]
    pi.run(f"touch /srv/open /home/open; chmod 666 {' '.join(denied)}")
    save(pi, "/opt/my-display/main.py", SANDBOXED.format(paths=allowed + denied).encode())
    glass = new_photo(pi, "/opt/my-display/photo")
    follow(pi, "enable-service")

    def reported():
        journal = pi.run("journalctl -o cat -u my-display")
        assert f"may: {' '.join(allowed)}\n" in journal, journal

    eventually(reported)
    assert_same(panel.glass(), glass)
    assert panel.get("ghost_limit") == "7"


FOR_WAVESHARE = b"""
import time
from PIL import Image
from waveshare_epd import epd2in13_V4

epd = epd2in13_V4.EPD()
epd.init_fast()
epd.display_fast(epd.getbuffer(Image.open("/opt/my-display/photo")))
time.sleep(3600)
"""


def test_the_service_serves_a_program_for_waveshares_library(pi, panel):
    data, glass = photograph(turned=False)
    save(pi, "/opt/my-display/photo", data)
    save(pi, "/opt/my-display/main.py", FOR_WAVESHARE)
    save(pi, recipes.path("override.conf"), recipes.text("override.conf").encode())
    follow(pi, "restart-service")
    panel.shows(glass)
    assert panel.kinds()[-1] == "fast"
    pi.run("systemctl stop my-display")
    assert unit(pi, "my-display", "Result") == "success"


def test_a_unit_borrows_the_panel_and_the_device_comes_back(pi):
    pi.write("/etc/systemd/system/borrow.service", b"[Service]\nType=oneshot\n"
             b"ExecStart=/usr/bin/epdctl run --spidev -- test -c /dev/spidev0.0\n")
    pi.run("systemctl start borrow")
    reaches(pi, "dev-epd-spi0.0.device", "ActiveState", "active")


def test_a_container_draws(pi, panel):
    # There is no network to pull an image from, so this one has the Pi's own Python.
    pi.run("""
        mount -t tmpfs tmpfs /var/lib/containers --mkdir
        libraries=$(ldd /usr/bin/python3.11 /usr/lib/python3/dist-packages/PIL/_imaging.*.so \\
                    /usr/lib/python3.11/lib-dynload/_ctypes.*.so | grep -o '/[^ ]* ' | sort -u)
        tar -chf /tmp/image.tar --exclude '*.a' /usr/bin/python3 /usr/lib/python3.11 \\
            /usr/lib/python3/dist-packages/PIL $libraries""")
    pi.run("podman import /tmp/image.tar my-image; rm /tmp/image.tar")
    glass = new_photo(pi, "/home/pi/photo.jpg")
    follow(pi, "container")
    assert_same(panel.glass(), glass)


def test_the_battery_unit_draws_and_powers_off(pi, panel):
    # How the model records this photograph.
    glass = new_photo(pi, "/srv/photos/photo.jpg")
    pi.run("update-panel")
    assert_same(panel.glass(), glass)
    record = hashlib.sha256((panel.folder / "glass").read_bytes()).hexdigest()
    pi.run("epdctl clear")
    assert_same(panel.glass(), Image.new("RGB", glass.size, "white"))
    assert panel.get("failures") == "0"
    follow(pi, "start-battery")

    def off():
        assert "reboot: " in LOG.read_text(errors="replace")

    eventually(off)
    log = LOG.read_text(errors="replace")
    assert f"last look: poweroff {record}  - breaches: 0" in log
    assert klog.warnings(log.splitlines()) == []
