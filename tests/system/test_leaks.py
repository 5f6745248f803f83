# SPDX-License-Identifier: GPL-2.0-only
"""Runs last: none of the other tests has leaked the kernel's memory."""

import time
from pathlib import Path

from rig.board import rmmod


def test_kmemleak_finds_nothing(board):
    kmemleak = Path("/sys/kernel/debug/kmemleak")
    rmmod()
    # An object counts once it is five seconds old and has not changed between two scans.
    for _ in range(2):
        time.sleep(6)
        kmemleak.write_text("scan")
    # Newer kernels never free the name of a pin that user space has exported.
    leaks = [leak for leak in kmemleak.read_text().split("unreferenced object")[1:]
             if "gpiod_export+" not in leak]
    assert not leaks, "".join(leaks)
