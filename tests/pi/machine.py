# SPDX-License-Identifier: GPL-2.0-only
"""A running emulated Pi, driven through guest/agent.py. It has no network and no disk."""

import base64
import json
import socket
import subprocess
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

# Emulation on a busy machine is slow. These only keep a broken run from hanging.
PROGRAM_TIMEOUT_S = 120
ANSWER_TIMEOUT_S = 300
LIFETIME_S = 3600

# As on Raspberry Pi OS, the kernel's messages also go to the first virtual terminal.
# The kernel would take a busy host for a lock-up of its own.
COMMAND_LINE = ("console=tty1 console=ttyS1,115200 8250.nr_uarts=2 rootfstype=ramfs cma=0 "
                "panic=0 nosoftlockup rcupdate.rcu_cpu_stall_suppress=1")


class GuestError(Exception):
    pass


class Machine:
    def __init__(self, port: socket.socket, log: Path) -> None:
        port.settimeout(ANSWER_TIMEOUT_S)
        self._port = port
        self._answers = port.makefile()
        self._log = log
        self._answer()

    def _answer(self) -> Any:
        try:
            line = self._answers.readline()
        except OSError:
            line = ""
        if not line:
            raise GuestError(f"the guest does not answer; see {self._log}")
        answer = json.loads(line)
        if "error" in answer:
            raise GuestError(answer["error"])
        return answer["result"]

    def _call(self, *request: object) -> Any:
        self._port.sendall(json.dumps(request).encode() + b"\n")
        return self._answer()

    def attempt(self, command: str) -> tuple[int, str]:
        """Run a shell command as root in /tmp, and return its status and output."""
        status, output = self._call("finish", self._call("start", command), PROGRAM_TIMEOUT_S)
        if status is None:
            raise GuestError(f"'{command}' did not end:\n{output}")
        return status, output

    def run(self, command: str) -> str:
        status, output = self.attempt(command)
        if status:
            raise GuestError(f"'{command}' ended with status {status}:\n{output}")
        return output

    @contextmanager
    def running(self, command: str) -> Iterator[None]:
        """Keep a command running for the block, then send it SIGTERM and wait until it has gone."""
        pid = self._call("start", command)
        try:
            yield
        finally:
            print(f"$ {command}\n{self._call('finish', pid, 0)[1]}")

    def read(self, path: str) -> bytes:
        return zlib.decompress(base64.b64decode(self._call("read", path)))

    def write(self, path: str, data: bytes) -> None:
        self._call("write", path, base64.b64encode(zlib.compress(data)).decode())

    def type(self, text: str) -> None:
        """Press keys on the guest's keyboard."""
        self._call("type", text)


@contextmanager
def boot(kernel: Path, tree: Path, initramfs: Path, log: Path,
         init: str = "/init") -> Iterator[Machine]:
    ours, theirs = socket.socketpair()
    with theirs, log.open("w") as output:
        qemu = subprocess.Popen(
            ["timeout", str(LIFETIME_S), "qemu-system-aarch64", "-machine", "raspi3b",
             "-accel", "tcg,thread=single", "-nodefaults",
             "-display", "none", "-nic", "none", "-no-reboot",
             "-kernel", kernel, "-dtb", tree, "-initrd", initramfs,
             "-append", f"{COMMAND_LINE} rdinit={init}",
             "-chardev", f"socket,id=agent,fd={theirs.fileno()}",
             "-serial", "chardev:agent", "-serial", "stdio"],
            stdin=subprocess.DEVNULL, stdout=output, stderr=output, pass_fds=[theirs.fileno()])
    try:
        with ours:
            yield Machine(ours, log)
    finally:
        qemu.terminate()
        qemu.wait()
