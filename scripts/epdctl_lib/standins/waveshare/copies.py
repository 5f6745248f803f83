# SPDX-License-Identifier: GPL-2.0-only
"""Run a program's copy of a module, or the file that gives it its pins, without the panel."""

import builtins
import functools
from types import CodeType, FunctionType
from typing import Any

from ...errors import warn
from .. import buffers, packed, pictures
from ..refusal import WAY_OUT
from . import catalog, modules, pins, planes, takeover, wires
from .calls import Calls
from .modules import Method
from .takeover import Takeover

_VARARGS, _VARKEYWORDS = 0x04, 0x08
# The check code of UltraChip's deep sleep, and the command for Solomon's.
_SLEEP_CODES = {0xa5: "ultrachip", 0x10: "solomon"}


def _like(name: str, own: FunctionType, call: Method) -> Method:
    """A function with the parameters of another, which passes all that it can by position."""
    code = own.__code__
    names = iter(code.co_varnames)
    positional = [next(names) for _ in range(code.co_argcount)]
    keywords = [next(names) for _ in range(code.co_kwonlyargcount)]
    rest = [f"*{next(names)}"] if code.co_flags & _VARARGS else []
    more = [f"**{next(names)}"] if code.co_flags & _VARKEYWORDS else []
    function = modules.with_parameters(
        name, ",".join(positional + (rest or ["*"] * bool(keywords)) + keywords + more),
        ",".join(positional + rest + [f"{key}={key}" for key in keywords] + more), call)
    for attribute in ("__defaults__", "__kwdefaults__", "__doc__", "__module__"):
        setattr(function, attribute, getattr(own, attribute))
    return function


def _send_command(self: Any, command: int) -> None:
    self._epdctl.listener.command(command)
    wires.BUS.is_data = False


def _send_data(self: Any, data: Any) -> None:
    self._epdctl.listener.data(data)


_SENDERS = {"send_command": _send_command, "send_data": _send_data, "send_data2": _send_data}


def _method(name: str, own: FunctionType) -> Method:
    arguments = own.__code__.co_argcount - 1
    if name in _SENDERS and arguments == 1:
        return _SENDERS[name]
    replacement = takeover.replacement(name, arguments)

    def call(epd: Any, *args: object, **kwargs: object) -> object:
        if replacement:
            return epd._epdctl.replace(name, replacement, args)
        return epd._epdctl.run(name, functools.partial(own, epd, **kwargs), args)

    return _like(name, own, call)


def _keeping_originals(own: FunctionType) -> Method:
    def call(epd: Any, image: Any = None, *args: object, **kwargs: object) -> object:
        result, ours = own(epd, image, *args, **kwargs), epd._epdctl_calls.planes
        if isinstance(ours, planes.PackedPlanes) and hasattr(image, "convert"):
            ours.keep_original(buffers.as_bytes(result), image)
        return result

    return _like("getbuffer", own, call)


class _File:
    """One file of the program, and the name of its module without the package."""

    def __init__(self, namespace: dict[str, Any], name: str, path: str) -> None:
        self.namespace = namespace
        self.name = name
        self.path = path
        self.module = catalog.find(name)

    def _calls(self, epd: Any, own: dict[str, FunctionType]) -> Calls:
        """A name counts unless the size belies it: pwnagotchi's epd7in5_HD is for the 4.26"."""
        width, height = (getattr(epd, side, self.namespace.get(f"EPD_{side.upper()}", 0))
                         for side in ("width", "height"))
        if self.module and (not height or planes.panel_for(self.module).height in (width, height)):
            return Calls(self.module, planes.by_module(self.module, self.path))
        if not (width and height):
            planes.refuse(self.name)
        planes_taken = own["display"].__code__.co_argcount - 1 if "display" in own else 0
        inks = packed.inks_named_by(epd) or {1: "bw", 2: "bwr"}.get(planes_taken)
        codes = own["sleep"].__code__.co_consts if "sleep" in own else ()
        vendor = next((vendor for code, vendor in _SLEEP_CODES.items() if code in codes), None)
        return Calls(*planes.by_size(self.name, (width, height), inks, vendor, self.path))

    def _adopt(self, cls: Any) -> None:
        members = {name: member for base in reversed(cls.__mro__)
                   for name, member in vars(base).items()}
        own = {name: member for name, member in members.items()
               if isinstance(member, FunctionType)}
        for name, function in own.items():
            if not name.startswith(("__", "getbuffer")):
                setattr(cls, name, _method(name, function))
        if "getbuffer" in own and pictures.wants_originals():
            cls.getbuffer = _keeping_originals(own["getbuffer"])
        for name, parameters in (self.module.signatures() if self.module else {}).items():
            if name not in members:
                setattr(cls, name, modules.method(name, parameters))

        # At its first use, since __init__ may both set the size and draw.
        cls._epdctl = functools.cached_property(lambda epd: Takeover(self._calls(epd, own)))
        cls._epdctl.__set_name__(cls, "_epdctl")
        cls._epdctl_calls = property(lambda epd: epd._epdctl.calls)
        construct = cls.__init__

        @functools.wraps(construct)
        def __init__(epd: Any, *args: object, **kwargs: object) -> None:
            construct(epd, *args, **kwargs)
            for side, length in zip(("width", "height"), epd._epdctl_calls.planes.size):
                if not hasattr(epd, side):
                    setattr(epd, side, length)

        cls.__init__ = __init__

    def build_class(self, body: FunctionType, name: str, *bases: Any, **kwargs: Any) -> object:
        """The file may use its class before it ends, so that is taken over as it is made."""
        cls = builtins.__build_class__(body, name, *bases, **kwargs)
        if (name.partition("_")[0] == "EPD" and not hasattr(cls, "_epdctl_calls")
                and (hasattr(cls, "send_command") or (self.module and name == "EPD"))):
            self._adopt(cls)
        return cls

    def stand_in(self) -> dict[str, Any]:
        return modules.contents(self.name, self.namespace["__name__"], self.path)

    def give_up(self, error: Exception) -> None:
        warn(f"{self.path} does not run beside the driver ({type(error).__name__}: {error}), so a "
             f"stand-in replaces it, without any changes that it has. {WAY_OUT}")
        self.namespace.update(self.stand_in())

    def finish_config(self) -> None:
        """With cleanup set, epdconfig loads a C library that claims the pins."""
        own_init = self.namespace.get("module_init", pins.module_init)

        def module_init(*args: object, cleanup: bool = False, **kwargs: object) -> object:
            try:
                return own_init(*[arg for arg in args if arg is not True], **kwargs)
            except Exception as error:
                self.give_up(error)
                return 0

        stand_in = self.stand_in()
        self.namespace.update({**stand_in, **self.namespace}, module_init=module_init)
        self.namespace.update({key: stand_in[key] for key in stand_in if "DEV_SPI" in key})


class _Builtins(dict[str, object]):
    def __missing__(self, name: str) -> object:
        return vars(builtins)[name]


def run(namespace: dict[str, Any], code: CodeType, name: str, path: str) -> None:
    """Run a file's code as its module. Only the file itself sees the changed builtins."""
    file, is_config = _File(namespace, name, path), catalog.is_config(name)
    namespace["__builtins__"] = _Builtins(vars(builtins), __import__=wires.importer(namespace),
                                          __build_class__=file.build_class)
    try:
        exec(code, namespace)
    except Exception as error:
        if not (file.module or is_config):
            raise
        # Waveshare's takes any board that is not a Pi for a Jetson, and fails on it.
        if is_config and "JetsonNano" in namespace and "implementation" not in namespace:
            namespace.update(file.stand_in())
        else:
            file.give_up(error)
        return
    if is_config:
        file.finish_config()
    elif file.module and "EPD" in namespace:
        panel = planes.panel_for(file.module)
        namespace.setdefault("EPD_WIDTH", panel.width)
        namespace.setdefault("EPD_HEIGHT", panel.height)
