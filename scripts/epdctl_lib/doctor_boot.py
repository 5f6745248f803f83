# SPDX-License-Identifier: GPL-2.0-only
"""Doctor's checks of config.txt and the overlay files."""

import os
import re
from collections.abc import Iterator
from typing import NamedTuple

from . import configtxt, conflicts, panels, parameters, wiring
from .configtxt import Entry
from .errors import Failure
from .findings import Finding
from .host import Host
from .values import unknown

_SETUP = "Run 'sudo epdctl setup PANEL' and reboot; 'epdctl panels' lists the names."


class Running(NamedTuple):
    """The panels in the live device tree."""

    orphans: int  # Those that did not become SPI devices.
    devices: set[str]
    working: set[str]


def _line_problems(path: str, entry: Entry) -> Iterator[Finding]:
    try:
        panel = panels.find(entry.name)
        # Parameters that the overlay lacks are passed on to the board's own tree.
        offered = parameters.offered(panel)
        written = re.split(r"\s*[,:=]\s*", entry.text[:configtxt.LINE_LIMIT])
        own = {key: value for key, value in entry.params if key in written or key in offered}
        # Unlike setup, the firmware forgives no other spelling of a name.
        if wrong := [key for key in own if key not in offered]:
            raise unknown(f"a parameter of {panel.name}", wrong[0], offered)
        parameters.check(panel, [f"{key}={wiring.cell(value) or value}"
                                 for key, value in own.items()])
    except Failure as error:
        yield Finding("problem", "config", f"{entry.place}: {error}", "Correct it and reboot.")
    if re.search(r"""[\s"'#]""", entry.text.strip()):
        yield Finding("problem", "config", f"{entry.place} has spaces, quotes or a comment, which "
                      "the firmware may take as part of a name", "Remove them and reboot.")
    if len(entry.text) > configtxt.LINE_LIMIT:
        yield Finding("problem", "config", f"{entry.place} is longer than {configtxt.LINE_LIMIT} "
                      f"characters, so '{entry.text[configtxt.LINE_LIMIT:]}' is ignored",
                      "Move parameters to dtparam lines below it, as 'epdctl setup' does.")
    overlay = os.path.join(os.path.dirname(path), "overlays", f"{entry.name}.dtbo")
    if entry.name.removeprefix("epd-") in panels.PANELS and not os.path.exists(overlay):
        yield Finding("problem", "overlay", f"{overlay} is missing",
                      "Reinstall ssd16xx-epd-dkms and reboot.")


def _entry_findings(path: str, entries: list[Entry], index: int,
                    running: Running) -> Iterator[Finding]:
    entry = entries[index]
    ours = wiring.of(entry.params)
    problems = list(_line_problems(path, entry))
    problems += [Finding("problem", "conflict", f"{entry.name} conflicts with {conflict}",
                         "Remove that line or move the panel with 'epdctl setup', and reboot.")
                 for conflict in conflicts.find(ours, entry.section, entries[:index],
                                                entries[index + 1:])]
    if need := conflicts.missing_bus(ours, entries[:index]):
        problems.append(Finding("problem", "config", need, "Add it and reboot."))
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
        everything = configtxt.parse(path, configtxt.read(path))
    except (Failure, OSError) as error:
        yield Finding("note" if described else "problem", "config", str(error))
        return

    board = configtxt.board_filters(host.model())
    entries = [entry for entry in everything if entry.section.may_apply(board)]
    ours = [index for index, entry in enumerate(entries) if entry.name.startswith("epd-")]
    for index in ours:
        yield from _entry_findings(path, entries, index, running)
    if ours or described:
        return
    skipped = next((entry for entry in everything if entry.name.startswith("epd-")), None)
    if skipped:
        yield Finding("problem", "overlay", f"{skipped.place} loads {skipped.name} under "
                      f"{skipped.section}, which this board does not read",
                      "Put [all] above that line and reboot.")
    else:
        yield Finding("problem", "overlay", f"{path} loads no epd overlay", _SETUP)
