# SPDX-License-Identifier: GPL-2.0-only
"""The status command."""

from argparse import Namespace
from typing import Any

from ..device.settings import SETTINGS, attribute
from ..device.sysfs import Device, matching
from ..errors import Exit
from ..host import Host
from ..panels.catalog import INKS
from ..values import Flag, Number

_COUNTERS = ("frames", "full_refreshes", "fast_refreshes", "partial_refreshes", "gray_refreshes",
             "failures", "resends")


def _setting(device: Device, key: str) -> str | int | bool:
    text = device.get(attribute(key))
    if isinstance(SETTINGS[key], Flag):
        return text == "1"
    return int(text) if isinstance(SETTINGS[key], Number) else text


def read(device: Device) -> dict[str, Any]:
    """All that the driver says about a panel, as --json prints it."""
    width, height = device.size() or (None, None)
    millidegrees = device.find(f"hwmon/{device.hwmon}/temp1_input")
    vcom = device.find("vcom_mv")
    return {
        "device": device.name,
        "panel": device.get("panel"),
        "controller": device.get("controller"),
        "inks": device.get("inks"),
        "width": width,
        "height": height,
        "framebuffer": device.fb and f"/dev/{device.fb}",
        "card": device.card and f"/dev/dri/{device.card}",
        "state": device.get("state"),
        "error": device.find("error"),
        "slowed": device.find("slowed") == "1",
        "over_budget": device.find("over_budget") == "1",
        "refresh_modes": device.get("refresh_modes").split(),
        "file_waveforms": device.get("file_waveforms").split(),
        "last_refresh": device.get("last_refresh"),
        "last_refresh_ms": device.number("last_refresh_ms"),
        "temperature_c": int(millidegrees) / 1000 if millidegrees else None,
        "temperature_status": device.get("temperature_status"),
        "user_id": device.find("user_id"),
        "waveform_version": device.find("waveform_version"),
        "vcom_mv": int(vcom) if vcom else None,
        "settings": {attribute(key): _setting(device, key) for key in SETTINGS
                     # Until the reboot after an upgrade, the older module lacks some.
                     if device.find(attribute(key))},
        "counters": {name: device.number(name) for name in _COUNTERS},
    }


def hardware_rows(status: dict[str, Any]) -> dict[str, str]:
    temperature = status["temperature_status"]
    if status["temperature_c"] is not None:
        temperature = f"{status['temperature_c']:.1f} C, {temperature}"
    rows = {
        "panel": f"{status['panel']} on {status['device']}",
        "controller": status["controller"],
        "size": f"{status['width']}x{status['height']}" if status["width"] else "",
        "inks": ", ".join(INKS[status["inks"]]),
        "refresh modes": " ".join(status["refresh_modes"]),
        "waveforms from a file": " ".join(status["file_waveforms"]),
        "temperature": temperature,
        "user ID": status["user_id"],
        "waveform version": status["waveform_version"],
        "factory VCOM": f"{status['vcom_mv']} mV" if status["vcom_mv"] else "",
    }
    return {label: text for label, text in rows.items() if text}


def print_rows(rows: dict[str, str], indent: str = "") -> None:
    for label, text in rows.items():
        print(f"{indent + label + ':':<27} {text}")


def print_settings(status: dict[str, Any]) -> None:
    print("settings:")
    print_rows({name.replace("_", "-"): ("off", "on")[value] if isinstance(value, bool) else value
                for name, value in status["settings"].items()}, "  ")


def _print(status: dict[str, Any]) -> None:
    last = status["last_refresh"]
    print_rows({
        **hardware_rows(status),
        "devices": " ".join(filter(None, (status["framebuffer"], status["card"]))),
        "state": status["state"] + (f" ({status['error']})" if status["error"] else ""),
        "last refresh": last if last == "none" else f"{last}, {status['last_refresh_ms']} ms",
    })
    if status["slowed"]:
        print_rows({"slowed": "drawing that never rests is shown less often; see wear-guard"})
    if status["over_budget"]:
        print_rows({"wear": "over budget: a program that uses wait refreshes more often than the "
                    "glass should bear"})
    print_settings(status)
    print("counters:")
    print_rows({name.replace("_", " "): count for name, count in status["counters"].items()}, "  ")


def run(host: Host, args: Namespace) -> Exit:
    panels = [read(device) for device in matching(host, args.device)]
    for index, status in enumerate(panels):
        if args.json:
            import json
            print(json.dumps(status))
        else:
            if index:
                print()
            _print(status)
    return Exit.PANEL_FAULT if any(status["state"] == "failed" for status in panels) else Exit.OK
