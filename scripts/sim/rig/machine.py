# SPDX-License-Identifier: GPL-2.0-only
"""On the host: boot user-mode Linux over the host's files, and run one command in it.

The two sides share a folder. It holds the job, the command's three streams and the results, as
plain files: the guest can open no pipe of the host's.
"""

import contextlib
import ctypes
import json
import os
import shutil
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Mapping, Sequence
from pathlib import Path
from typing import Any, NamedTuple

from . import build, klog, model

_PR_SET_PDEATHSIG = 1
# In the order of loading. Which of them are modules depends on the kernel.
_DRM_HELPERS = ("drm_kms_helper.ko", "clients/drm_client_lib.ko", "drm_shmem_helper.ko")


class Result(NamedTuple):
    """The status is None unless the command ended; the panel, unless there was one."""

    status: int | None
    error: str
    log: list[str]
    panel: model.Model | None

    @property
    def warnings(self) -> list[str]:
        return klog.warnings(self.log)


def _forward(source: int | None, folder: Path) -> None:
    """Append input to the spool, and mark its end."""
    with contextlib.suppress(OSError), open(folder / "stdin", "ab", buffering=0) as spool:
        # Reading a terminal would stop a job in the background.
        if source is not None and (not os.isatty(source) or os.tcgetpgrp(source) == os.getpgrp()):
            while data := os.read(source, 1 << 20):
                spool.write(data)
    with contextlib.suppress(OSError):
        (folder / "stdin-ended").touch()


def _prepare(folder: Path, parts: build.Parts, job: Mapping[str, Any]) -> None:
    (folder / "bin").mkdir()
    for tool in ("epdctl", "epd-waveform"):
        (folder / "bin" / tool).symlink_to(build.TOP / "scripts" / tool)
    for name in ("stdin", "stdout", "stderr"):
        (folder / name).touch()
    env = {**os.environ, **job["env"],
           "PATH": f"{folder}/bin:{os.environ.get('PATH', os.defpath)}:/usr/sbin:/sbin",
           "EPD_SIM_MODULE": str(parts.driver / "ssd16xx-epd.ko"),
           "EPD_SIM_TREES": str(parts.trees)}
    helpers = (parts.kernel / "drivers/gpu/drm" / name for name in _DRM_HELPERS)
    (folder / "job").write_text(json.dumps({
        **job, "env": env, "cwd": os.getcwd(),
        "modules": [*(str(helper) for helper in helpers if helper.exists()),
                    str(parts.model / "epd-model.ko")]}))
    (folder / "init").write_text(
        f"import sys\nsys.path[0] = {str(build.TOP / 'scripts/sim')!r}\n"
        f"from rig import guest\nguest.main({str(folder)!r})\n")


def _boot(folder: Path, parts: build.Parts, realtime: bool) -> "subprocess.Popen[bytes]":
    prctl = ctypes.CDLL(None).prctl
    with open(folder / "log", "wb") as log:
        return subprocess.Popen(
            [parts.kernel / "linux", "mem=1G", "rootfstype=hostfs", "rootflags=/", "rw",
             f"dtb={parts.trees}/base.dtb", f"uml_dir={folder}", "log_buf_len=4M",
             "con=null", "con0=null,fd:1", "ignore_loglevel", "no_console_suspend",
             "ssl=null", "kunit.enable=1", "kunit.autorun=1",
             *([] if realtime else ["time-travel=inf-cpu"]),
             "init=/usr/bin/python3", "--", f'"{folder}/init"'],
            stdin=subprocess.DEVNULL, stdout=log, stderr=log,
            start_new_session=True, preexec_fn=lambda: prctl(_PR_SET_PDEATHSIG, signal.SIGKILL))


def run(folder: Path, parts: build.Parts, command: Sequence[str], *,
        panel: Mapping[str, Any] | None = None, env: Mapping[str, str] | None = None,
        realtime: bool = False, streams: tuple[int | None, int, int] = (None, 1, 2),
        timeout: float = float("inf"),
        follow: Callable[[model.Model], None] | None = None) -> Result:
    """Run a command, with an empty folder to work in. The timeout is in the host's seconds.

    follow() is given the panel, of which only the glass can be read, whenever that has changed.
    """
    panel = panel and {**panel, "follow": bool(follow)}
    _prepare(folder, parts, {"command": list(command), "panel": panel, "env": env or {},
                             "realtime": realtime})
    deadline = time.monotonic() + timeout
    kernel = _boot(folder, parts, realtime)
    threading.Thread(target=_forward, args=(streams[0], folder), daemon=True).start()

    with contextlib.ExitStack() as stack:
        pairs = [(stack.enter_context(open(folder / name, "rb")),
                  stack.enter_context(open(fd, "wb", closefd=False)))
                 for name, fd in zip(("stdout", "stderr"), streams[1:])]
        try:
            running, followed = True, b""
            while running and time.monotonic() < deadline:
                time.sleep(0.05)
                running = kernel.poll() is None
                for source, sink in pairs:
                    shutil.copyfileobj(source, sink)
                    sink.flush()
                live = folder / "live/glass"
                if follow and live.exists() and (glass := live.read_bytes()) != followed:
                    followed = glass
                    follow(model.Model(live.parent))
        finally:
            # Each process of the guest is one of the host's too.
            with contextlib.suppress(ProcessLookupError):
                os.killpg(kernel.pid, signal.SIGKILL)
            kernel.wait()

    outcome: dict[str, Any] = {
        "status": None, "error": f"no end after {timeout:.0f} s" if running else ""}
    with contextlib.suppress(FileNotFoundError):
        outcome.update(json.loads((folder / "outcome").read_text()))
    saved = [model.Model(folder / name) for name in ("settled", "panel0")
             if (folder / name / "status").exists()]
    return Result(outcome["status"], outcome["error"],
                  (folder / "log").read_text(errors="replace").splitlines(),
                  saved[0] if saved else None)
