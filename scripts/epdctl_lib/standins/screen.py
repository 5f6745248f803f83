# SPDX-License-Identifier: GPL-2.0-only
"""Put a library's picture on the glass, and take as long over it as the library would."""

import contextlib
import errno
import fcntl
import os
import select
import threading
import time
import weakref
from collections.abc import Callable, Iterator
from typing import TYPE_CHECKING

from ..device import glass, sysfs, waiting
from ..device.fbdev import Box, Framebuffer
from ..device.sysfs import Device, ReadOnly
from ..errors import Exit, Failure, warn
from ..host import Host
from . import inks, pictures
from .refusal import as_panel_error

if TYPE_CHECKING:
    from PIL.Image import Image

INK_WORDS = {"bw": "in black and white", "bwr": "with red", "bwry": "in four colours",
             "spectra6": "in six colours", "acep": "in seven colours"}
_WITHOUT = {"fast": "no fast refresh, so it gets full ones",
            "partial": "no partial refresh, so each one flashes",
            "gray": "no greys, so they are dithered"}
# What a refresh takes, until the panel has shown its own time.
_USUAL_S = {"full": 2.0, "fast": 1.5, "partial": 0.7, "gray": 2.0}


def attached() -> list[Device]:
    return sysfs.matching(Host(), os.environ.get("EPDCTL_DEVICE"))


def only(suitable: list[Device], user: str) -> Device | None:
    if len(suitable) > 1:
        raise Failure(Exit.USAGE, f"{user} suits {' and '.join(map(str, suitable))}; choose one "
                      "with 'epdctl run --device'")
    return suitable[0] if suitable else None


def size_of(device: Device) -> inks.Size:
    """As a library sees it, which is unrotated."""
    width, height = device.size() or (0, 0)
    return (height, width) if device.rotation() % 180 else (width, height)


@contextlib.contextmanager
def _turn(device: Device) -> Iterator[None]:
    """Programs that overlap take turns, so that each picture gets its own kind of refresh."""
    with open(device.framebuffer_path(), "rb", buffering=0) as file:
        fcntl.flock(file, fcntl.LOCK_EX)
        yield


class Screen:
    """One panel. The remedy adds what would give the panel a kind of refresh that it lacks."""

    def __init__(self, device: Device,
                 remedy: Callable[[Device, str], str] = lambda device, kind: "") -> None:
        self.size = size_of(device)
        self.shown = 0
        # The program's choice of a quick refresh is no sign that the glass has the driver's.
        self.needs_opt_in = False
        self._name = device.name
        self._remedy = remedy
        self._told: set[str] = set()
        self._seconds = dict(_USUAL_S)

    def _begin(self, device: Device) -> None:
        glass.check_free(device)
        # This tells 'epdctl run --spidev' that the panel is in use. An open framebuffer would keep
        # the driver from being unloaded.
        weakref.finalize(self, os.close, os.open(device.sysfs, os.O_RDONLY))

    def _opted_for(self, device: Device, kind: str) -> str:
        chosen = device.get("refresh_mode")
        mode = chosen if chosen in ("full", "fast") else kind
        if mode != kind and "tables" not in self._told:
            self._told.add("tables")
            warn(f"the driver cannot load this program's waveforms, and {device} may lack its own "
                 f"for {kind} refreshes, so it gets {mode} ones; 'epdctl selftest' helps to opt in")
        return mode

    def _mode(self, device: Device, kind: str) -> str:
        """The nearest that the panel has to a kind of refresh."""
        modes = device.get("refresh_modes").split()
        if self.needs_opt_in and kind in ("fast", "partial") and kind in modes:
            return self._opted_for(device, kind)
        if kind in modes:
            return kind
        # Nothing gives a red panel a fast refresh.
        if kind not in self._told and (kind != "fast" or device.get("inks") == "bw"):
            self._told.add(kind)
            warn(f"{device} has {_WITHOUT[kind]}{self._remedy(device, kind)}")
        return "fast" if kind == "partial" and "fast" in modes else "full"

    def _ask_for(self, device: Device, mode: str) -> None:
        """For one refresh only, so that no setting needs putting back whatever ends the program."""
        try:
            device.put("refresh_mode", f"{mode} once")
        except ReadOnly:
            if "mount" not in self._told:
                self._told.add("mount")
                warn(f"the driver chooses each kind of refresh, since {device.read_only()}")
        except OSError as error:
            if error.errno != errno.EINVAL:
                raise
            raise Failure(Exit.PROBLEM, "the loaded driver is older than epdctl; reboot") from error

    def _watch_budget(self, device: Device, done: int) -> None:
        with contextlib.suppress(OSError), open(f"{device.sysfs}/slowed", "rb", 0) as slowed:
            events = select.poll()
            events.register(slowed, select.POLLPRI)
            events.register(done, select.POLLIN)
            while not int(os.pread(slowed.fileno(), 2, 0)):
                if done in dict(events.poll()):
                    return
            self._told.add("slowed")
            warn(f"this program refreshes {device} so often that it would wear the glass out, so "
                 "it is being slowed; 'epdctl set wear-guard off' allows it")

    def _wait(self, device: Device, frames: int | None = None) -> None:
        if "slowed" in self._told:
            waiting.block(device, "paced", frames)
            return
        done, finish = os.pipe()
        watcher = threading.Thread(target=self._watch_budget, args=(device, done), daemon=True)
        watcher.start()
        try:
            waiting.block(device, "paced", frames)
        finally:
            os.write(finish, b"\0")
            watcher.join()
            os.close(finish)
            os.close(done)

    def _draw(self, device: Device, data: bytes, row: int, mode: str, box: Box | None,
              original: "Image | None") -> None:
        frames = device.number("frames")
        # The rest of a framebuffer that nobody has drawn in is black.
        if not box or not frames:
            box = (0, 0, *self.size)
        # Setting invert aside would redraw the picture when it is restored.
        degrees, invert = device.rotation(), device.get("invert") == "1"
        turned, box = inks.turn_back(inks.crop(data, row, box), box, self.size, degrees)
        pixels = (pictures.xrgb(pictures.laid_like(original, data), degrees, invert) if original
                  else inks.xrgb(turned, invert))
        with Framebuffer(device) as framebuffer:
            self._ask_for(device, mode)
            framebuffer.draw(pixels, box)
        self._wait(device, frames)

    def show(self, data: bytes, row: int, kind: str, box: Box | None = None,
             original: "Image | None" = None) -> None:
        """Return when these inks, in rows of this length, are on the glass.

        Or else the picture that all of them were dithered from.
        """
        with as_panel_error():
            # Looked up each time, since a program may outlast a reload of the driver.
            device = Device(Host(), self._name)
            device.check_present()
            mode = self._mode(device, kind)
            # These are the console's greys too, which the driver turns white beside black.
            if kind == "gray" != mode and device.get("dither") == "auto":
                data = inks.without_grays(data, row)
            with _turn(device):
                if not self.shown:
                    self._begin(device)
                refreshes = waiting.refreshes(device)
                full_refreshes = device.number("full_refreshes")
                self._draw(device, data, row, mode, box, original)
                # The driver passes over an unchanged picture, but programs repeat one to clean it.
                if (kind == "full" and device.number("full_refreshes") == full_refreshes
                        and not device.read_only()):
                    glass.request_refresh(device)
                    self._wait(device)
                skipped = waiting.refreshes(device) == refreshes
                self._seconds[device.get("last_refresh")] = device.number("last_refresh_ms") / 1000
        self.shown += 1
        # Programs pace their loops on this call.
        if skipped:
            time.sleep(self._seconds[mode])
