# SPDX-License-Identifier: GPL-2.0-only
"""All tests share one boot. Each starts with one panel, no monitor and the console off."""

import io
import itertools
import shutil
import tempfile
from pathlib import Path
from types import SimpleNamespace

import pytest

import cards
import image
import machine
from panel import Panel
from rig import klog
from terminal import Terminal

OUTPUT = image.TOP / "build/pi"
_seeds = itertools.count()


@pytest.fixture(scope="session")
def pi():
    shutil.rmtree(OUTPUT, ignore_errors=True)
    OUTPUT.mkdir(parents=True)
    with tempfile.TemporaryDirectory(prefix="epd-pi-") as scratch:
        parts = image.build(Path(scratch))
        with machine.boot(parts.kernel, parts.tree, parts.initramfs, OUTPUT / "kernel.log") as pi:
            yield pi


@pytest.fixture(scope="session")
def panels(pi):
    return [Panel(pi, name, f"spi0.{select}") for select, name in enumerate(image.PANELS)]


@pytest.fixture(scope="session")
def boot(pi, panels):
    """What booting with two panels did. The second is then put aside."""
    for panel in panels:
        panel.settled()
    facts = SimpleNamespace(
        log=pi.run("dmesg --read-clear"),
        refreshes=[panel.refreshes() for panel in panels],
        names=pi.run("cd /dev/epd; for name in *; do echo $name $(realpath $name); done"),
        access=pi.run(f"stat -c '%G %A' {' '.join(f'{p.sysfs}/wait' for p in panels)}"))
    panels[1].unbind()
    return facts


@pytest.fixture(autouse=True)
def panel(pi, panels, boot, request):
    """The waa0420. A breach, a failed refresh or a kernel warning fails the test."""
    first = panels[0]
    yield first
    first.settled().save(OUTPUT / f"{request.node.originalname}.png")
    first.set("console", 0)
    first.set("invert", 0)
    first.settled()
    log = pi.run("dmesg --read-clear")
    print(log)
    problems = klog.warnings(log.splitlines())
    for each in panels:
        problems += each.breaches()
        each.write("breaches", "clear")
    assert problems == []
    assert first.get("failures") == "0"


@pytest.fixture
def second(pi, panels, request):
    """The waa0213, which has red ink, is turned by 90 degrees and has the console flag."""
    panels[1].bind()
    yield panels[1]
    panels[1].unbind()
    panels[1].glass().save(OUTPUT / f"{request.node.originalname}-second.png")


@pytest.fixture
def monitor(pi, panel):
    """The device of another framebuffer, which has the console."""
    driver = "/sys/bus/platform/drivers/simple-framebuffer"
    pi.run(f"echo 3d000000.monitor >{driver}/bind; epdctl -d {panel.name} console off")
    number, = (line.split()[0] for line in pi.run("cat /proc/fb").splitlines() if "simple" in line)
    yield f"/dev/fb{number}"
    pi.run(f"epdctl -d {panel.name} console on; echo 3d000000.monitor >{driver}/unbind")


@pytest.fixture
def terminal(pi):
    pi.run("chvt 1")
    return Terminal(pi)


@pytest.fixture
def photo(pi):
    """A test card that no earlier test has shown, which is photo.png in the guest."""
    card = cards.card((400, 300), seed=next(_seeds))
    file = io.BytesIO()
    card.save(file, "PNG")
    pi.write("/tmp/photo.png", file.getvalue())
    return card
