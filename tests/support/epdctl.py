# SPDX-License-Identifier: GPL-2.0-only
"""Run epdctl inside the test's process, which saves starting Python in the guest."""

import contextlib
import importlib
import io
import sys
from pathlib import Path
from types import ModuleType
from typing import NamedTuple

REPOSITORY = Path(__file__).resolve().parents[2]
SCRIPT = REPOSITORY / "scripts/epdctl"
sys.path.insert(0, str(SCRIPT.parent))


class Result(NamedTuple):
    status: int
    out: str
    err: str


def module(name: str) -> ModuleType:
    return importlib.import_module(f"epdctl_lib.{name}")


def epdctl(*args: object, root: Path = Path("/")) -> Result:
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        status = module("cli").main([str(arg) for arg in args], str(root))
    return Result(status, out.getvalue(), err.getvalue())
