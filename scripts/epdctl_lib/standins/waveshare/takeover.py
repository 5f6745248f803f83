# SPDX-License-Identifier: GPL-2.0-only
"""Run a copy's own methods, and show what they send.

Only whole planes without greys can be read from the bytes. For the rest, a method with
one of the library's names is taken to mean what it means there, and any other is refused.
"""

from collections.abc import Callable
from typing import Any

from ..refusal import PanelError
from . import colour, solomon, ultrachip, wires
from .calls import Calls, bare_meaning, meaning
from .listener import Listener
from .planes import PackedPlanes, Planes

# The first of these words in a method's name tells its kind of refresh.
_KINDS = {"fast": "fast", "base": "full", "full": "full", "part": "partial", "1gray": "partial",
          "clear": "full"}
_DRAWING = (Calls.display, Calls.display_partial, Calls.clear)


def _listener_for(planes: Planes, on_refresh: Callable[[], None]) -> Listener:
    if isinstance(planes, PackedPlanes):
        return colour.Listener(planes.pitch, planes.size[1], on_refresh)
    if planes.vendor == "solomon":
        return solomon.Listener(len(planes.black), on_refresh)
    kind = ultrachip.Uc8179Listener if planes.controller == "uc8179" else ultrachip.Listener
    return kind(len(planes.black), on_refresh)


def replacement(name: str, arguments: int) -> Callable[..., object] | None:
    """What to do in place of a method whose own code would only wait, or send what is not read."""
    plain, function = name.lower(), bare_meaning(name)
    if plain in ("reset", "readbusy", "busy"):
        return Calls.nothing
    if function in (Calls.display_gray, Calls.base_colour) or (
            function is Calls.display_partial and arguments > 4):
        return meaning(name)
    if plain.startswith("display") and arguments == 1 and any(
            word in plain for word in ("4gray", "grayscale", "greyscale")):
        return Calls.display_gray
    return None


class Takeover:
    """The state behind one EPD object of a copy."""

    def __init__(self, calls: Calls) -> None:
        self.calls = calls
        self.listener = _listener_for(calls.planes, self._refresh)
        self._take_wires()
        self._running: list[str] = []
        self._is_set_up = False
        self._has_drawn = False

    def _take_wires(self) -> None:
        wires.BUS.listener, wires.BUS.vendor = self.listener, self.calls.planes.vendor

    def _is_in(self, *functions: Callable[..., object]) -> bool:
        return any(bare_meaning(name) in functions for name in self._running)

    def _kind(self) -> str:
        if isinstance(self.calls.planes, PackedPlanes):
            return "full"
        named = (kind for name in reversed(self._running) for word, kind in _KINDS.items()
                 if word in name.lower())
        return next(named, self.listener.kind() or self.calls.display_kind)

    def _refuse(self, what: str) -> PanelError:
        self.listener.forget_planes()
        caller = f"{self._running[0]}()" if self._running else "the program"
        return PanelError(f"{caller} {what}, which the driver cannot do for it")

    def _refresh(self) -> None:
        if self._is_in(Calls.init):
            return
        calls, listener, kind = self.calls, self.listener, self._kind()
        has_red = calls.planes.has_red
        calls.planes.screen.needs_opt_in = listener.has_own_tables()
        if objection := listener.objection(calls.module.rows_up):
            raise self._refuse(objection)
        black = listener.black()
        red = listener.red() if has_red and kind != "partial" else None
        doubt = listener.doubt()
        if any(len(plane) != len(calls.planes.black) for plane in (black, red) if plane):
            doubt = "sends part of a picture"
        elif not has_red and kind != "partial" and listener.has_grays():
            doubt = "sends greys in its own way"
        # It is init that says which way round the red plane is.
        if self._is_in(*_DRAWING) and (doubt or (red and not self._is_set_up)):
            return
        if doubt:
            raise self._refuse(doubt)
        listener.forget_planes()
        self._has_drawn = True
        if kind == "partial":
            calls.show_partial(black or b"")
        else:
            calls.show(black or b"", red, kind)

    def replace(self, name: str, function: Callable[..., object], args: tuple[Any, ...]) -> object:
        with self.calls.planes.lock:
            if name.lower() == "reset":
                self.listener.reset()
            elif self.listener.has_own_tables():
                self.calls.planes.screen.needs_opt_in = True
            return function(self.calls, *args)

    def run(self, name: str, own: Callable[..., object], args: tuple[Any, ...]) -> object:
        calls, listener, function = self.calls, self.listener, bare_meaning(name)
        with calls.planes.lock:
            self._take_wires()
            if function is Calls.init and not self._is_in(Calls.init):
                self._is_set_up = True
                meaning(name)(calls, *args)
            shown, heard = calls.planes.screen.shown, listener.heard
            self._running.append(name)
            try:
                # Some modules invert the caller's red buffer, so that showing it twice swaps it.
                result = own(*(arg.copy() if function in _DRAWING
                               and isinstance(arg, (list, bytearray)) else arg for arg in args))
            finally:
                self._running.pop()
            # One that has drawn before and now sends nothing has chosen to skip this picture.
            if (function in _DRAWING and not self._is_in(*_DRAWING)
                    and calls.planes.screen.shown == shown
                    and (listener.heard > heard or not self._has_drawn)):
                meaning(name)(calls, *args)
            # What follows a refresh is the base for partial ones, which the driver keeps itself.
            if calls.planes.screen.shown != shown and bare_meaning(name) is not Calls.refresh:
                listener.forget_planes()
            return result
