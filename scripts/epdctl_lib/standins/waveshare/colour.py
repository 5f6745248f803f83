# SPDX-License-Identifier: GPL-2.0-only
"""Read the picture from what a copy sends to the controller of colour glass."""

from collections.abc import Callable

from . import listener

_PANEL_SETTING = 0x00
_POWER_OFF = 0x02
_RAM = 0x10
_REFRESH = 0x12

_USUAL_SCAN = 0x0c


class Listener(listener.Listener):
    """The one plane, which holds every ink, passes for the black one."""

    PLANES = (_RAM,)

    def __init__(self, pitch: int, height: int, on_refresh: Callable[[], None]) -> None:
        super().__init__(pitch * height, on_refresh)
        self._pitch, self._height = pitch, height
        self._is_powering_off = False

    def _obey(self, command: int) -> None:
        self._is_powering_off = command == _POWER_OFF
        if command == _REFRESH:
            self._on_refresh()

    def is_busy(self) -> bool:
        """The modules for the small seven-colour panels wait for the power-off to begin."""
        was_busy, self._is_powering_off = self._is_powering_off, False
        return was_busy

    def black(self) -> bytes | None:
        """The 2.13" (G) gets rows of 128 pixels."""
        data = bytes(self._registers.get(_RAM, b""))
        row, rest = divmod(len(data), self._height)
        if rest or row != self._pitch + 1:
            return data or None
        return b"".join(data[start:start + self._pitch] for start in range(0, len(data), row))

    def red(self) -> None:
        return None

    def has_grays(self) -> bool:
        return False

    def kind(self) -> str:
        return "full"

    def objection(self, rows_up: bool) -> str | None:
        is_usual = self._byte(_PANEL_SETTING, _USUAL_SCAN) & _USUAL_SCAN == _USUAL_SCAN
        return None if is_usual else listener.MIRRORS
