# SPDX-License-Identifier: GPL-2.0-only
"""The kernel's log, and which of its lines are warnings."""

import os
import re
from collections.abc import Iterable

# Removing an overlay also says WARNING, but of properties that the kernel keeps on purpose.
_WARNING = re.compile(r"WARNING:(?! memory leak will occur if overlay removed)|BUG:|UBSAN:|Oops"
                      r"|INFO: |Kernel panic|\*ERROR\*.*timed out|Unbalanced|underflow")


def warnings(lines: Iterable[str]) -> list[str]:
    return [line for line in lines if _WARNING.search(line)]


class Log:
    """What the running kernel logs from now on."""

    def __init__(self) -> None:
        self._fd = os.open("/dev/kmsg", os.O_RDONLY | os.O_NONBLOCK)
        os.lseek(self._fd, 0, os.SEEK_END)
        self._lines: list[str] = []

    def lines(self, containing: str = "") -> list[str]:
        try:
            while True:
                record = os.read(self._fd, 8192).decode()
                self._lines.append(record.partition(";")[2].partition("\n")[0])
        except BlockingIOError:
            return [line for line in self._lines if containing in line]

    def close(self) -> None:
        os.close(self._fd)
