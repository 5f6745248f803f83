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

from PIL import Image, ImageChops

from ...device import glass, waiting
from ...device.fbdev import Framebuffer
from ...device.sysfs import Device, choose
from ...errors import Exit, Failure, warn
from ...host import Host
from ...panels.catalog import INKS
from ...picture import fitting
from .. import status
from . import cards, evidence, opt_in

# What the cards need in order to arrive unaltered, at once, and by the refresh asked for.
# Writing ghost_limit changes cleaning, so that comes first, and is restored last.
_NEUTRAL = {"console": "0", "min_interval_ms": "0", "cleaning": "strict", "ghost_limit": "12",
            "booster_hold": "auto", "sleep_delay_ms": "3000", "invert": "0", "tone": "0",
            "saturation": "0", "dither": "none", "refresh_mode": "full"}


class Step(NamedTuple):
    name: str
    mode: str
    card: Image.Image
    look_for: str
    # The glass may lack this mode, which is no fault.
    is_trial: bool = False


def steps(size: fitting.Size, inks: tuple[str, ...], modes: list[str],
          trials: list[str]) -> Iterator[Step]:
    yield Step("orientation", "full", cards.orientation(size),
               "the arrow points up, and the words are in their corners and not mirrored")
    yield Step("edges", "full", cards.edges(size),
               "three thin lines run unbroken along each of the four sides")
    yield Step("inks", "full", cards.inks(size, inks),
               f"even bars from left to right: {', '.join(inks)}")
    for phase, mode in enumerate(mode for mode in ("full", "fast", "partial") if mode in modes):
        manner = "without flashing" if mode == "partial" else "with no trace of the last picture"
        look_for = opt_in.LOOK_FOR[mode] if mode in trials else f"a chequerboard appears {manner}"
        yield Step(mode, mode, cards.chequers(size, phase, mode.upper()), look_for, mode in trials)
    if "gray" in modes:
        yield Step("gray", "gray", cards.bars(size, cards.GREYS, "GRAY"),
                   "four distinct bars from left to right: black, dark grey, light grey, white")


@contextlib.contextmanager
def _neutral_settings(device: Device) -> Iterator[None]:
    saved = {name: value for name in _NEUTRAL if (value := device.find(name))}
    # Being killed, or losing the SSH session, must restore them too.
    handlers = {number: signal.signal(number, signal.default_int_handler)
                for number in (signal.SIGTERM, signal.SIGHUP)}
    try:
        for name, value in _NEUTRAL.items():
            if value != saved.get(name, value):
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


def _clean(device: Device, args: Namespace) -> None:
    glass.request_refresh(device)
    waiting.wait(device, args.timeout, args.quiet)


def _perform(device: Device, framebuffer: Framebuffer, step: Step,
             args: Namespace) -> dict[str, Any]:
    if not args.quiet or args.ask:
        print(f"{step.name}: {step.look_for}", file=sys.stderr)
    # A change of settings may redraw the old card, which must stay out of the measurement.
    device.put("refresh_mode", step.mode)
    waiting.wait(device, args.timeout, args.quiet)
    pixels = fitting.xrgb(step.card)
    start = time.monotonic()
    glass.present(device, framebuffer, pixels, args.timeout, args.quiet)
    total_ms = round((time.monotonic() - start) * 1000)
    result = {"step": step.name, "asked": step.mode, "refresh": device.get("last_refresh"),
              "busy_ms": device.number("last_refresh_ms"), "total_ms": total_ms}
    if result["refresh"] != step.mode:
        warn(f"the driver chose a {result['refresh']} refresh instead of {step.mode}; "
             "it does that in the cold")
    if not args.ask:
        time.sleep(args.pause)
    result["looks_right"] = _ask() if args.ask else None
    if step.is_trial and not opt_in.verdict(result):
        # The next card, and the owner, get sound ink.
        _clean(device, args)
    return result


def _time_booster(device: Device, framebuffer: Framebuffer, card: Image.Image,
                  args: Namespace) -> dict[str, int]:
    """Milliseconds for a partial refresh in a run, with each value of booster-hold."""
    marked = card.copy()
    marked.paste(ImageChops.invert(card.crop((0, 0, 16, 16))))
    frames = [fitting.xrgb(image) for image in (marked, card)]
    times = {}
    for value in ("off", "auto"):
        device.put("booster_hold", value)
        spans = []
        for pixels in frames * 2:
            start = time.monotonic()
            glass.present(device, framebuffer, pixels, args.timeout, args.quiet)
            spans.append(time.monotonic() - start)
        # The first of a run also turns the booster on.
        times[value] = round(min(spans) * 1000)
    _clean(device, args)
    return times


def _print(report: dict[str, Any]) -> None:
    print("ssd16xx-epd self-test")
    status.print_rows({"machine": report["machine"] or "unknown", "kernel": report["kernel"],
                       "package": report["package"], "driver": report["driver"] or "unknown",
                       "driver's source": report["driver_source"] or "unknown",
                       "SPI clock": f"{report['spi_hz']} Hz" if report["spi_hz"] else "unknown",
                       **status.hardware_rows(report["status"])})
    if report["waveform_crc"]:
        status.print_rows({"waveform file's CRC": report["waveform_crc"]})
    print("device tree:" + (" hidden" if report["properties"] is None else ""))
    status.print_rows(evidence.property_rows(report["properties"] or {}), "  ")
    status.print_settings(report["status"])
    print("set for the cards:", *(f"{name.replace('_', '-')}={value}"
                                  for name, value in report["settings_for_the_cards"].items()))
    print(f"\n{'step':<13}{'refresh':<9}{'BUSY ms':>8}{'total ms':>10}  looks")
    verdicts = {True: "right", False: "WRONG", None: "not checked"}
    for row in report["steps"]:
        is_lacking = report["opt_in_modes"].get(row["step"]) is False
        print(f"{row['step']:<13}{row['refresh']:<9}{row['busy_ms']:>8}{row['total_ms']:>10}  "
              + ("not on this glass" if is_lacking else verdicts[row["looks_right"]]))
    if times := report["booster_hold_ms"]:
        print(f"\nOne partial refresh after another takes {times['auto']} ms with the booster "
              f"held, and {times['off']} ms with booster-hold off.")
    if report["advice"]:
        print(f"\n{report['advice']}")
    print(f"\nresult: {report['result']}")


def run(host: Host, args: Namespace) -> Exit:
    device = choose(host, args.device)
    args.ask = args.pause is None and sys.stdin is not None and sys.stdin.isatty()
    args.pause = args.pause or 0
    results, trials = [], opt_in.modes(device)
    booster = failure = None
    with Framebuffer(device) as framebuffer:
        glass.check_free(device)
        try:
            with _neutral_settings(device):
                for step in steps(framebuffer.size, INKS[device.get("inks")],
                                  device.get("refresh_modes").split(), trials):
                    results.append(_perform(device, framebuffer, step, args))
                    if (step.mode == "partial" and device.find("booster_hold")
                            and (not step.is_trial or opt_in.verdict(results[-1]))):
                        booster = _time_booster(device, framebuffer, step.card, args)
            waiting.wait(device, args.timeout, args.quiet)
        except Failure as error:
            failure = error

    has = {row["step"]: opt_in.verdict(row) for row in results if row["step"] in trials}
    advice = "\n".join(opt_in.advice(device, has)) if has and not failure else None
    wrong = [row["step"] for row in results
             if row["looks_right"] is False and row["step"] not in trials]
    if wrong and not failure:
        failure = Failure(Exit.PROBLEM, f"these steps looked wrong: {', '.join(wrong)}")
    report = {
        **evidence.gather(device),
        "status": status.read(device),
        "settings_for_the_cards": _NEUTRAL,
        "steps": results,
        "booster_hold_ms": booster,
        "opt_in_modes": has,
        "advice": advice,
        "result": f"failed: {failure}" if failure else "every refresh completed",
    }
    if args.json:
        print(json.dumps(report))
    else:
        _print(report)
        # The report may be going to a file, unread.
        if advice and args.ask and not sys.stdout.isatty():
            print(advice, file=sys.stderr)
    if failure:
        raise failure
    return Exit.OK
