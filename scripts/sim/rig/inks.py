# SPDX-License-Identifier: GPL-2.0-only
"""The colours in which the model's shades are drawn, as RGB palettes."""

# In the order of the model's numbers
NOMINAL_COLOURS = {
    "black": "000000", "dark-gray": "555555", "light-gray": "aaaaaa", "white": "ffffff",
    "red": "ff0000", "yellow": "ffff00", "blue": "0000ff", "green": "00ff00", "orange": "ff8000"}

# scripts/dev/gen-palettes makes the driver's tables from these too.
MEASURED = {
    # Frans-Willem/epd-dither: a spectrophotometer's reading of one 13.3" panel, under D65
    "spectra6": {"black": "212b45", "white": "8a9aa4", "red": "71231d", "yellow": "9d9003",
                 "blue": "004887", "green": "3c6b58"},
    # pimoroni/inky, for its 5.7" board; the method is not stated
    "acep": {"black": "393039", "white": "ffffff", "red": "9c484b", "yellow": "d0be47",
             "blue": "3d3b5e", "green": "3a5b46", "orange": "b16a49"},
    # OpenDisplay/epaper-dithering: a RAW photograph of a 3.97" panel
    "bwry": {"black": "0a070e", "white": "adb2ae", "red": "55180e", "yellow": "ac8000"},
}


def measured(ink_set: str) -> bytes:
    """Inks that nobody has measured keep their nominal colours."""
    return bytes.fromhex("".join({**NOMINAL_COLOURS, **MEASURED.get(ink_set, {})}.values()))


NOMINAL = bytes.fromhex("".join(NOMINAL_COLOURS.values()))
