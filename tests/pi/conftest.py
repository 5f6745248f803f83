# SPDX-License-Identifier: GPL-2.0-only
"""Tests share one boot a kernel. Each starts with one panel, no monitor and the console off."""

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
from monitor import Monitor
from panel import Panel
from rig import klog
from terminal import Terminal

KERNELS = {"usual": "6.12", "oldest": "6.1"}
_seeds = itertools.count()


def pytest_configure(config):
    config.addinivalue_line("markers", "oldest: run this on the oldest kernel too")


def pytest_collection_modifyitems(items):
    def on_oldest(item):
        return hasattr(item, "callspec") and item.callspec.params.get("kernel") == "oldest"

    items[:] = [item for item in items if not on_oldest(item) or item.get_closest_marker("oldest")]


@pytest.fixture(scope="session", params=KERNELS)
def kernel(request):
    return KERNELS[request.param]


@pytest.fixture(scope="session")
def output(kernel):
    folder = image.TOP / "build/pi" / kernel
    shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(parents=True)
    return folder


@pytest.fixture(scope="session")
def pi(kernel, output):
    with tempfile.TemporaryDirectory(prefix="epd-pi-") as scratch:
        parts = image.build(kernel, Path(scratch))
        with machine.boot(parts.kernel, parts.tree, parts.initramfs, output / "kernel.log") as pi:
            assert pi.run("uname -r").startswith(f"{kernel}.")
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
def panel(pi, panels, boot, output, request):
    """The waa0420. A breach, a failed refresh or a kernel warning fails the test."""
    first = panels[0]
    yield first
    first.settled().save(output / f"{request.node.originalname}.png")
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
def second(pi, panels, output, request):
    """The waa0213, which has red ink, is turned by 90 degrees and has the console flag."""
    panels[1].bind()
    yield panels[1]
    panels[1].unbind()
    panels[1].glass().save(output / f"{request.node.originalname}-second.png")


@pytest.fixture
def hdmi(pi, panel):
    """A monitor for the test to plug in. Afterwards the panel is fb0 again, with the console."""
    monitor = Monitor(pi)
    yield monitor
    first = monitor.fb == "/dev/fb0"
    if first:
        panel.unbind()
    else:
        pi.run(f"epdctl -d {panel.name} console on")
    monitor.unplug()
    if first:
        panel.bind()


@pytest.fixture
def monitor(hdmi):
    """A monitor that is plugged in, and so has the console."""
    hdmi.plug()
    return hdmi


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
