# SPDX-License-Identifier: GPL-2.0-only
"""The selftest command: show test cards, time each refresh mode, and print a report."""

import contextlib
import json
import signal
import sys
import time
from argparse import Namespace
from collections.abc import Iterator
from typing import Any, NamedTuple

from PIL import Image

from . import cards, draw, picture, status, waiting
from .device import Device, choose
from .errors import Exit, Failure, warn
from .fbdev import Framebuffer
from .host import Host

# What the cards need in order to arrive unaltered, at once, and by the refresh asked for.
_NEUTRAL = {"console": "0", "min_interval_ms": "0", "ghost_limit": "5", "invert": "0",
            "tone": "0", "dither": "none", "refresh_mode": "full"}


class Step(NamedTuple):
    name: str
    mode: str
    card: Image.Image
    look_for: str


def steps(size: picture.Size, red: bool, modes: list[str]) -> Iterator[Step]:
    inks = ("black", "white", "red") if red else ("black", "white")
    yield Step("orientation", "full", cards.orientation(size),
               "the arrow points up, and the words are in their corners and not mirrored")
    yield Step("edges", "full", cards.edges(size),
               "three thin lines run unbroken along each of the four sides")
    yield Step("inks", "full", cards.bars(size, inks, "INKS"),
               f"even bars from left to right: {', '.join(inks)}")
    for phase, mode in enumerate(mode for mode in ("full", "fast", "partial") if mode in modes):
        manner = "without flashing" if mode == "partial" else "with no trace of the last picture"
        yield Step(mode, mode, cards.chequers(size, phase, mode.upper()),
                   f"a chequerboard appears {manner}")
    if "gray" in modes:
        yield Step("gray", "gray", cards.bars(size, cards.GREYS, "GRAY"),
                   "four distinct bars from left to right: black, dark grey, light grey, white")


@contextlib.contextmanager
def _neutral_settings(device: Device) -> Iterator[None]:
    saved = {name: device.get(name) for name in _NEUTRAL}
    # Being killed, or losing the SSH session, must restore them too.
    handlers = {number: signal.signal(number, signal.default_int_handler)
                for number in (signal.SIGTERM, signal.SIGHUP)}
    try:
        for name, value in _NEUTRAL.items():
            if value != saved[name]:
                device.put(name, value)
        yield
    finally:
        for name, value in reversed(saved.items()):
            if device.find(name) not in (value, None):
                device.put(name, value)
        for number, handler in handlers.items():
            signal.signal(number, handler)


def _ask() -> bool | None:
    """Whether the card looks right; None if the user gives no answer."""
    while True:
        print("    Is that so? [y/n, Enter to skip] ", end="", file=sys.stderr, flush=True)
        answer = sys.stdin.readline().strip().lower()
        if answer in ("", "y", "yes", "n", "no"):
            return answer.startswith("y") if answer else None


def _perform(device: Device, framebuffer: Framebuffer, step: Step,
             args: Namespace) -> dict[str, Any]:
    if not args.quiet or args.ask:
        print(f"{step.name}: {step.look_for}", file=sys.stderr)
    # A change of settings may redraw the old card, which must stay out of the measurement.
    device.put("refresh_mode", step.mode)
    waiting.wait(device, args.timeout, args.quiet)
    pixels = picture.xrgb(step.card)
    start = time.monotonic()
    draw.present(device, framebuffer, pixels, args.timeout, args.quiet)
    total_ms = round((time.monotonic() - start) * 1000)
    result = {"step": step.name, "asked": step.mode, "refresh": device.get("last_refresh"),
              "busy_ms": device.number("last_refresh_ms"), "total_ms": total_ms}
    if result["refresh"] != step.mode:
        warn(f"the driver chose a {result['refresh']} refresh instead of {step.mode}; "
             "it does that in the cold")
    if not args.ask:
        time.sleep(args.pause)
    return {**result, "looks_right": _ask() if args.ask else None}


def _print(report: dict[str, Any]) -> None:
    print("ssd16xx-epd self-test")
    status.print_rows({"machine": report["machine"] or "unknown", "kernel": report["kernel"],
                       "driver": report["driver"] or "unknown",
                       "SPI clock": f"{report['spi_hz']} Hz" if report["spi_hz"] else "unknown",
                       **status.hardware_rows(report["status"])})
    print(f"\n{'step':<13}{'refresh':<9}{'BUSY ms':>8}{'total ms':>10}  looks")
    verdicts = {True: "right", False: "WRONG", None: "not checked"}
    for row in report["steps"]:
        print(f"{row['step']:<13}{row['refresh']:<9}{row['busy_ms']:>8}{row['total_ms']:>10}  "
              f"{verdicts[row['looks_right']]}")
    print(f"\nresult: {report['result']}")


def run(host: Host, args: Namespace) -> Exit:
    device = choose(host, args.device)
    args.ask = args.pause is None and sys.stdin is not None and sys.stdin.isatty()
    args.pause = args.pause or 0
    results = []
    failure = None
    with Framebuffer(device) as framebuffer:
        draw.check_free(device)
        try:
            with _neutral_settings(device):
                for step in steps(framebuffer.size, device.get("inks") == "bwr",
                                  device.get("refresh_modes").split()):
                    results.append(_perform(device, framebuffer, step, args))
            waiting.wait(device, args.timeout, args.quiet)
        except Failure as error:
            failure = error

    wrong = [row["step"] for row in results if row["looks_right"] is False]
    if wrong and not failure:
        failure = Failure(Exit.PROBLEM, f"these steps looked wrong: {', '.join(wrong)}")
    report = {
        "machine": host.model() or None,
        "kernel": host.kernel(),
        "driver": host.text("/sys/module/ssd16xx_epd/version")
        or host.text("/sys/module/ssd16xx_epd/srcversion") or None,
        "spi_hz": int.from_bytes(host.data(f"{device.sysfs}/of_node/spi-max-frequency")) or None,
        "status": status.read(device),
        "steps": results,
        "result": f"failed: {failure}" if failure else "every refresh completed",
    }
    if args.json:
        print(json.dumps(report))
    else:
        _print(report)
    if failure:
        raise failure
    return Exit.OK
