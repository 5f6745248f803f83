# SPDX-License-Identifier: GPL-2.0-only
"""The stand-in for inky.eeprom."""

from ...panels.inky import BY_VARIANT, COLOURS
from . import panel


class EPDType:
    def __init__(self, width: int, height: int, color: int, pcb_variant: int, display_variant: int,
                 write_time: bytes = b"") -> None:
        self.width, self.height, self.color = width, height, color
        self.pcb_variant, self.display_variant = pcb_variant, display_variant
        self.eeprom_write_time = write_time

    def __repr__(self) -> str:
        return (f"{self.width}x{self.height}, {self.get_color()}, variant {self.display_variant}, "
                f"board revision {self.pcb_variant / 10}")

    def get_color(self) -> str | None:
        return COLOURS[self.color] if self.color < len(COLOURS) else None

    def get_variant(self) -> str | None:
        board = BY_VARIANT.get(self.display_variant)
        return board.title if board else None


def read_eeprom(i2c_bus: object = None) -> EPDType | None:
    record = panel.record()
    return EPDType(*record) if record else None
