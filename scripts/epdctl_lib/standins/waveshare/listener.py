# SPDX-License-Identifier: GPL-2.0-only
"""Follow what a copy sends to its controller, as far as that decides the picture."""

import abc
from collections.abc import Callable, Iterable

from .. import buffers

MIRRORS = "has the controller mirror or turn the picture"


class Listener(abc.ABC):
    """It takes a plane in the order of its bytes, so it understands whole ones only."""

    # The commands that write the planes.
    PLANES: tuple[int, ...]

    def __init__(self, plane_length: int, on_refresh: Callable[[], None]) -> None:
        self._length = plane_length
        self._on_refresh = on_refresh
        self._registers: dict[int, bytearray] = {}
        self._target = bytearray()
        self.heard = 0

    def command(self, command: int) -> None:
        self.heard += 1
        self._target = self._registers.setdefault(command, bytearray())
        # Some copies send a plane a row at a time.
        if command not in self.PLANES or len(self._target) >= self._length:
            self._target.clear()
        self._obey(command)

    def data(self, data: Iterable[int] | int) -> None:
        if isinstance(data, int) or not isinstance(data, Iterable):
            self._target.append(int(data) & 0xff)
        else:
            self._target += buffers.as_bytes(data)

    def _byte(self, command: int, default: int, place: int = 0) -> int:
        data = self._registers.get(command, b"")
        return data[place] if len(data) > place else default

    def _ram(self, command: int, invert: bool = False) -> bytes | None:
        data = bytes(self._registers.get(command, b"")[:self._length])
        return (buffers.inverted(data) if invert else data) or None

    def forget_planes(self) -> None:
        for command in self.PLANES:
            self._registers.pop(command, None)

    def reset(self) -> None:
        """The reset pin was pulsed."""

    def is_busy(self) -> bool:
        """Whether BUSY should read so, this once."""
        return False

    def doubt(self) -> str | None:
        """What the copy does that keeps even whole planes from being read."""
        return None

    def has_own_tables(self) -> bool:
        """Whether it passes over waveforms that the driver would use, and the glass may lack."""
        return False

    @abc.abstractmethod
    def _obey(self, command: int) -> None: ...

    @abc.abstractmethod
    def black(self) -> bytes | None:
        """With 0 for ink, if any of it has been written."""

    @abc.abstractmethod
    def red(self) -> bytes | None: ...

    @abc.abstractmethod
    def has_grays(self) -> bool:
        """Asked only of black and white glass."""

    @abc.abstractmethod
    def kind(self) -> str | None:
        """The kind of refresh, if the bytes tell it."""

    @abc.abstractmethod
    def objection(self, rows_up: bool) -> str | None:
        """What the copy does that makes its picture another than the library's would be."""
