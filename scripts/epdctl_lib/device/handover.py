# SPDX-License-Identifier: GPL-2.0-only
"""Hand a panel and its pins from the driver to spidev, and back."""

import contextlib
import fcntl
import os
import stat
import struct
import sys
import time

from ..host import Host
from . import gpio, holders
from .binding import Binding
from .loan import Record
from .sysfs import DRIVER, Device

SPIDEV = "spidev"
# A device cannot have a driver while its supply has none. This one takes any device that it is
# given, and does nothing with it.
_PLACEHOLDER = "simple-pm-bus"
_PLATFORM = "/sys/bus/platform/devices"

_MODE = struct.Struct("=I")
_SPI_IOC_RD_MODE32 = 0x80046B05
_SPI_IOC_WR_MODE32 = 0x40046B05
_SPI_IOC_WR_BITS_PER_WORD = 0x40016B03
_SPI_3WIRE = 0x10

# The longest that a refresh may still take when its program has gone.
_BLACK_AND_WHITE_S = 5.0
_THIRD_INK_S = 30.0
_COLOUR_S = 60.0
_QUIET_S = 1.0
_POLL_S = 0.05
_RESET_S = 0.01


def say(message: str) -> None:
    """The terminal may have gone, and the panel must come back all the same."""
    with contextlib.suppress(OSError):
        print(f"epdctl: {message}", file=sys.stderr, flush=True)


def _supply(host: Host, name: str) -> str | None:
    """The regulator that our overlay makes of a panel's power pin."""
    phandle = host.data(f"/sys/bus/spi/devices/{name}/of_node/power-supply")
    return next((other for other in host.entries(_PLATFORM) if "regulator-epd-" in other
                 and phandle and host.data(f"{_PLATFORM}/{other}/of_node/phandle") == phandle),
                None)


def power_pin(host: Host, name: str) -> gpio.Line | None:
    supply = _supply(host, name)
    return gpio.named(host, f"{_PLATFORM}/{supply}/of_node/gpio") if supply else None


def _settings(device: Device) -> dict[str, str]:
    """All that can be both read and written, so that no later setting is forgotten."""
    both = stat.S_IRUSR | stat.S_IWUSR
    names = set(device.host.entries(device.sysfs)) - {"uevent", "driver_override"}
    modes = {name: os.lstat(device.host.path(f"{device.sysfs}/{name}")).st_mode for name in names}
    return {name: device.get(name) for name, mode in sorted(modes.items())
            if stat.S_ISREG(mode) and mode & both == both}


def _restore(device: Device, settings: dict[str, str]) -> None:
    # Twice, since writing ghost_limit changes cleaning.
    for name, value in 2 * list(settings.items()):
        if device.find(name) != value:
            try:
                device.put(name, value)
            except OSError as error:
                say(f"cannot set {name} of {device} back to {value}: {error.strerror}")


class Handover:
    """One panel, whose record the caller has locked. The way back works from any step."""

    def __init__(self, record: Record) -> None:
        self.record = record
        self._host = host = record.host
        self._spi = Binding(host, "spi", record.name)
        self.node = f"/dev/spidev{record.name.removeprefix('spi')}"

    def _line(self, role: str) -> gpio.Line | None:
        return gpio.named(self._host, f"{self._spi.folder}/of_node/{role}-gpios")

    def _regulator(self) -> Binding | None:
        supply = self.record.read()["supply"]
        return Binding(self._host, "platform", supply) if supply else None

    def _messages(self) -> str:
        return self._host.text(f"{self._spi.folder}/statistics/messages")

    def _ioctl(self, request: int, argument: bytes) -> bytes:
        with open(self._host.path(self.node), "rb") as file:
            return fcntl.ioctl(file, request, argument)

    def leave_driver(self, command: str) -> None:
        """The driver shows its last frame and puts the panel to sleep before it lets go."""
        device = Device(self._host, self._spi.name)
        # The device is in CONTROLLER/spi_master/spiN.
        controller = os.path.realpath(self._host.path(f"{self._spi.folder}/../../.."))
        self.record.add(panel=device.get("panel"), inks=device.get("inks"), command=command,
                        pid=os.getpid(), settings=_settings(device),
                        supply=_supply(self._host, device.name),
                        controller=os.path.basename(controller))
        self._spi.detach(SPIDEV)

    def free_power_pin(self) -> None:
        if regulator := self._regulator():
            regulator.detach(_PLACEHOLDER)
            regulator.attach()

    def enter_spidev(self) -> None:
        self._spi.attach()
        mode, = _MODE.unpack(self._ioctl(_SPI_IOC_RD_MODE32, bytes(_MODE.size)))
        self.record.add(mode=mode, messages=self._messages())
        # read-back sets this, and it would make every full-duplex transfer fail.
        self._ioctl(_SPI_IOC_WR_MODE32, _MODE.pack(mode & ~_SPI_3WIRE))

    def _pins(self) -> list[gpio.Line]:
        """Those that no driver has."""
        lines = []
        if self._spi.driver() != DRIVER:
            lines += [self._line(role) for role in ("reset", "dc", "busy")]
        if (regulator := self._regulator()) and regulator.driver() in ("", _PLACEHOLDER):
            lines.append(power_pin(self._host, self._spi.name))
        return [line for line in lines if line]

    def holder(self) -> str | None:
        """A sentence on who still uses the panel, if anybody does."""
        if users := holders.users(self._host, self.node):
            return f"{' and '.join(users)} still has {self.node} open"
        for line in self._pins():
            if (user := line.user()) and user != "sysfs":
                return f"'{user}' still holds GPIO {line.number}"
        return None

    def _turns_idle(self, seconds: float) -> bool:
        busy, deadline = self._line("busy"), time.monotonic() + seconds
        while busy and busy.is_active():
            if time.monotonic() >= deadline:
                return False
            time.sleep(_POLL_S)
        return True

    def _make_safe(self) -> None:
        """A program can leave the high voltage on. A reset ends that, but must cut no refresh.

        Solomon's deep sleep holds BUSY too, and differs from a refresh only in its length.
        """
        facts = self.record.read()
        # UltraChip's BUSY lags behind the command that starts a refresh.
        time.sleep(_POLL_S)
        idle = self._turns_idle(_QUIET_S)
        if not idle and self._messages() != facts["messages"]:
            seconds = {"bw": _BLACK_AND_WHITE_S, "bwr": _THIRD_INK_S}.get(facts["inks"], _COLOUR_S)
            say(f"waiting up to {seconds:.0f} s, in case {facts['panel']} is still refreshing")
            idle = self._turns_idle(seconds)
        if idle and (reset := self._line("reset")):
            reset.pulse(_RESET_S)

    def leave_spidev(self) -> None:
        for line in self._pins():
            line.unexport()
        mode = self.record.read().get("mode")
        if mode is not None and self._spi.driver() == SPIDEV:
            self._make_safe()
            # What a program sets here stays with the device.
            self._ioctl(_SPI_IOC_WR_MODE32, _MODE.pack(mode))
            self._ioctl(_SPI_IOC_WR_BITS_PER_WORD, bytes([8]))
        if self._host.exists(self._spi.folder):
            self._spi.detach()

    def return_power_pin(self) -> None:
        if regulator := self._regulator():
            regulator.detach()
            regulator.attach()

    def _is_idle(self, neighbour: str) -> bool:
        binding = Binding(self._host, "spi", neighbour)
        return (binding.driver() in ("", SPIDEV) and not binding.is_overridden()
                and not holders.users(self._host, f"/dev/spidev{neighbour.removeprefix('spi')}"))

    def restart_bus(self) -> None:
        """RPi.GPIO and bcm2835 go round the kernel, and leave the bus's own pins as inputs.

        The controller's driver sets those up only when it probes, which its other devices must not
        notice.
        """
        controller = Binding(self._host, "platform", self.record.read()["controller"])
        if not self._host.exists(controller.folder):
            return
        bus = self._spi.name.partition(".")[0] + "."
        if all(self._is_idle(name) for name in self._host.entries("/sys/bus/spi/devices")
               if name.startswith(bus)):
            # Some controllers cannot be unbound.
            with contextlib.suppress(FileNotFoundError, PermissionError):
                controller.detach()
        controller.attach()

    def enter_driver(self) -> None:
        self._spi.attach()
        _restore(Device(self._host, self._spi.name), self.record.read()["settings"])
        self.record.clear()
