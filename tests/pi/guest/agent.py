# SPDX-License-Identifier: GPL-2.0-only
"""The tests' hands in the guest: one JSON request a line on a serial port, one answer a line."""

import base64
import contextlib
import fcntl
import json
import os
import signal
import struct
import subprocess
import sys
import tempfile
import time
import traceback
import tty
import zlib
from pathlib import Path
from typing import IO

GRACE_S = 20
UI_DEV_CREATE, UI_DEV_SETUP = 0x5501, 0x405C5503
UI_SET_EVBIT, UI_SET_KEYBIT = 0x40045564, 0x40045565
EV_SYN, EV_KEY = 0, 1
# The key code at which each row of a US keyboard starts.
ROWS = {2: "1234567890-=\b\tqwertyuiop[]\n", 30: "asdfghjkl;'", 44: "zxcvbnm,./", 57: " "}
KEYS = {key: code for first, row in ROWS.items() for code, key in enumerate(row, first)}


def plug_in_keyboard() -> int:
    keyboard = os.open("/dev/uinput", os.O_WRONLY)
    fcntl.ioctl(keyboard, UI_SET_EVBIT, EV_KEY)
    for code in KEYS.values():
        fcntl.ioctl(keyboard, UI_SET_KEYBIT, code)
    fcntl.ioctl(keyboard, UI_DEV_SETUP, struct.pack("8x80s4x", b"keyboard"))
    fcntl.ioctl(keyboard, UI_DEV_CREATE)
    return keyboard


def end_group(group: int) -> None:
    """This is the first process, so a program's orphans have become its children."""
    with contextlib.suppress(ProcessLookupError, ChildProcessError):
        os.killpg(group, signal.SIGTERM)
        deadline = time.monotonic() + GRACE_S
        while time.monotonic() < deadline:
            if not os.waitpid(-group, os.WNOHANG)[0]:
                time.sleep(0.05)
        listing = subprocess.getoutput("ps -e -o pid,pgid,stat,wchan:24,args")
        os.killpg(group, signal.SIGKILL)
        raise TimeoutError(f"process group {group} outlived SIGTERM:\n{listing}")


class Agent:
    def __init__(self) -> None:
        self.keyboard = plug_in_keyboard()
        self.programs: dict[int, tuple[subprocess.Popen[bytes], IO[bytes]]] = {}

    def start(self, command: str) -> int:
        output = tempfile.TemporaryFile()
        program = subprocess.Popen(["sh", "-ec", command], stdin=subprocess.PIPE, stdout=output,
                                   stderr=output, cwd="/tmp", start_new_session=True)
        self.programs[program.pid] = program, output
        return program.pid

    def finish(self, pid: int, seconds: float) -> tuple[int | None, str]:
        """Wait for a program, then end what is left of it. The status is None if it was late."""
        program, output = self.programs.pop(pid)
        with contextlib.suppress(subprocess.TimeoutExpired):
            program.wait(seconds)
        status = program.returncode
        program.stdin.close()
        end_group(pid)
        program.poll()
        with output:
            output.seek(0)
            return status, output.read().decode(errors="replace")

    def read(self, path: str) -> str:
        return base64.b64encode(zlib.compress(Path(path).read_bytes(), 1)).decode()

    def write(self, path: str, data: str) -> None:
        Path(path).write_bytes(zlib.decompress(base64.b64decode(data)))

    def type(self, text: str) -> None:
        for key in text:
            for pressed in 1, 0:
                os.write(self.keyboard, struct.pack("16xHHi16xHHi", EV_KEY, KEYS[key], pressed,
                                                    EV_SYN, 0, 0))
            time.sleep(0.02)


def main() -> None:
    port = os.open(sys.argv[1], os.O_RDWR | os.O_NOCTTY)
    tty.setraw(port)
    agent = Agent()
    with open(port, closefd=False) as requests, open(port, "w") as answers:
        print(json.dumps({"result": "ready"}), file=answers, flush=True)
        for line in requests:
            name, *arguments = json.loads(line)
            try:
                answer = {"result": getattr(agent, name)(*arguments)}
            except Exception:
                answer = {"error": traceback.format_exc()}
            print(json.dumps(answer), file=answers, flush=True)


if __name__ == "__main__":
    main()
