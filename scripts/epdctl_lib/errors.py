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
    CANNOT_RUN = 126
    NOT_FOUND = 127
    INTERRUPTED = 130


class Failure(Exception):
    """Ends the command with a message for the user."""

    def __init__(self, status: Exit, message: str) -> None:
        super().__init__(message)
        self.status = status


def explain(error: OSError) -> Failure:
    message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    if isinstance(error, PermissionError):
        return Failure(Exit.PERMISSION, f"{message}; use sudo, or join the video group with "
                       "'sudo adduser $USER video' and log in again")
    return Failure(Exit.PROBLEM, message)


def warn(message: str) -> None:
    print(f"epdctl: warning: {message}", file=sys.stderr)
