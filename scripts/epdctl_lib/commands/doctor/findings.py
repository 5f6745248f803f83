# SPDX-License-Identifier: GPL-2.0-only
"""What doctor's checks report."""

from typing import Literal, NamedTuple

Level = Literal["ok", "note", "problem"]


class Finding(NamedTuple):
    level: Level
    topic: str
    message: str
    advice: str = ""
