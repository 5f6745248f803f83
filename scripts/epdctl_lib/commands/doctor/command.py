# SPDX-License-Identifier: GPL-2.0-only
"""The doctor command: find what stops a picture on its way from config.txt to the glass."""

import contextlib
import json
import os
from argparse import Namespace
from collections.abc import Iterator

from ...boot import advice, module
from ...device import holders, loan, waiting
from ...device.sysfs import Device, bound, matching
from ...errors import Exit, Failure, access_advice
from ...host import Host
from . import board, config, loans, lookalikes, probe, waveform
from .findings import Finding

# The driver gives up on BUSY after 120 s at most. Until then, a stuck line looks like a refresh.
_VERDICT_TIMEOUT_S = 135

_FALSE_ALARM = ("\nOther drivers do not make this check, so it may be a false alarm. To rule that "
                "out, boot without read-back ('{setup} read-back=off verify-ram=off'): if the "
                "picture is then good, the supply is fine.")

# What a Raspberry Pi's owner can add to the driver's own advice.
_FAULT_ADVICE = {
    "busy-stuck": "Reseat the flat cable, and check the BUSY and reset wires.",
    "no-response": "Waveshare's Driver HAT needs '{setup} power-gpio=18'.",
    "supply": "Check power-gpio.",
    "low-supply": "Use shorter wires." + _FALSE_ALARM,
    "high-voltage": "Check the board's resistor switch." + _FALSE_ALARM,
    "ram-mismatch": "Try '{setup} speed=4000000'.",
}


def _fault_advice(device: Device, error: str) -> str:
    cause = error.partition(":")[0]
    if vendor := lookalikes.suspected_vendor(error):
        return lookalikes.advice(device, vendor)
    if (cause == "no-response" and not device.hidden_node()
            and not device.host.exists(f"{device.sysfs}/of_node/dc-gpios")):
        return (f"{_FAULT_ADVICE[cause]} three-line needs BS1 high and the board's D/C pin tied "
                "to ground.")
    return _FAULT_ADVICE.get(cause, "")


def _state(device: Device, args: Namespace) -> Finding:
    if device.get("state") == "refreshing":
        # Whatever goes wrong here shows in the state.
        with contextlib.suppress(Failure, PermissionError):
            waiting.wait(device, args.timeout or _VERDICT_TIMEOUT_S, args.quiet)
    state = device.get("state")
    if state == "failed":
        error = device.get("error")
        setup = f"sudo epdctl setup {device.find('panel')} {device.name.replace('.', '-')} --keep"
        return Finding("problem", "panel", f"{device} has failed: {error}",
                       f"{_fault_advice(device, error).format(setup=setup)}\nThe driver keeps "
                       "trying; 'epdctl wait' tries now.".lstrip())
    if state == "refreshing":
        return Finding("note", "panel", f"{device} is still refreshing",
                       "Unless a program keeps drawing, run doctor again in a minute.")
    return Finding("ok", "panel", f"{device} is {state}")


def _access(device: Device) -> Iterator[Finding]:
    if not device.fb:
        yield Finding("problem", "framebuffer", f"{device} has no /dev/fb device",
                      "The kernel needs CONFIG_DRM_FBDEV_EMULATION.")
        return
    needed = [f"/dev/{device.fb}"]
    if mount := device.read_only():
        yield Finding("note", "access", "drawing works, but settings and full refreshes do not",
                      f"{mount}.")
    else:
        needed.append(f"{device.sysfs}/wait")
    try:
        device.framebuffer_path()
    except Failure as missing:
        yield Finding("problem", "access", str(missing))
        return
    if closed := [name for name in needed if not os.access(device.host.path(name), os.W_OK)]:
        remedy = access_advice()
        yield Finding("problem", "access", f"you may not write to {' or '.join(closed)}",
                      f"{remedy[0].upper()}{remedy[1:]}.")


def _other_programs(device: Device) -> Iterator[Finding]:
    if holder := holders.holder(device):
        yield Finding("problem", "display", f"{holder}, so nothing else shows",
                      "Stop it, unless it is meant to use the panel.")
    if fb_users := holders.users(device.host, f"/dev/{device.fb}"):
        yield Finding("note", "display", f"/dev/{device.fb} is open in {', '.join(fb_users)}, "
                      "which may draw over your picture")
    if device.get("console") == "1":
        yield Finding("note", "console", f"the console may draw on {device}",
                      "'epdctl console off' stops that.")


def _surprises(device: Device) -> Iterator[Finding]:
    if hidden := device.hidden_node():
        yield Finding("note", "access", "the device tree was not checked", f"{hidden}.")
    temperature = device.get("temperature_status")
    if temperature in ("cold", "hot"):
        yield Finding("note", "temperature", f"{device} is too {temperature} for its rated range, "
                      "so the picture may be faint or slow")
    if interval := device.number("min_interval_ms"):
        yield Finding("note", "settings", f"min-interval-ms holds each picture back until "
                      f"{interval} ms after the last")
    if not device.number("frames"):
        yield Finding("note", "picture", f"nothing has been drawn on {device} since the driver "
                      "was loaded", "Try 'epdctl selftest' or 'epdctl show IMAGE'.")


def _examine(host: Host, args: Namespace) -> Iterator[Finding]:
    working = {device.name for device in bound(host)}
    present = {*probe.spi_panels(host), *working}
    lent = loan.records(host)
    orphans = list(probe.orphans(host))
    is_lent = any(record.answers_to(args.device) for record in lent if args.device)
    devices = matching(host, args.device) if working and not is_lent else []
    working |= {record.name for record in lent}

    yield from config.check(host, args.config,
                            config.Running(len(orphans), present, working))
    yield from orphans
    yield from map(loans.check, lent)
    yield probe.module_state(host, needed=bool(present))
    if module.is_loaded(host):
        for name in sorted(present - working):
            yield from probe.unbound(host, name)
    for device in devices:
        yield from board.check(host, device.get("panel"), device.name)
        yield _state(device, args)
        yield from _access(device)
        yield from waveform.check(device)
        yield from _other_programs(device)
        yield from _surprises(device)
    if present:
        message, _, remedy = advice.SPIDEV.partition(".\n")
        yield Finding("note", "spidev", message[0].lower() + message[1:], remedy)


def run(host: Host, args: Namespace) -> Exit:
    findings = []
    for finding in _examine(host, args):
        findings.append(finding)
        if not args.json:
            text = "\n".join(filter(None, (finding.message, finding.advice)))
            print(f"{finding.level:<9}" + text.replace("\n", "\n" + " " * 9), flush=True)
    if args.json:
        print(json.dumps([finding._asdict() for finding in findings]))
    return Exit.PROBLEM if any(finding.level == "problem" for finding in findings) else Exit.OK
