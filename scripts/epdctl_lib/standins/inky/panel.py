# SPDX-License-Identifier: GPL-2.0-only
"""The Inky that the driver has: what its EEPROM says, and the way to its glass."""

import functools
from typing import TYPE_CHECKING, Any

from ...device.sysfs import Device
from ...errors import Exit, Failure, warn
from ...host import Host
from ...panels import eeprom
from ...panels.inky import BY_PANEL, COLOURS
from .. import inks, packed, pictures, screen
from ..refusal import as_panel_error

if TYPE_CHECKING:
    from PIL.Image import Image

# The library's classes for the other boards ignore the border.
_WITH_BORDER = ("inky_ssd1683", "inky_uc8159")


def inkys() -> list[Device]:
    return [device for device in screen.attached() if device.get("panel") in BY_PANEL]


def mismatch(wanted: str) -> Failure:
    found = " and ".join(map(str, screen.attached()))
    return Failure(Exit.NO_PANEL, f"the program is for {wanted}, but the driver has {found}; "
                   "choose the right one in the program or with 'sudo epdctl setup auto'")


def is_left_to_the_library() -> bool:
    """An Inky that the driver does not have, beside a panel on another chip select."""
    with as_panel_error():
        return Host().exists("/dev/spidev0.0") and not inkys()


@functools.cache
def record() -> eeprom.Record | None:
    """Without I2C, or with several Inkys, it follows from the overlay."""
    with as_panel_error():
        devices = inkys()
        if not devices:
            return None
        board = BY_PANEL[devices[0].get("panel")]
    implied = eeprom.Record(*board.size, COLOURS.index(board.colour), 0, board.variants[0], b"")
    try:
        return eeprom.read(Host()) if devices[0].name == "spi0.0" else implied
    except Failure:
        return implied


def buffer_of(display: Any) -> bytes:
    if hasattr(display.buf, "astype"):
        return bytes(display.buf.astype("uint8").tobytes())
    return b"".join(map(bytes, display.buf))


class Panel:
    """The glass behind one of the library's objects. Methods take that object as `display`."""

    def __init__(self, display: Any) -> None:
        self._family = packed.inks_named_by(display)
        with as_panel_error():
            self._device = self._find((display.width, display.height))
            self._board = BY_PANEL[self._device.get("panel")]
            self._screen = screen.Screen(self._device)
        self.size = self._screen.size
        self._originals: dict[bytes, "Image"] = {}
        self._told_of_border = False

    def _find(self, size: inks.Size) -> Device:
        suitable = [device for device in inkys()
                    if BY_PANEL[device.get("panel")].size == size
                    and device.get("inks") in ((self._family,) if self._family else ("bw", "bwr"))]
        glass = screen.INK_WORDS[self._family] if self._family else "with up to three inks"
        if device := screen.only(suitable, "the program"):
            return device
        raise mismatch(f"an Inky of {size[0]}x{size[1]} {glass}")

    def _holds_inks(self, image: Any) -> bool:
        """Whether the program has chosen each pixel's ink, which leaves nothing to dither."""
        if self._family in ("spectra6", "bwry"):
            count = len(set(packed.PACKINGS[self._family].inks))
            return image.mode == "P" and len(image.palette.colors) <= count
        return bool(image.mode == "P" or image.mode == "L" and image.getextrema()[1] < 8)

    def keep_original(self, display: Any, image: "Image") -> None:
        """After set_image, which leaves no way back to an earlier picture."""
        self._originals.clear()
        if (pictures.wants_originals() and image.size == self._board.size
                and not self._holds_inks(image)):
            self._originals[buffer_of(display)] = image.convert("RGB")

    def _original(self, display: Any) -> "Image | None":
        picture = self._originals.get(buffer_of(display)) if self._originals else None
        for is_wanted, way in ((display.v_flip, pictures.MIRROR), (display.h_flip, pictures.FLIP),
                               (self.size != self._board.size, pictures.ROTATE_270)):
            if picture and is_wanted:
                picture = pictures.transposed(picture, way)
        return picture

    def _mention_border(self, display: Any) -> None:
        """It is a setting of the driver, and no program may leave one changed."""
        if self._told_of_border or self._board.module not in _WITH_BORDER:
            return
        has_red = self._board.colour != "black"
        wanted = {display.BLACK: "black", **({display.RED: "red"} if has_red else {})}.get(
            display.border_colour)
        if wanted and wanted != self._device.find("border"):
            self._told_of_border = True
            warn(f"set_border() does nothing here; 'epdctl set border {wanted}' sets the border")

    def show(self, display: Any, data: bytes) -> None:
        """The inks lie as the controller has them."""
        if self._board.colour == "black":
            data = data.replace(bytes([inks.RED]), bytes([inks.WHITE]))
        self._mention_border(display)
        self._screen.show(data, self.size[0], "full", original=self._original(display))
