# SPDX-License-Identifier: GPL-2.0-only
"""Read the picture from what a copy sends to a Solomon controller."""

from .. import buffers
from . import listener

_DRIVER_OUTPUT = 0x01
_ENTRY_MODE = 0x11
_SOFT_RESET = 0x12
_ACTIVATE = 0x20
_RAM_OPTIONS = 0x21
_SEQUENCE = 0x22
_BLACK_RAM = 0x24
_RED_RAM = 0x26

_GATES_BACKWARDS = 0x01
_X_UP, _Y_UP, _BY_COLUMNS = 0x01, 0x02, 0x04
_DISPLAY, _MODE_2 = 0x04, 0x08
# In each half of the RAM options: the lower is for the black plane.
_BYPASS, _INVERT = 0x4, 0x8


class Listener(listener.Listener):
    PLANES = (_BLACK_RAM, _RED_RAM)

    def _obey(self, command: int) -> None:
        if command == _SOFT_RESET:
            self._registers.clear()
        elif command == _ACTIVATE and self._byte(_SEQUENCE, _DISPLAY) & _DISPLAY:
            self._on_refresh()

    def _plane(self, command: int, options: int) -> bytes | None:
        if options & _BYPASS:
            return bytes(self._length)
        return self._ram(command, bool(options & _INVERT))

    def black(self) -> bytes | None:
        return self._plane(_BLACK_RAM, self._byte(_RAM_OPTIONS, 0))

    def red(self) -> bytes | None:
        plane = self._plane(_RED_RAM, self._byte(_RAM_OPTIONS, 0) >> 4)
        return plane and buffers.inverted(plane)

    def has_grays(self) -> bool:
        """On black and white glass, the second plane is otherwise blank or the same picture."""
        second = self._registers.get(_RED_RAM, b"")
        return len(set(second)) > 1 and second != self._registers.get(_BLACK_RAM)

    def kind(self) -> str | None:
        return "partial" if self._byte(_SEQUENCE, 0) & _MODE_2 else None

    def objection(self, rows_up: bool) -> str | None:
        entry = self._byte(_ENTRY_MODE, _X_UP | _Y_UP * (not rows_up))
        backwards = bool(self._byte(_DRIVER_OUTPUT, 0, place=2) & _GATES_BACKWARDS)
        is_usual = (entry & (_X_UP | _BY_COLUMNS) == _X_UP
                    and (backwards == bool(entry & _Y_UP)) == rows_up)
        return None if is_usual else listener.MIRRORS
