# SPDX-License-Identifier: GPL-2.0-only
"""Exit statuses, and the exception that carries one."""

import enum
import sys


class Exit(enum.IntEnum):
    OK = 0
    PROBLEM = 1
    USAGE = 2
    NO_PANEL = 3
    BAD_PICTURE = 4
    PANEL_FAULT = 5
    HELD = 6
    PERMISSION = 7
    TIMEOUT = 8
    CONFIG = 9
    INTERRUPTED = 130


class Failure(Exception):
    """Ends the command with a message for the user."""

    def __init__(self, status: Exit, message: str) -> None:
        super().__init__(message)
        self.status = status


def warn(message: str) -> None:
    print(f"epdctl: warning: {message}", file=sys.stderr)
