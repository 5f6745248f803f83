# SPDX-License-Identifier: GPL-2.0-only
"""Which overlay the Inky on the header needs, by its EEPROM."""

from typing import Literal, NamedTuple

from ..errors import Exit, Failure
from ..host import Host
from ..panels import eeprom, inky

# That of a board on the header. The EEPROM says nothing of a panel on another.
SELECT = "spi0.0"
SETUP = "Run 'sudo epdctl setup auto' and reboot."


class Verdict(NamedTuple):
    # An overlay for another maker's panel is only "doubtful", since some do suit an Inky's glass.
    kind: Literal["right", "wrong", "doubtful", "unchecked"]
    message: str
    advice: str = ""


def _describe(variant: int) -> str:
    board = inky.BY_VARIANT.get(variant)
    if not board:
        return f"the EEPROM says Inky variant {variant}, which this version of epdctl does not know"
    found = f"the EEPROM says that this is an {board.title}, variant {variant}"
    if board.obstacle:
        return f"{found}, which cannot work with this driver: {board.obstacle}"
    return found


def _panel_for(variant: int) -> str:
    return inky.BY_VARIANT[variant].panel if variant in inky.BY_VARIANT else ""


def detect(host: Host) -> str:
    """The name of the panel."""
    try:
        variant = eeprom.read(host).variant
    except Failure as failure:
        raise Failure(failure.status, f"cannot read an Inky's EEPROM: {failure}.\nOnly Pimoroni's "
                      "boards have one. Any panel can be set up by its name, which 'epdctl panels' "
                      "finds.") from failure
    if not _panel_for(variant):
        raise Failure(Exit.USAGE, _describe(variant))
    return _panel_for(variant)


def judge(host: Host, panel: str | None, select: str = SELECT) -> Verdict | None:
    """Of a panel's overlay, or of having none. There is no verdict where no Inky is involved."""
    if select != SELECT:
        return None
    is_inky = panel in inky.BY_PANEL
    try:
        variant = eeprom.read(host).variant
    except Failure as failure:
        return Verdict("unchecked", f"{panel} was not checked against the board's EEPROM: "
                       f"{failure}") if is_inky else None
    found, needed = _describe(variant), _panel_for(variant)
    if needed == panel:
        return Verdict("right", found)
    if needed:
        found += f", which needs {needed}" + f" and not {panel}" * bool(panel)
    return Verdict("wrong" if is_inky and variant in inky.BY_VARIANT else "doubtful", found,
                   SETUP if needed else "")
