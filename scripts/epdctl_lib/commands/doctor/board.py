# SPDX-License-Identifier: GPL-2.0-only
"""Doctor's check of an overlay against the EEPROM of Pimoroni's boards."""

from collections.abc import Iterator

from ...boot import inky
from ...host import Host
from .findings import Finding, Level

_LEVELS: dict[str, Level] = {"right": "ok", "wrong": "problem"}


def check(host: Host, panel: str | None, select: str = inky.SELECT) -> Iterator[Finding]:
    if verdict := inky.judge(host, panel, select):
        yield Finding(_LEVELS.get(verdict.kind, "note"), "board", verdict.message, verdict.advice)
