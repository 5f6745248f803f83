# SPDX-License-Identifier: GPL-2.0-only
"""Each test boots the simulator, whose virtual clock does not depend on the host's load."""

import json
import subprocess
from pathlib import Path
from typing import NamedTuple

import pytest
from PIL import Image

TOP = Path(__file__).resolve().parents[2]
OUTPUT = TOP / "build/programs"
# This only keeps a broken run from hanging.
TIMEOUT_S = 600


class Run(NamedTuple):
    output: str
    glass: Image.Image
    kinds: list[str]


@pytest.fixture
def simulate(tmp_path, request):
    """Run a shell script on a panel. A failure, a breach or a kernel warning fails the test."""
    OUTPUT.mkdir(parents=True, exist_ok=True)
    glass, report = OUTPUT / f"{request.node.name}.png", tmp_path / "report.json"

    def run(script, panel, *params):
        result = subprocess.run(
            [TOP / "scripts/epd-sim", "--panel", panel, *(f"--param={each}" for each in params),
             "--glass", glass, "--report", report, "--", TOP / "tests/programs/session", script],
            cwd=tmp_path, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
            timeout=TIMEOUT_S)
        print(result.stdout)
        assert result.returncode == 0
        return Run(result.stdout, Image.open(glass).convert("RGB"),
                   [refresh["kind"] for refresh in json.loads(report.read_text())["refreshes"]])

    return run
