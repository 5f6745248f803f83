# SPDX-License-Identifier: GPL-2.0-only
"""Let a benchmark run itself inside the simulator."""

import os
import sys
import tempfile
from pathlib import Path

from rig import build, machine
from rig.board import insmod


def run_inside(function):
    """Start the calling script again in the guest, where this calls the function."""
    if "--in-guest" in sys.argv:
        insmod(os.environ["EPD_SIM_MODULE"])
        sys.exit(function())
    with tempfile.TemporaryDirectory() as folder:
        result = machine.run(Path(folder), build.parts("plain"),
                             [sys.executable, os.path.abspath(sys.argv[0]), "--in-guest"],
                             env={"PYTHONPATH": ":".join(sys.path)})
    print(*result.warnings, result.error, sep="\n")
    sys.exit(result.status != 0 or bool(result.warnings))
