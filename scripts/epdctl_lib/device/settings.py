# SPDX-License-Identifier: GPL-2.0-only
"""The driver's settings, and how each is changed."""

import errno

from ..errors import Exit, Failure
from ..values import Choice, Flag, Kind, Number, alternatives
from . import console
from .sysfs import Device

# By their names in the overlays; sysfs has underscores for the hyphens.
SETTINGS: dict[str, Kind] = {
    "refresh-mode": Choice("auto", "full", "fast", "partial", "gray"),
    "ghost-limit": Number(0, 1000),
    "cleaning": Choice("auto", "strict"),
    "blink-hold": Choice("auto", "off"),
    "wear-guard": Choice("auto", "off"),
    "booster-hold": Choice("auto", "off"),
    "full-refresh-interval-s": Number(60, 2592000, or_zero=True),
    "min-interval-ms": Number(0, 86400000),
    "sleep-delay-ms": Number(0, 3600000),
    "clear-on-shutdown": Flag(),
    "dither": Choice("auto", "none", "ordered", "diffusion"),
    "invert": Flag(),
    "tone": Number(-100, 100),
    "saturation": Number(-100, 100),
    "border": Choice("white", "black", "red"),
    "console": Flag(),
    "verify-ram": Flag(),
}
# Overlay parameters that --save can change, since they need no pin and no file.
AT_BOOT = ("rotate", "x-offset", "speed", "vcom-mv", "fb-depth")


def attribute(key: str) -> str:
    return key.replace("-", "_")


def _unsupported(device: Device, key: str, value: str) -> str:
    if key == "refresh-mode":
        modes = alternatives(device.get("refresh_modes").split())
        return f"{device} has no {value} refresh; choose {modes}"
    if key == "verify-ram":
        if not (controller := device.get("controller")).startswith("ssd"):
            return f"verify-ram is not available with the {controller.upper()}"
        return f"{device} cannot be read: verify-ram needs the overlay parameter read-back"
    if key == "saturation":
        return f"saturation is only for glass with four inks or more, and {device} has fewer"
    return f"{device} has no {value} ink"


def apply(device: Device, key: str, value: str) -> None:
    if key == "console":
        console.switch(device, value == "1")
        return
    try:
        device.put(attribute(key), value)
    except OSError as error:
        if error.errno != errno.EOPNOTSUPP:
            raise
        raise Failure(Exit.USAGE, _unsupported(device, key, value)) from error
