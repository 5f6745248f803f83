# SPDX-License-Identifier: GPL-2.0-only
"""Build the library's modules for a program that does not have it."""

import importlib
from typing import Any

from ...panels.inky import BY_VARIANT
from .. import inks
from ..refusal import PanelError, as_panel_error
from . import displays, panel, records

_VERSION = "2.4.0"
_CLASSES: dict[str, type[displays.Display]] = {
    "inky": displays.Solomon, "inky_ssd1608": displays.Ssd1683, "inky_ssd1683": displays.Ssd1683,
    "inky_uc8159": displays.SevenColours, "inky_ac073tc1a": displays.LargeSevenColours,
    "inky_e640": displays.SmallSpectra, "inky_e673": displays.Spectra,
    "inky_el133uf1": displays.LargeSpectra, "inky_jd79661": displays.FourColourPhat,
    "inky_jd79668": displays.FourColours}
# The package's own names for some of them.
_ALIASES = {"Inky7Colour": "inky_uc8159", "Inky_Impressions_7": "inky_ac073tc1a",
            "InkyE673": "inky_e673", "InkyEL133UF1": "inky_el133uf1",
            "InkyWHAT_SSD1683": "inky_ssd1683"}


def auto(i2c_bus: object = None, ask_user: bool = False, verbose: bool = False) -> displays.Display:
    """The driver knows the board, so the user need never be asked."""
    record = records.read_eeprom()
    board = BY_VARIANT.get(record.display_variant) if record else None
    if not board or not board.panel:
        with as_panel_error():
            raise panel.mismatch("an Inky, and the EEPROM names none that the driver supports")
    if verbose:
        print(f"Detected {board.title}")
    return _CLASSES[board.module](board.size, board.colour if board.colour in (
        "black", "red", "yellow") else None)


def _of_size(name: str, size: inks.Size) -> dict[str, type]:
    def __init__(self: Any, colour: str = "black") -> None:
        displays.Solomon.__init__(self, size, colour)

    return {name: type(name, (displays.Solomon,),
                       {"__init__": __init__, "WIDTH": size[0], "HEIGHT": size[1]})}


def _mock(*args: object, **kwargs: object) -> None:
    raise PanelError("only the real inky library has its simulator, and that is not installed")


_OTHERS: dict[str, dict[str, Any]] = {
    "auto": {"auto": auto},
    "eeprom": {"EPDType": records.EPDType, "read_eeprom": records.read_eeprom},
    "phat": {**_of_size("InkyPHAT", (212, 104)), **_of_size("InkyPHAT_SSD1608", (250, 122))},
    "what": _of_size("InkyWHAT", (400, 300)),
    "mock": {f"InkyMock{board}": _mock for board in ("PHAT", "PHATSSD1608", "WHAT", "Impression")}}


def names() -> list[str]:
    return [*_CLASSES, *_OTHERS]


def _constants(cls: type) -> dict[str, Any]:
    found = {name: getattr(cls, name) for name in dir(cls) if name.isupper() and name[0] != "_"}
    # The module's are codes.
    return {**found, "BLUE": 5, "GREEN": 6} if issubclass(cls, displays.Spectra) else found


def contents(name: str, importer: str) -> dict[str, Any]:
    if name in _OTHERS:
        return _OTHERS[name]
    return {"Inky": _CLASSES[name], **displays.PINS, **_constants(_CLASSES[name])}


def package() -> dict[str, Any]:
    """Programs for several makers' panels find out which they have by trying this import."""
    try:
        with as_panel_error():
            if not panel.inkys():
                raise panel.mismatch("an Inky")
    except PanelError as error:
        raise ModuleNotFoundError(str(error), name="inky") from None
    # First, since importing inky.auto would hide the function of that name.
    for name in names():
        importlib.import_module(f"inky.{name}")
    return {"__version__": _VERSION, **_constants(displays.Solomon),
            **{alias: _CLASSES[module] for alias, module in _ALIASES.items()},
            **_OTHERS["auto"], **_OTHERS["phat"], **_OTHERS["what"], **_OTHERS["mock"]}
