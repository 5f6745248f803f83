# SPDX-License-Identifier: GPL-2.0-only
"""Run a file of the real library, installed or copied, without the panel."""

import builtins
import functools
from types import CodeType
from typing import Any

from .. import buffers, packed
from ..refusal import PanelError, refuse_raw
from . import panel

_HARDWARE = {"gpiod", "gpiodevice", "spidev", "smbus", "smbus2", "RPi"}


class _Absent:
    """A library that only the methods which we replace would use."""

    def __getattr__(self, name: str) -> "_Absent":
        return self


def _import(name: str, *args: Any, **kwargs: Any) -> object:
    try:
        return builtins.__import__(name, *args, **kwargs)
    except (ImportError, RuntimeError):
        if name.partition(".")[0] not in _HARDWARE:
            raise
        return _Absent()


def _inks(display: Any, planes: list[bytes]) -> bytes:
    width, height = size = display._epdctl.size
    family = packed.inks_named_by(display)
    least = packed.PACKINGS[family].pitch(width) * height if family else width // 8 * height
    if len(planes) != (1 if family else 2) or any(
            len(plane) < least or len(plane) % height for plane in planes):
        raise PanelError("the program's inky sends something other than a whole picture, which "
                         "the driver cannot do for it")
    if family:
        return packed.PACKINGS[family].unpack(planes[0], size)
    return buffers.inks(planes[0], buffers.inverted(planes[1]))


def _update(self: Any, *sent: Any, busy_wait: bool = True) -> None:
    planes = [buffers.as_bytes(each) for each in sent if not isinstance(each, bool)]
    self._epdctl.show(self, _inks(self, planes))


def _nothing(self: object, *args: object, **kwargs: object) -> None:
    """The driver resets the panel and waits for it."""


def _adopt(cls: Any) -> None:
    construct, own_set_image = cls.__init__, cls.set_image

    @functools.wraps(construct)
    def __init__(self: Any, *args: object, **kwargs: object) -> None:
        construct(self, *args, **kwargs)
        self._epdctl = panel.Panel(self)

    @functools.wraps(own_set_image)
    def set_image(self: Any, image: Any, *args: object, **kwargs: object) -> object:
        result = own_set_image(self, image, *args, **kwargs)
        # The library's simulators inherit this, and have no panel.
        if hasattr(self, "_epdctl"):
            self._epdctl.keep_original(self, image)
        return result

    cls.__init__, cls.set_image, cls._update = __init__, set_image, _update
    cls.setup = cls._busy_wait = _nothing
    for name in "_send_command", "_send_data", "_spi_write":
        setattr(cls, name, functools.partial(refuse_raw, name))


def _answer_for_eeprom(namespace: dict[str, Any]) -> None:
    def read_eeprom(i2c_bus: object = None) -> object:
        record = panel.record()
        return record and namespace["EPDType"](*record)

    namespace["read_eeprom"] = read_eeprom


def run(namespace: dict[str, Any], code: CodeType) -> None:
    """Run a file's code as its module. Only the file itself sees the changed import."""
    if panel.is_left_to_the_library():
        exec(code, namespace)
        return
    namespace["__builtins__"] = {**vars(builtins), "__import__": _import}
    exec(code, namespace)
    for value in list(namespace.values()):
        if (isinstance(value, type) and {"_update", "set_image"} <= vars(value).keys()
                and value._update is not _update):  # type: ignore[attr-defined]
            _adopt(value)
    if "EPDType" in namespace and "read_eeprom" in namespace:
        _answer_for_eeprom(namespace)
