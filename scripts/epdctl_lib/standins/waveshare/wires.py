# SPDX-License-Identifier: GPL-2.0-only
"""spidev, gpiozero and RPi.GPIO as a copy sees them: the panel's wires lead nowhere.

Every other pin, such as a touch controller's, is the real library's. That is loaded only then,
since gpiozero alone takes a Pi Zero seconds.
"""

import builtins
import contextlib
import importlib
from collections.abc import Callable, Iterable, Sequence
from functools import partial
from types import SimpleNamespace
from typing import Any

from ..refusal import refuse_raw
from .listener import Listener

# Waveshare's wiring, for a file that does not name its own.
_USUAL = {"RST": 17, "DC": 25, "CS": 8, "BUSY": 24, "PWR": 18, "MOSI": 10, "SCLK": 11}
_DEVICES = ("LED", "Button", "OutputDevice", "InputDevice", "DigitalOutputDevice",
            "DigitalInputDevice")


def _ignore(*args: object, **kwargs: object) -> None:
    pass


class Bus:
    """What is written here goes to the copy that was used last."""

    listener: Listener | None = None
    vendor = "solomon"
    is_data = False

    def busy_level(self) -> int:
        """Only Solomon's controllers idle low."""
        is_busy = bool(self.listener and self.listener.is_busy())
        return int((self.vendor == "solomon") == is_busy)

    def reset(self) -> None:
        if self.listener:
            self.listener.reset()

    def write(self, data: Iterable[int], call: str) -> None:
        if not self.listener:
            refuse_raw(call)
        if self.is_data:
            self.listener.data(data)
        else:
            for command in data:
                self.listener.command(command)


BUS = Bus()


class SpiDev:
    __init__ = open = close = _ignore

    def writebytes(self, data: Iterable[int]) -> None:
        BUS.write(data, "writebytes")

    writebytes2 = writebytes

    def xfer(self, data: Sequence[int], *unused: object) -> list[int]:
        BUS.write(data, "xfer")
        return [0] * len(data)

    xfer2 = xfer3 = xfer

    def readbytes(self, count: int) -> list[int]:
        return [0] * count


class _Pin:
    """BUSY reads idle, and the others low."""

    closed = False
    close = wait_for_release = wait_for_inactive = wait_for_press = wait_for_active = _ignore

    def __init__(self, role: str) -> None:
        self._role = role

    def set(self, level: object) -> None:
        if self._role == "DC":
            BUS.is_data = bool(level)
        elif self._role == "RST" and not level:
            BUS.reset()

    def get(self) -> int:
        return BUS.busy_level() if self._role == "BUSY" else 0

    value = property(get, set)
    is_active = is_pressed = is_lit = property(lambda self: bool(self.get()))

    def on(self) -> None:
        self.set(1)

    def off(self) -> None:
        self.set(0)


class _Wiring:
    """The panel's pins, by the names that a file and its classes have given them so far."""

    def __init__(self, namespace: dict[str, Any]) -> None:
        self._namespace = namespace
        self._pins: dict[object, _Pin | None] = {}

    def _role(self, number: object) -> str | None:
        numbers: dict[str, object] = dict(_USUAL)
        classes = [vars(value) for value in self._namespace.values() if isinstance(value, type)]
        # Waveshare's first class is the Raspberry Pi's.
        for scope in (*reversed(classes), self._namespace):
            numbers.update((role, scope[name]) for role in _USUAL
                           for name in (f"{role}_PIN", f"EPD_{role}_PIN") if name in scope)
        return next((role for role in numbers if numbers[role] == number), None)

    def pin(self, number: object) -> _Pin | None:
        if number not in self._pins:
            role = self._role(number)
            self._pins[number] = _Pin(role) if role else None
        return self._pins[number]


class _Gpiozero:
    def __init__(self, wiring: _Wiring) -> None:
        self._wiring = wiring

    def _device(self, name: str, pin: object = None, *args: object, **kwargs: object) -> object:
        return self._wiring.pin(pin) or getattr(importlib.import_module("gpiozero"), name)(
            pin, *args, **kwargs)

    def __getattr__(self, name: str) -> object:
        if name in _DEVICES:
            return partial(self._device, name)
        return getattr(importlib.import_module("gpiozero"), name)


class _RpiGpio:
    LOW, HIGH, OUT, IN, BOARD, BCM = 0, 1, 0, 1, 10, 11
    PUD_OFF, PUD_DOWN, PUD_UP = 20, 21, 22

    def __init__(self, wiring: _Wiring) -> None:
        self._wiring = wiring

    def __getattr__(self, name: str) -> Any:
        return getattr(importlib.import_module("RPi.GPIO"), name)

    def _if_present(self, name: str, *args: object) -> None:
        """The panel alone does not need the library. Off a Pi, it raises RuntimeError."""
        with contextlib.suppress(ImportError, RuntimeError):
            self.__getattr__(name)(*args)

    def _others(self, channels: Any) -> list[object]:
        return [channel for channel in (channels if isinstance(channels, (list, tuple))
                                        else [channels]) if not self._wiring.pin(channel)]

    def setmode(self, mode: int) -> None:
        self._if_present("setmode", mode)

    def setwarnings(self, flag: bool) -> None:
        self._if_present("setwarnings", flag)

    def setup(self, channels: object, *args: object, **kwargs: object) -> None:
        for channel in self._others(channels):
            self.__getattr__("setup")(channel, *args, **kwargs)

    def output(self, channel: object, level: object) -> None:
        if isinstance(channel, int) and (pin := self._wiring.pin(channel)):
            pin.set(level)
        elif self._others(channel):
            self.__getattr__("output")(channel, level)

    def input(self, channel: int) -> object:
        pin = self._wiring.pin(channel)
        return pin.get() if pin else self.__getattr__("input")(channel)

    def cleanup(self, channels: object = None, *unused: object) -> None:
        if channels is None:
            self._if_present("cleanup")
        elif others := self._others(channels):
            self._if_present("cleanup", others)


def importer(namespace: dict[str, Any]) -> Callable[..., object]:
    """The __import__ for one file."""
    wiring = _Wiring(namespace)
    rpi = SimpleNamespace(GPIO=_RpiGpio(wiring))
    libraries = {"spidev": SimpleNamespace(SpiDev=SpiDev), "gpiozero": _Gpiozero(wiring),
                 "RPi": rpi, "RPi.GPIO": rpi.GPIO}

    def __import__(name: str, globals: Any = None, locals: Any = None, fromlist: Any = (),
                   level: int = 0) -> object:
        if level or name not in libraries:
            return builtins.__import__(name, globals, locals, fromlist, level)
        return libraries[name if fromlist else name.partition(".")[0]]

    return __import__
