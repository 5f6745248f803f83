# SPDX-License-Identifier: GPL-2.0-only
"""Doctor's checks of config.txt and the overlay files."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from ...boot import advice, configtxt, limits, partition
from ...boot.claims import Reader
from ...boot.configtxt import Entry
from ...boot.conflicts import Neighbours
from ...boot.partition import Partition
from ...errors import Failure
from ...host import Host
from ...panels import lookup, parameters, wiring
from ...values import unknown
from . import board
from .findings import Finding

_SETUP = "Run 'sudo epdctl setup PANEL' and reboot; 'epdctl panels' lists the names."


class Running(NamedTuple):
    """The panels in the live device tree."""

    orphans: int  # Those that did not become SPI devices.
    devices: set[str]
    working: set[str]


def _checked_parameters(entry: Entry) -> dict[str, str]:
    panel = lookup.find(entry.name)
    # Parameters that the overlay lacks are passed on to the board's own tree.
    offered = parameters.offered(panel)
    written = re.split(r"\s*[,:=]\s*", entry.text[:configtxt.LINE_LIMIT])
    own = {key: value for key, value in entry.params if key in written or key in offered}
    # Unlike setup, the firmware forgives no other spelling of a name.
    if wrong := [key for key in own if key not in offered]:
        raise unknown(f"a parameter of {panel.name}", wrong[0], offered)
    return dict(parameters.check(panel, [f"{key}={wiring.cell(value) or value}"
                                         for key, value in own.items()]))


def _parameter_problems(card: Partition, entry: Entry, neighbours: Neighbours) -> list[str]:
    try:
        given = _checked_parameters(entry)
    except Failure as error:
        return [str(error)]
    ours = wiring.of_overlay(entry.name, entry.params)
    found = [*limits.problems(given, ours, neighbours.select_pins(ours.bus_name), card.board),
             neighbours.pin_on_select(ours)]
    if card.own:
        found += [limits.missing_waveform(card.host, given), limits.missing_zone(card.host, given)]
    return list(filter(None, found))


def _line_problems(card: Partition, entry: Entry) -> Iterator[Finding]:
    if re.search(r"""[\s"'#]""", entry.text.strip()):
        yield Finding("problem", "config", f"{entry.place} has spaces, quotes or a comment, which "
                      "the firmware may take as part of a name", "Remove them and reboot.")
    if len(entry.text) > configtxt.LINE_LIMIT:
        yield Finding("problem", "config", f"{entry.place} is longer than {configtxt.LINE_LIMIT} "
                      f"characters, so '{entry.text[configtxt.LINE_LIMIT:]}' is ignored",
                      "Move parameters to dtparam lines below it, as 'epdctl setup' does.")
    overlay = card.overlay(entry.name)
    if entry.name.removeprefix("epd-") in lookup.PANELS and not os.path.exists(overlay):
        yield Finding("problem", "overlay", f"{overlay} is missing",
                      f"Run '{partition.COPY_OVERLAYS}' and reboot.")


def _entry_findings(card: Partition, entries: list[Entry], index: int,
                    running: Running) -> Iterator[Finding]:
    entry = entries[index]
    panel = lookup.PANELS.get(entry.name.removeprefix("epd-"), lookup.GENERIC)
    ours = wiring.of_overlay(entry.name, entry.params)
    neighbours = Neighbours(Reader(card), card.board, entry.section, entries[:index],
                            entries[index + 1:])
    problems = [Finding("problem", "config", f"{entry.place}: {problem}", "Correct it and reboot.")
                for problem in _parameter_problems(card, entry, neighbours)]
    problems += _line_problems(card, entry)
    problems += [Finding("problem", "conflict", f"{entry.name} conflicts with {conflict}",
                         advice.on(conflict, neighbours, panel, ours) + " Then reboot.")
                 for conflict in neighbours.conflicts(ours)]
    if need := neighbours.missing_bus(ours):
        problems.append(Finding("problem", "config", need, "Add it and reboot."))
    if ours.select not in running.working:
        yield from board.check(card.host, panel.name, ours.select)
    if ours.select in running.working:
        # Whatever the file says now, this panel did start.
        yield from (problem._replace(level="note") for problem in problems)
    elif problems:
        yield from problems
    elif ours.select not in running.devices and not running.orphans:
        yield Finding("problem", "overlay", f"{entry.place} loads {entry.name} on {ours.select}, "
                      "but the running system has no such panel",
                      "Reboot. If you have, 'sudo vclog --msg' says why the firmware left it out.")


def check(host: Host, path: str | None, running: Running) -> Iterator[Finding]:
    described = bool(running.devices or running.orphans)
    path = path or configtxt.default_path(host)
    if not path:
        if not described:
            yield Finding("problem", "overlay", "the device tree describes no panel, and there is "
                          "no config.txt in /boot/firmware or /boot",
                          "Add the panel to this board's device tree, or give --config.")
        return
    try:
        card = Partition(host, path, configtxt.read(path))
    except (Failure, OSError) as error:
        yield Finding("note" if described else "problem", "config", str(error))
        return

    if unsupported := card.unsupported():
        yield Finding("note" if described else "problem", "config", unsupported)
        return
    # A file that is named is taken to be for this board too.
    card.board = configtxt.board_filters(host.model())
    entries = [entry for entry in card.entries if entry.section.may_apply(card.board)]
    ours = [index for index, entry in enumerate(entries) if entry.is_panel]
    for index in ours:
        yield from _entry_findings(card, entries, index, running)
    if ours or described:
        if splash := card.splash():
            yield Finding("note", "splash", splash)
        return
    skipped = next((entry for entry in card.entries if entry.is_panel), None)
    if skipped:
        yield Finding("problem", "overlay", f"{skipped.place} loads {skipped.name} under "
                      f"{skipped.section}, which this board does not read",
                      "Put [all] above that line and reboot.")
    else:
        yield Finding("problem", "overlay", f"{path} loads no epd overlay", _SETUP)
        yield from board.check(host, None)
