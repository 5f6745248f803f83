# SPDX-License-Identifier: GPL-2.0-only
"""Traffic that is known to work on glass must work on the model.

$SSD16XX_TRACES names a folder of PANEL.CASE.trace files, each with its PANEL.CASE.png.
"""

import os
import time
from pathlib import Path

from PIL import Image

import cards
from model_host import connect_fixture  # noqa: F401

# The vendor's library really does set the address counters while it loads a waveform.
BREACHES = {"waa0154.full": ["busy: command 4e", "busy: command 4f"]}


def replay(host, trace):
    host.hz = 4_000_000
    events = [line.split() for line in trace.read_text().splitlines() if line[:1].isdigit()]
    before = 0
    for us, event, argument in (event for event in events if len(event) == 3):
        if event == "RST" or int(us) - before > 1000 and event == "CMD":
            time.sleep((int(us) - before) / 1e6)
        before = int(us)
        if event == "RST":
            host.reset_line.set(int(argument))
        elif event == "CMD":
            host.command(int(argument, 16))
        elif event == "DATA":
            host.data(bytes.fromhex(argument))
        elif (event, argument) == ("BUSY", "0"):
            host.wait()


if "SSD16XX_TRACES" in os.environ:
    def pytest_generate_tests(metafunc):
        traces = sorted(Path(os.environ["SSD16XX_TRACES"]).glob("*.trace"))
        assert traces, "$SSD16XX_TRACES holds no trace"
        metafunc.parametrize("trace", traces, ids=lambda trace: trace.stem)

    def test_a_trace_gives_exactly_its_picture(connect, trace):
        name, case = trace.stem.split(".")
        host = connect(name)
        replay(host, trace)

        cards.assert_same(host.panel.glass(), Image.open(trace.with_suffix(".png")).convert("RGB"))
        assert host.last()["kind"] == case
        assert host.panel.status()["asleep"]
        breaches = [" ".join(line.split()[1:4]) for line in host.panel.breaches()]
        assert breaches == BREACHES.get(trace.stem, [])
        host.objections()
