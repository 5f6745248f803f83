# SPDX-License-Identifier: GPL-2.0-only
"""Put one panel's block into config.txt, if it can work there."""

import os
import sys
from argparse import Namespace
from typing import NamedTuple

from ...boot import advice, configtxt, inky, limits, partition
from ...boot.blocks import DEFAULT_POWER, Block, Document
from ...boot.claims import Reader
from ...boot.configtxt import Section
from ...boot.conflicts import Conflict, Neighbours
from ...boot.partition import Partition
from ...errors import Exit, Failure, warn
from ...host import Host
from ...panels import caveats, wiring
from ...panels.inky import BY_PANEL
from . import plan
from .plan import Plan, Request


class Configured(NamedTuple):
    """A panel that an earlier setup has put into the file."""

    block: Block
    panel: str
    select: str
    section: Section

    def __str__(self) -> str:
        return f"{self.panel} on {self.select}" if self.panel else "a block that loads no panel"


def configured(document: Document) -> list[Configured]:
    found = []
    for block in document.blocks():
        entry = next((entry for entry in configtxt.parse(document.path, document.text_of(block))
                      if entry.is_panel), None)
        if entry:
            found.append(Configured(block, entry.name.removeprefix("epd-"),
                                    wiring.of(entry.params).select, entry.section))
        else:
            found.append(Configured(block, "", "", Section()))
    return found


def _predecessors(existing: list[Configured], panel: str, select: str, section: Section,
                  add: bool) -> list[Configured]:
    """The panels that the new one replaces."""
    rivals = [old for old in existing if old.section.meets(section)]
    same = [old for old in rivals if old.select == select]
    if add:
        # Only the very same panel gives way, so that the command can be repeated.
        return [old for old in same if old.panel == panel]
    if same or len(rivals) < 2:
        return same or rivals
    raise Failure(Exit.USAGE, f"there are already {' and '.join(map(str, rivals))}; give the chip "
                  "select of the one to replace, or --add for another")


def _refuse(status: Exit, problem: str | None, force: bool) -> None:
    if problem and not force:
        raise Failure(status, f"nothing was changed: {problem}")
    if problem:
        warn(problem)


def _agrees(question: str) -> bool:
    if not (sys.stdin and sys.stdin.isatty() and sys.stdout.isatty()):
        return False
    print(f"{question} [y/N] ", end="", flush=True)
    return sys.stdin.readline().strip().lower() in ("y", "yes")


class Installation:
    """One panel on its way into the document."""

    def __init__(self, host: Host, document: Document, asked: Request, args: Namespace) -> None:
        self._path, self._document, self._asked, self._args = document.path, document, asked, args
        self._partition = Partition(host, self._path, document.text(), args.section)
        self._reader = Reader(self._partition)
        self._section = Section(args.section)
        self._report: list[str] = []

    def _replaced(self) -> list[Configured]:
        return _predecessors(configured(self._document), self._asked.panel.name,
                             self._asked.wiring.select, self._section, self._args.add)

    def _plan(self) -> Plan:
        old = self._replaced()
        rest = self._document.text_without([each.block for each in old])
        entries = configtxt.parse(self._path, rest)
        head = "".join(configtxt.split_lines(rest)[:old[0].block.start]) if old else rest
        split = len(configtxt.parse(self._path, head)) if old else len(entries)
        return Plan(self._asked, self._partition, Neighbours(
            self._reader, self._partition.board, self._section, entries[:split], entries[split:]))

    def _blocking(self, planned: Plan) -> list[Conflict]:
        return [conflict for conflict in planned.neighbours.conflicts(planned.request.wiring)
                if conflict.entry.section.may_apply(self._partition.board)]

    def _block_of(self, conflict: Conflict) -> Block | None:
        return next((block for block in self._document.blocks()
                     if conflict.entry.line in range(*block)), None)

    def _has_default_power(self, conflict: Conflict) -> bool:
        block = self._block_of(conflict)
        return (block is not None and plan.POWER_PIN in conflict.pins
                and DEFAULT_POWER in map(str.strip, self._document.text_of(block).split("\n")))

    def _take_default_power_pin(self) -> None:
        """A pin that the user has named counts for more than another panel's default."""
        while conflict := next(filter(self._has_default_power, self._blocking(self._plan())), None):
            self._document.set_parameters(conflict.entry, {"power-gpio": None})
            block = self._block_of(conflict)
            assert block
            self._document.drop_line(block, DEFAULT_POWER)
            self._report.append(f"GPIO {plan.POWER_PIN} no longer drives the power pin of "
                                f"{conflict.entry.name.removeprefix('epd-')}.")

    def _can_disable(self, conflict: Conflict) -> bool:
        superseded = conflict.entry.is_panel and "select" in conflict.kinds and not self._args.add
        return ((conflict.leftover or superseded) and conflict.entry.line is not None
                and not self._block_of(conflict))

    def _disable_leftovers(self) -> None:
        # One line may have hidden another, as spi0-0cs hides an earlier spi0-1cs.
        while leftovers := list(filter(self._can_disable, self._blocking(self._plan()))):
            entry = leftovers[0].entry
            # Pimoroni's installer writes this line on every Inky's card.
            is_expected = entry.name == "spi0-0cs" and self._asked.panel.name in BY_PANEL
            is_allowed = self._args.disable_leftovers or is_expected
            if not is_allowed and (self._args.force or not _agrees(
                    f"{leftovers[0]}.\n{self._advice(leftovers[0], self._plan())}\n"
                    "Disable that line? 'epdctl setup --undo' restores it.")):
                return
            assert entry.line is not None
            entries = configtxt.parse(self._path, self._document.text())
            above = entries[:[each.line for each in entries].index(entry.line)]
            self._document.disable(entry.line, bool(entry.scope_lines) and any(
                each.directive == "dtoverlay" for each in above))
            self._report.append(f"Disabling {configtxt.quoted(entry.text)}; --undo restores it.")

    def _advice(self, conflict: Conflict, planned: Plan) -> str:
        if self._can_disable(conflict) and not conflict.leftover:
            return "If that line is for the panel that this one replaces, it is a leftover."
        return advice.on(conflict, planned.neighbours, self._asked.panel, planned.request.wiring)

    def _check_conflicts(self, planned: Plan) -> None:
        blocking = [] if self._args.force else self._blocking(planned)
        for conflict in planned.neighbours.conflicts(planned.request.wiring):
            if not conflict.entry.section.may_apply(self._partition.board):
                warn(f"{conflict}, though not on this model")
            elif not blocking:
                warn(str(conflict))
        if not blocking:
            return
        lines = ["nothing was changed, because of conflicts:"]
        for conflict in blocking:
            lines += [f"  {conflict}", f"    {self._advice(conflict, planned)}"]
        if any(map(self._can_disable, blocking)):
            lines.append("Add --disable-leftovers to comment such lines out; --undo restores them.")
        else:
            lines.append("If this is mistaken, --force goes ahead.")
        raise Failure(Exit.CONFIG, "\n".join(lines))

    def _check_board(self, planned: Plan) -> None:
        ours, neighbours = planned.request.wiring, planned.neighbours
        for problem in (*limits.problems(planned.request.given, ours,
                                         neighbours.select_pins(ours.bus_name),
                                         self._partition.board), neighbours.pin_on_select(ours)):
            _refuse(Exit.USAGE, problem, self._args.force)

    def _check_eeprom(self) -> None:
        card = self._partition
        verdict = inky.judge(card.host, self._asked.panel.name, self._asked.wiring.select)
        if not verdict:
            return
        text = f"{verdict.message}. {verdict.advice}".rstrip()
        is_for_another_card = not card.own and configtxt.default_path(card.host)
        if verdict.kind == "right":
            self._report.append(text[0].upper() + text[1:])
        elif (verdict.kind == "wrong" and not is_for_another_card
              and self._section.may_apply(card.machine)):
            _refuse(Exit.CONFIG, text, self._args.force)
        else:
            warn(text)

    def _check_system(self) -> None:
        card, given = self._partition, self._asked.given
        if not card.own and "waveform" in given:
            warn(f"the system that boots from {self._path} needs "
                 f"{limits.FIRMWARE}/{given['waveform']}")
        elif not self._args.waveforms:
            _refuse(Exit.USAGE, limits.missing_waveform(card.host, given), self._args.force)
        if card.own and (zone := limits.missing_zone(card.host, given)):
            warn(zone)
        if not self._section.may_apply(card.machine):
            warn(f"this Raspberry Pi does not read {self._section}")
        overlay = card.overlay(f"epd-{self._asked.panel.name}")
        if os.path.isdir(os.path.dirname(overlay)) and not os.path.exists(overlay):
            warn(f"{overlay} is missing; " + (f"run '{partition.COPY_OVERLAYS}'" if card.own else
                                              "install ssd16xx-epd-dkms on that system"))
        if splash := card.splash():
            warn(splash)

    def run(self) -> list[str]:
        _refuse(Exit.CONFIG, self._partition.unsupported(), self._args.force)
        self._check_eeprom()
        self._take_default_power_pin()
        self._disable_leftovers()
        planned = self._plan()
        panel, ours, lines = self._asked.panel, planned.request.wiring, planned.lines()
        self._check_board(planned)
        self._check_conflicts(planned)
        _refuse(Exit.CONFIG, planned.neighbours.missing_bus(ours), self._args.force)
        self._check_system()
        _refuse(Exit.CONFIG, self._partition.missing_module(), self._args.force)

        old = self._replaced()
        for each in reversed(old[1:]):
            self._document.remove(each.block)
        if old:
            self._document.replace(old[0].block, lines, self._args.section)
        else:
            self._document.append(lines, self._args.section)
        return [*self._report,
                *(f"Replacing {each}." for each in old
                  if (each.panel, each.select) != (panel.name, ours.select)),
                f"{panel.name} on {ours}:",
                *(f"  {line}" for line in lines if line[0] != "#" and line != "dtoverlay="),
                *planned.notes, *caveats.of(panel, self._asked.given), advice.SPIDEV]
