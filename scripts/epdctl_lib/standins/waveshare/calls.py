# SPDX-License-Identifier: GPL-2.0-only
"""What the methods of an EPD object do. A name means the same in every module that has it."""

from collections.abc import Callable, Iterable
from functools import partial
from typing import TYPE_CHECKING, Any

from .. import buffers, pictures
from ..inks import Size
from ..refusal import refuse_raw
from .catalog import Module
from .planes import PackedPlanes, Planes

if TYPE_CHECKING:
    from PIL.Image import Image

Buffer = Iterable[int] | None


def _overwrite(plane: bytes, buffer: Buffer) -> bytes:
    """As in the controller's RAM, what a short buffer does not reach stays."""
    data = b"" if buffer is None else buffers.as_bytes(buffer)[:len(plane)]
    return data + plane[len(data):]


def _inverted(buffer: Buffer) -> Buffer:
    return None if buffer is None else buffers.inverted(buffers.as_bytes(buffer))


class Calls:
    """The state behind one EPD object."""

    def __init__(self, module: Module, planes: Planes) -> None:
        self.module = module
        self.planes = planes
        self.display_kind = "full"
        planes.screen.needs_opt_in = module.own_tables

    def nothing(self, *unused: object) -> None:
        """The driver resets the panel, waits for it, loads its waveforms and puts it to sleep."""

    def init(self, *args: object, name: str) -> int:
        call = f"{name}({', '.join(str(int(arg)) for arg in args if isinstance(arg, int))})"
        self.display_kind = dict(self.module.quick_display).get(call, "full")
        return 0

    def _misfit(self, image: "Image", size: Size, per_byte: int, fill: int | None
                ) -> list[int]:
        message = (f"the picture is {image.width}x{image.height}, and {self.module.name} takes "
                   f"{size[0]}x{size[1]} either way round")
        if fill is None:
            raise ValueError(message)
        import logging
        logging.getLogger(f"waveshare_epd.{self.module.name}").warning(message)
        return [fill] * (size[0] // per_byte * size[1])

    def _pack(self, image: "Image", size: Size) -> list[int] | bytearray:
        if image.size not in (size, size[::-1]):
            return self._misfit(image, size, 8, self.module.misfit)
        as_list = self.module.buffer == "list"
        if image.size != size:
            # The order decides where the dots of a dithered picture fall.
            turnable: Any = image.convert("1") if as_list else image
            image = turnable.transpose(pictures.ROTATE_90)
        data = image.convert("1").tobytes()
        if self.module.one_is_ink:
            data = buffers.inverted(data)
        return list(data) if as_list else bytearray(data)

    def _pack_colours(self, image: "Image", planes: PackedPlanes) -> list[int]:
        size, packing = planes.size, planes.packing
        if image.size not in (size, size[::-1]):
            return self._misfit(image, size, 8 // packing.bits, self.module.misfit)
        picture = planes.upright(image).convert("RGB")
        colours = packing.colours()
        codes = (pictures.quantize(picture, pictures.padded(b"".join(colours)))
                 if self.module.dithers else pictures.match(picture, colours))
        data = codes.tobytes("raw", f"P;{packing.bits}")
        planes.keep_original(data, image)
        return list(data)

    def getbuffer(self, image: "Image", *unused: object) -> list[int] | bytearray:
        if isinstance(self.planes, PackedPlanes):
            return self._pack_colours(image, self.planes)
        return self._pack(image, self.planes.size)

    def getbuffer_part(self, image: "Image", width: int, height: int) -> bytearray:
        """The original inverts these, and only these."""
        return bytearray(buffers.inverted(bytes(self._pack(image, (width, height)))))

    def getbuffer_gray(self, image: "Image") -> list[int]:
        size = self.planes.size
        if image.size not in (size, size[::-1]):
            return self._misfit(image, size, 4, 0xff)
        grey: Any = image.convert("L")
        if image.size != size:
            grey = grey.transpose(pictures.TRANSPOSE if self.module.mirrors_gray
                                  else pictures.ROTATE_90)
        return list(buffers.pack_grays(grey.tobytes()))

    def refresh(self, kind: str | None = None) -> None:
        self.planes.show(kind or self.display_kind)

    def display(self, black: Buffer, red: Buffer = None, *, kind: str | None = None) -> None:
        if self.module.one_is_ink:
            black, red = _inverted(black), _inverted(red)
        self.show(black, red, kind)

    def show(self, black: Buffer, red: Buffer, kind: str | None) -> None:
        """Here 0 is ink, whatever the module."""
        planes = self.planes
        if black is not None or planes.has_red:
            planes.black = _overwrite(planes.black, black)
            planes.red = _overwrite(planes.red, red if planes.has_red else None)
            self.refresh(kind)

    def display_gray(self, buffer: Buffer = b"") -> None:
        if buffer is not None:
            self.planes.grays = _overwrite(self.planes.grays, buffer)
            self.planes.show_grays()

    def display_partial(self, buffer: Buffer, *corners: int) -> None:
        # That of the 7.5" (B) V2 takes 0 for ink, unlike its other methods.
        is_inverted = self.module.one_is_ink and not self.planes.has_red
        self.show_partial(_inverted(buffer) if is_inverted else buffer, *corners)

    def show_partial(self, buffer: Buffer, *corners: int) -> None:
        """Replace all, or a rectangle, which is widened to whole bytes."""
        planes, cropped = self.planes, self.module.cropped_partial
        width, height = planes.size
        x_start, y_start, x_end, y_end = map(int, corners) if corners[3:] else (0, 0, width, height)
        first, last = x_start // 8, buffers.pitch(x_end)
        left, right = max(first, 0), min(last, planes.pitch)
        top, bottom = max(y_start, 0), min(y_end, height)
        if buffer is None or left >= right or top >= bottom:
            return

        data, plane = buffers.as_bytes(buffer), bytearray(planes.black)
        for y in range(top, bottom):
            target = y * planes.pitch + left
            source = (y - y_start) * (last - first) + left - first if cropped else target
            row = data[source:source + right - left]
            plane[target:target + len(row)] = row
        planes.red = buffers.without_red(planes.red, planes.black, plane)
        planes.black = bytes(plane)
        planes.show("partial", (left * 8, top, min(right * 8, width), bottom))

    def _fill(self, colour: int) -> None:
        length = len(self.planes.black)
        self.planes.black = bytes([colour & 0xff]) * length
        self.planes.red = b"\xff" * length

    def clear(self, *args: int, kind: str) -> None:
        # An original that takes a mode, or that has no default colour, ignores the colour.
        self._fill(args[0] if args and "Clear(color=" in self.module.methods
                   else self.planes.blank)
        self.refresh(kind)

    def base_colour(self, colour: int) -> None:
        """On black and white glass this only prepares for partial refreshes."""
        self._fill(colour)
        if self.planes.has_red:
            self.planes.red = self.planes.black
            self.refresh("full")


_GROUPS: dict[str, Callable[..., object]] = {
    "reset sleep ReadBusy ReadBusyH ReadBusyHigh ReadBusyLow busy Lut lut SetLut set_lut load_lut "
    "SetWindow SetWindows setWindows set_windows SetCursor setCursor set_cursor SetPartReg":
        Calls.nothing,
    "getbuffer": Calls.getbuffer,
    "getbuffer_Part": Calls.getbuffer_part,
    "getbuffer_4Gray": Calls.getbuffer_gray,
    "display": Calls.display,
    "display_Base displayPartBaseImage": partial(Calls.display, kind="full"),
    "display_fast display_Fast display_Fast_Base": partial(Calls.display, kind="fast"),
    "displayPart displayPartial displayPartial_Wait display_Partial display_Partial_Wait "
    "DisplayPartial display_1Gray": Calls.display_partial,
    "display_4Gray display_4GRAY TurnOnDisplay_4GRAY": Calls.display_gray,
    "display_Base_color": Calls.base_colour,
    "Clear clear Clear_Base": partial(Calls.clear, kind="full"),
    "Clear_Fast": partial(Calls.clear, kind="fast"),
    "TurnOnDisplay turnon_display ondisplay": Calls.refresh,
    "TurnOnDisplay_Base": partial(Calls.refresh, kind="full"),
    "TurnOnDisplay_Fast": partial(Calls.refresh, kind="fast"),
    "TurnOnDisplayPart TurnOnDisplay_Part TurnOnDisplay_Partial":
        partial(Calls.refresh, kind="partial"),
}
_MEANINGS = {name: function for names, function in _GROUPS.items() for name in names.split()}


def meaning(name: str) -> Callable[..., object]:
    """The function for a method, which takes a Calls object and the arguments in their order."""
    if name.lower().startswith("init"):
        return partial(Calls.init, name=name)
    return _MEANINGS.get(name) or partial(refuse_raw, name)


def bare_meaning(name: str) -> Callable[..., object]:
    """The same without what is bound to it, to tell which sort of method this is."""
    function = meaning(name)
    return getattr(function, "func", function)
