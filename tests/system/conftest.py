# SPDX-License-Identifier: GPL-2.0-only
import os
from pathlib import Path

import pytest

from rig.board import DRIVER, Board, insmod


@pytest.fixture
def board():
    """An empty board with the driver loaded. A breach or a kernel warning fails the test."""
    bench = Board()
    if not DRIVER.exists():
        insmod(os.environ["EPD_SIM_MODULE"])
    yield bench
    assert bench.close() == []


def pytest_collection_modifyitems(items):
    """The search for leaks comes after all that could leak."""
    items.sort(key=lambda item: Path(item.fspath).name == "test_leaks.py")
