# SPDX-License-Identifier: GPL-2.0-only
"""What the default policy makes of programs that keep drawing, on the virtual clock."""

import sys

from rig.board import Board
from rig.build import TOP
from support.guest import run_inside

sys.path.append(str(TOP / "tests/system"))
import workloads  # noqa: E402


def run(workload, *args):
    board = Board()
    result = workload(board, *args)
    assert board.close() == []
    return result


def rows():
    """The workload, the result, the target, and whether that is met."""
    got = run(workloads.typing)
    yield ("Typing", f"95% in {got.delay_95:.2f} s; {got.flashes} flashes, "
           f"{got.flashes_outside_pauses} not within a pause",
           "0.75 s; none", got.delay_95 <= 0.75 and not got.flashes_outside_pauses)
    got = run(workloads.clock)
    yield ("Seconds clock, 10 minutes", f"{got.flashes} flashes; {got.shown:.1%} shown",
           "10; 95%", got.flashes <= 10 and got.shown >= 0.95)
    got = run(workloads.reading)
    yield ("30 pages, 20 s apart",
           f"{got.flashes} flashes, {got.flashes_while_reading} without a page turn", "5; none",
           got == (5, 0))
    got = run(workloads.scrolling)
    yield ("Scrolling for 30 s",
           f"{got.flashes_until_it_stops} flashes until it stops, {got.flashes_after} after", "2",
           got.flashes_until_it_stops <= 2)
    for name, how in (("write", "write"), ("mmap", "poke")):
        got = run(workloads.rewriting, how)
        yield (f"30 Hz loop, {name}",
               f"starts after {got.command:.3f} s; the ink moves after {got.waveform:.3f}",
               "0.15 s", got.command <= 0.15)
    for how in ("drm", "fbdev"):
        got = run(workloads.starting, how)
        yield f"Starting on red, {how}", f"{got} refresh", "1", got == 1
    got = run(workloads.counting)
    yield "Seconds counter on red", f"{got} refreshes in the first hour", "30", got <= 30


def main():
    misses = 0
    print(f"{'workload':<27}{'result':<52}target")
    for name, result, target, met in rows():
        print(f"{name:<27}{result:<52}{target}{'' if met else '  MISSED'}", flush=True)
        misses += not met
    return misses > 0


if __name__ == "__main__":
    run_inside(main)
