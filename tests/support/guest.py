# SPDX-License-Identifier: GPL-2.0-only
"""Run benchmarks inside the simulator."""

import os
import sys
import tempfile
from pathlib import Path

from rig import build, machine
from rig.board import insmod


def run(parts, command, **options):
    """Run a command in a guest that can import what this script can."""
    with tempfile.TemporaryDirectory() as folder:
        return machine.run(Path(folder), parts, command, env={"PYTHONPATH": ":".join(sys.path)},
                           **options)


def run_inside(function):
    """Start the calling script again in the guest, where this calls the function."""
    if "--in-guest" in sys.argv:
        insmod(os.environ["EPD_SIM_MODULE"])
        sys.exit(function())
    result = run(build.parts("plain"),
                 [sys.executable, os.path.abspath(sys.argv[0]), "--in-guest"])
    print(*result.warnings, result.error, sep="\n")
    sys.exit(result.status != 0 or bool(result.warnings))
