# SPDX-License-Identifier: GPL-2.0-only
"""The driver's settings, and the set command."""

import errno
from argparse import Namespace

from .device import Device, choose
from .errors import Exit, Failure
from .host import Host
from .values import Choice, Flag, Kind, Number, alternatives, unknown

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
    "border": Choice("white", "black", "red"),
    "console": Flag(),
    "verify-ram": Flag(),
}


def attribute(key: str) -> str:
    return key.replace("-", "_")


def _unsupported(device: Device, key: str, value: str) -> str:
    if key == "refresh-mode":
        modes = alternatives(device.get("refresh_modes").split())
        return f"{device} has no {value} refresh; choose {modes}"
    if key == "verify-ram":
        return f"{device} cannot be read: verify-ram needs the overlay parameter read-back"
    return f"{device} has no {value} ink"


def set_value(host: Host, args: Namespace) -> Exit:
    key, text = args.key, args.value
    if text is None and "=" in key:
        key, text = key.split("=", 1)
    key = key.lower().replace("_", "-")
    if key not in SETTINGS:
        raise unknown("a setting", key, SETTINGS)
    if text is None:
        raise Failure(Exit.USAGE, f"{key} needs a value: {SETTINGS[key].expected}")
    value = SETTINGS[key].check(key, text)

    device = choose(host, args.device)
    if key == "console":
        from . import console
        console.switch(device, value == "1")
        return Exit.OK
    try:
        device.put(attribute(key), value)
    except OSError as error:
        if error.errno != errno.EOPNOTSUPP:
            raise
        raise Failure(Exit.USAGE, _unsupported(device, key, value)) from error
    return Exit.OK
