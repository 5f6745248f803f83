# SPDX-License-Identifier: GPL-2.0-only
"""The waveform file's format and limits, as waveform-format.rst defines them."""

import struct
import zlib
from dataclasses import dataclass

MAGIC, VERSION = b"EPDW", 1
HEADER, ENTRY, CRC = struct.Struct("<4sBBHI"), struct.Struct("<BBH6B"), struct.Struct("<I")
MODES = ("full", "fast", "partial", "gray")
END_OPTION, MODE2, INVERTED = 1, 2, 4
# In the order in which vendors append them to a table, with the chips' reset values.
VOLTAGES = {"vgh": 0x17, "vsh1": 0x41, "vsh2": 0xA8, "vsl": 0x32, "vcom": 0}
VSH_FINE = 0x80


class Refusal(Exception):
    """The input cannot be used, for the reason given."""


@dataclass(frozen=True)
class Chip:
    """The limits that ssd16xx_waveform.c enforces: each is the first and last valid code."""

    number: int
    lut_lengths: tuple[int, ...]
    end_option: bool = True
    vsh1_fine: bool = True
    vgh: tuple[int, int] = (0x03, 0x17)
    vsh_coarse: tuple[int, int] = (0x23, 0x4B)
    vsh_fine: tuple[int, int] = (0x8E, 0xCE)
    vsl: tuple[int, int] = (0x0A, 0x3A)
    vcom: tuple[int, int] = (0x08, 0x78)
    gray_flags: int = INVERTED

    def codes(self, voltage: str) -> list[tuple[int, int]]:
        return {"vgh": [(0, 0), self.vgh],
                "vsh1": [self.vsh_coarse] + [self.vsh_fine] * self.vsh1_fine,
                "vsh2": [(0, 0), self.vsh_coarse, self.vsh_fine],
                "vsl": [self.vsl],
                "vcom": [(0, 0), self.vcom]}[voltage]


CHIPS = {f"ssd{chip.number}": chip for chip in (
    Chip(1677, (105,), end_option=False, vsh1_fine=False, vgh=(0x07, 0x17), vsl=(0x1A, 0x3A),
         vcom=(0x08, 0xA0)),
    Chip(1680, (153, 224, 233)),
    Chip(1681, (153,)),
    Chip(1683, (227,), vsh1_fine=False, vsh_coarse=(0x21, 0x4B), vsh_fine=(0x8E, 0xCC),
         gray_flags=MODE2),
)}


@dataclass
class Entry:
    mode: str
    flags: int
    end_option: int
    voltages: dict[str, int]
    lut: bytes


def check(entries: list[Entry], chip: Chip) -> None:
    """Refuse what the driver would."""
    if not entries:
        raise Refusal("it has no entries")
    for entry in entries:
        if [other.mode for other in entries].count(entry.mode) > 1:
            raise Refusal(f"there are two entries for {entry.mode}")
        if len(entry.lut) not in chip.lut_lengths:
            raise Refusal(f"{entry.mode}: the table has the wrong length, {len(entry.lut)}")
        if entry.flags & ~(MODE2 | END_OPTION * chip.end_option
                           | INVERTED * (entry.mode == "gray")):
            raise Refusal(f"{entry.mode}: it has flags that do not apply to it")
        for name, code in entry.voltages.items():
            if not any(first <= code <= last for first, last in chip.codes(name)):
                valid = ", ".join(f"{first:#04x} to {last:#04x}" if last else "0"
                                  for first, last in chip.codes(name))
                raise Refusal(f"{entry.mode}: the voltage {name.upper()} is out of range: "
                              f"it is {code:#04x}, and the SSD{chip.number} takes {valid}")
        vsh1, vsh2 = entry.voltages["vsh1"], entry.voltages["vsh2"]
        if vsh2 and vsh2 ^ VSH_FINE > vsh1 ^ VSH_FINE:
            raise Refusal(f"{entry.mode}: the voltage VSH2 is above VSH1")


def encode(entries: list[Entry], chip: Chip) -> bytes:
    check(entries, chip)
    body = b"".join(ENTRY.pack(MODES.index(entry.mode), entry.flags, len(entry.lut),
                               entry.end_option, *entry.voltages.values()) + entry.lut
                    for entry in entries)
    data = HEADER.pack(MAGIC, VERSION, len(entries), chip.number,
                       HEADER.size + len(body) + CRC.size) + body
    return data + CRC.pack(zlib.crc32(data))


def decode(data: bytes) -> tuple[list[Entry], Chip]:
    if len(data) < HEADER.size + CRC.size:
        raise Refusal("its length is too short for a header")
    magic, version, count, number, size = HEADER.unpack_from(data)
    if magic != MAGIC:
        raise Refusal("it is not a waveform file")
    if version != VERSION:
        raise Refusal(f"its format version, {version}, is unknown")
    if size != len(data):
        raise Refusal(f"its length is {len(data)}, but its header says {size}")
    if CRC.pack(zlib.crc32(data[:-CRC.size])) != data[-CRC.size:]:
        raise Refusal("its checksum is wrong")
    if f"ssd{number}" not in CHIPS:
        raise Refusal(f"its controller, {number}, is unknown")

    entries, rest = [], data[HEADER.size:-CRC.size]
    for _ in range(count):
        if len(rest) < ENTRY.size or len(rest) < ENTRY.size + ENTRY.unpack_from(rest)[2]:
            raise Refusal("its length is too short for its entries")
        kind, flags, length, end_option, *codes = ENTRY.unpack_from(rest)
        if kind >= len(MODES):
            raise Refusal("an entry is for an unknown refresh mode")
        entries.append(Entry(MODES[kind], flags, end_option, dict(zip(VOLTAGES, codes)),
                             rest[ENTRY.size:ENTRY.size + length]))
        rest = rest[ENTRY.size + length:]
    if rest:
        raise Refusal("its length is too long for its entries")
    check(entries, CHIPS[f"ssd{number}"])
    return entries, CHIPS[f"ssd{number}"]


def volts(name: str, code: int) -> float:
    """What a register value stands for. An unused VSH2 and the panel's own VCOM are 0."""
    if not code:
        return 20 if name == "vgh" else 0
    vsh = 2.4 + (code - 0x8E) / 10 if code & VSH_FINE else max(8.8, 9 + (code - 0x23) / 5)
    value = {"vgh": 10 + (code - 0x03) / 2, "vsl": -5 - (code - 0x0A) / 4, "vcom": -code / 40}
    return value.get(name, vsh)
