# SPDX-License-Identifier: GPL-2.0-only
"""Name the overlay that a panel of the other family is likely to need."""

from ...device.sysfs import Device
from ...panels.catalog import CATALOG, GENERIC, Panel
from ...panels.controllers import CONTROLLERS
from ...panels.lookup import PANELS

_FAMILIES = {"ultrachip": "an UltraChip", "solomon": "a Solomon"}


def suspected_vendor(error: str) -> str | None:
    """The driver names the family whose BUSY idles at the level that it sees."""
    return next((vendor for vendor in _FAMILIES if vendor in error.lower()), None)


def _candidates(device: Device, vendor: str) -> list[Panel]:
    """Those that could be taken for the overlay's panel, the likeliest first."""
    chosen = PANELS.get(device.get("panel"), GENERIC)
    pixels = sorted(device.size() or (chosen.width, chosen.height))

    def differences(panel: Panel) -> tuple[bool, ...]:
        return (panel.inches != chosen.inches, sorted((panel.width, panel.height)) != pixels,
                panel.maker != (chosen.maker or "Waveshare"), panel.boxes != chosen.boxes)

    alike = [panel for panel in CATALOG if CONTROLLERS[panel.controller].vendor == vendor
             and not all(differences(panel)[:2])]
    return sorted([panel for panel in alike if panel.inks == device.get("inks")] or alike,
                  key=differences)


def advice(device: Device, vendor: str) -> str:
    """{setup} stands for the command that changes a parameter of the present overlay."""
    lines = [f"The panel may have {_FAMILIES[vendor]} controller, which needs another overlay."]
    if panels := _candidates(device, vendor):
        lines += ["Compare its label with these:",
                  *(f"  {panel.name:<22} {panel.sold_as[0]}" for panel in panels),
                  f"For {'the first' if panels[1:] else 'that'}, run 'sudo epdctl setup "
                  f"{panels[0].name} {device.name.replace('.', '-')} --keep' and reboot."]
    lines.append(f"Look up {'any other' if panels else 'its'} label with 'epdctl panels'.")
    if vendor == "ultrachip":
        lines[-1] += ' Waveshare\'s black and white 4.2" V1 and 2.7" V1 cannot work.'
    elif not device.host.exists(f"{device.sysfs}/of_node/power-supply"):
        lines.append("A panel without power looks the same: Waveshare's Driver HAT needs "
                     "'{setup} power-gpio=18'.")
    return "\n".join([*lines, "If the overlay is right, check the flat cable, and the power, reset "
                      "and BUSY wires."])
