# SPDX-License-Identifier: GPL-2.0-only
"""The panel behind a module: find it, and keep its planes from call to call as its RAM would."""

import os
import threading
from collections.abc import Callable
from typing import TYPE_CHECKING

from ...device import sysfs
from ...device.fbdev import Box
from ...device.sysfs import Device
from ...errors import Exit, Failure
from ...panels.catalog import CATALOG, Panel
from ...panels.controllers import CONTROLLERS
from .. import buffers, packed, pictures, screen
from ..inks import Size
from ..refusal import PanelError, as_panel_error
from . import catalog

if TYPE_CHECKING:
    from PIL.Image import Image

# A program may prepare several buffers before it shows the first. Each original takes a megabyte.
_ORIGINALS_KEPT = 8


def _panels_for(module: catalog.Module) -> list[Panel]:
    """The 4.2" (B) V2 has two, which differ only in their controller."""
    return [panel for panel in CATALOG if panel.module == module.name]


def panel_for(module: catalog.Module) -> Panel:
    return _panels_for(module)[0]


def _vendor_of(device: Device) -> str:
    return CONTROLLERS[device.get("controller")].vendor


def _panel_of(device: Device) -> Panel | None:
    name = device.get("panel")
    return next((panel for panel in CATALOG if panel.name == name), None)


def _module_of(device: Device) -> str:
    panel = _panel_of(device)
    return panel.module if panel else ""


def _suits(device: Device, module: catalog.Module) -> bool:
    """Other makers' panels have no module, so they take any for the same chip, size and inks."""
    if own := _module_of(device):
        return own == module.name
    return (device.get("controller"), screen.size_of(device), device.get("inks")) in (
        (panel.controller, (panel.width, panel.height), panel.inks)
        for panel in _panels_for(module))


class Planes:
    """One panel as the library sees it. The copy is the program's file for it, if it has one."""

    # A byte of white.
    blank = 0xff

    def __init__(self, device: Device, copy: str | None) -> None:
        self._copy = copy or ""
        self.screen = screen.Screen(device, self._remedy)
        self.lock = threading.RLock()
        self.size = width, height = self.screen.size
        self.controller, self.vendor = device.get("controller"), _vendor_of(device)
        self.has_red = device.get("inks") == "bwr"
        self.pitch = buffers.pitch(width)
        self.black = self.red = b"\xff" * (self.pitch * height)
        self.grays = b"\xff" * (width * height // 4)

    def show(self, kind: str, box: Box | None = None) -> None:
        self.screen.show(buffers.inks(self.black, self.red), self.pitch * 8, kind, box)

    def show_grays(self) -> None:
        self.screen.show(buffers.gray_inks(self.grays), self.size[0], "gray")

    def _remedy(self, device: Device, kind: str) -> str:
        """Waveshare's tables are not for another maker's glass."""
        import shlex

        panel = _panel_of(device)
        if not panel or not panel.module:
            return ""
        if self.has_red and panel.partial:
            step = "mono-partial"
        elif not any(table.mode == kind for table in panel.tables):
            return ""
        elif os.path.basename(self._copy).lower() == f"{panel.module}.py".lower():
            step = f"--waveforms {shlex.quote(os.path.abspath(self._copy))}"
        else:
            step = f"--waveforms PATH/TO/{panel.module}.py"
        if len(sysfs.bound(device.host)) > 1:
            step = f"{device.name.replace('.', '-')} {step}"
        return f"; to change that, run 'sudo epdctl setup {panel.name} --keep {step}' and reboot"


class PackedPlanes(Planes):
    """Colour glass has one plane for all its inks, which takes the place of the black one."""

    def __init__(self, device: Device, copy: str | None) -> None:
        super().__init__(device, copy)
        self.packing = packed.PACKINGS[device.get("inks")]
        self.pitch, self.blank = self.packing.pitch(self.size[0]), self.packing.white
        self.black = bytes([self.blank]) * (self.pitch * self.size[1])
        self._originals: dict[bytes, "Image"] = {}

    def upright(self, image: "Image") -> "Image":
        return image if image.size == self.size else pictures.transposed(image, pictures.ROTATE_90)

    def keep_original(self, buffer: bytes, image: "Image") -> None:
        if pictures.wants_originals() and sorted(image.size) == sorted(self.size):
            self._originals.pop(buffer, None)
            self._originals[buffer] = self.upright(image).convert("RGB")
            if len(self._originals) > _ORIGINALS_KEPT:
                del self._originals[next(iter(self._originals))]

    def show(self, kind: str, box: Box | None = None) -> None:
        if box:
            raise PanelError("the program draws part of a picture, which colour glass cannot do")
        self.screen.show(self.packing.unpack(self.black, self.size), self.size[0], "full",
                         original=self._originals.get(self.black))


_attached: dict[str, Planes] = {}


def _find(name: str, meant: str, suits: Callable[[Device], bool]) -> Device:
    devices = screen.attached()
    if device := screen.only(list(filter(suits, devices)), name):
        return device
    found = " and ".join(
        f"{device}" + (f", whose module is {own}" if (own := _module_of(device)) else "")
        for device in devices)
    raise Failure(Exit.NO_PANEL, f"the program uses {name}, which is for {meant}, but the driver "
                  f"has {found}; choose the right one in the program or with 'epdctl setup'")


def _attach(device: Device, copy: str | None) -> Planes:
    if device.name not in _attached:
        kind = PackedPlanes if device.get("inks") in packed.PACKINGS else Planes
        _attached[device.name] = kind(device, copy)
    return _attached[device.name]


def by_module(module: catalog.Module, copy: str | None) -> Planes:
    panel = panel_for(module)
    with as_panel_error():
        return _attach(_find(module.name, panel.name, lambda device: _suits(device, module)), copy)


def refuse(name: str) -> None:
    with as_panel_error():
        _find(name, "another panel", lambda device: False)


def by_size(name: str, size: Size, inks: str | None, vendor: str | None,
            copy: str) -> tuple[catalog.Module, Planes]:
    """For a copy under another name. The module is the nearest to it, if any is near."""
    def suits(device: Device) -> bool:
        return (sorted(screen.size_of(device)) == sorted(size)
                and inks in (None, device.get("inks")) and vendor in (None, _vendor_of(device)))

    colours = f" {screen.INK_WORDS[inks]}" if inks else ""
    maker = {"solomon": "a Solomon", "ultrachip": "an UltraChip"}.get(vendor or "", "a")
    with as_panel_error():
        device = _find(name, f"{maker} panel of {size[0]}x{size[1]}{colours}", suits)
        near = (module for module in catalog.MODULES if _suits(device, module))
        return next(near, catalog.Module(name, "")), _attach(device, copy)
