# SPDX-License-Identifier: GPL-2.0-only
"""The setup command: put a panel's overlay into config.txt, or take it out."""

import os
from argparse import Namespace
from typing import NamedTuple

from . import atomic, configtxt, conflicts, panels, parameters, wiring
from .blocks import Block, Document, overlay_lines
from .configtxt import Section
from .errors import Exit, Failure, warn
from .host import Host
from .values import unknown

BACKUP_SUFFIX = ".epdctl.bak"


class _Configured(NamedTuple):
    """A panel that an earlier setup has put into the file."""

    block: Block
    panel: str
    select: str
    section: Section

    def __str__(self) -> str:
        return f"{self.panel} on {self.select}" if self.panel else "a block that loads no panel"


def _configured(path: str, document: Document) -> list[_Configured]:
    found = []
    for block in document.blocks():
        entry = next((entry for entry in configtxt.parse(path, document.text_of(block))
                      if entry.name.startswith("epd-")), None)
        if entry:
            found.append(_Configured(block, entry.name.removeprefix("epd-"),
                                     wiring.of(entry.params).select, entry.section))
        else:
            found.append(_Configured(block, "", "", Section()))
    return found


def _predecessors(existing: list[_Configured], panel: str, select: str, section: Section,
                  add: bool) -> list[_Configured]:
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


def _check_conflicts(found: list[conflicts.Conflict], board: list[str] | None,
                     force: bool) -> None:
    blocking = []
    for conflict in found:
        if not conflict.entry.section.may_apply(board):
            warn(f"{conflict}, though not on this model")
        elif force:
            warn(str(conflict))
        else:
            blocking.append(f"\n  {conflict}")
    if blocking:
        raise Failure(Exit.CONFIG, f"nothing was changed, because of conflicts:{''.join(blocking)}"
                      "\nRemove those lines, move the panel (spi0-1, reset-gpio=N, dc-gpio=N, "
                      "busy-gpio=N), or use --force.")


def _install(path: str, document: Document, board: list[str] | None, args: Namespace) -> list[str]:
    panel = panels.find(args.panel)
    params = parameters.check(panel, args.params)
    lines = overlay_lines(f"epd-{panel.name}", parameters.words(panel, params))
    ours = wiring.of(params)
    section = Section(args.section)
    old = _predecessors(_configured(path, document), panel.name, ours.select, section, args.add)

    rest = document.text_without([each.block for each in old])
    entries = configtxt.parse(path, rest)
    head = "".join(configtxt.split_lines(rest)[:old[0].block.start]) if old else rest
    split = len(configtxt.parse(path, head)) if old else len(entries)
    _check_conflicts(conflicts.find(ours, section, entries[:split], entries[split:]), board,
                     args.force)
    if need := conflicts.missing_bus(ours, entries[:split]):
        if not args.force:
            raise Failure(Exit.CONFIG, f"nothing was changed: {need}")
        warn(need)

    for each in reversed(old[1:]):
        document.remove(each.block)
    if old:
        document.replace(old[0].block, lines, args.section)
    else:
        document.append(lines, args.section)

    if not section.may_apply(board):
        warn(f"this Raspberry Pi does not read {section}")
    overlays = os.path.join(os.path.dirname(path), "overlays")
    if os.path.isdir(overlays) and not os.path.exists(f"{overlays}/epd-{panel.name}.dtbo"):
        warn(f"{overlays}/epd-{panel.name}.dtbo is missing; reinstall ssd16xx-epd-dkms")
    return [*(f"Replacing {each}." for each in old
              if (each.panel, each.select) != (panel.name, ours.select)),
            f"{panel.name} on {ours}:", *(f"  {line}" for line in lines)]


def _undo(path: str, document: Document, args: Namespace) -> list[str]:
    existing = _configured(path, document)
    wanted = {word.lower().removeprefix("epd-") for word in (args.panel, *args.params) if word}
    doomed = [old for old in existing
              if wanted <= {old.panel, old.select, old.select.replace(".", "-")}]
    if existing and not doomed:
        raise Failure(Exit.USAGE, f"{path} has {' and '.join(map(str, existing))}, and no "
                      f"{' '.join(sorted(wanted))}")
    for old in reversed(doomed):
        document.remove(old.block)
    if not wanted:
        for entry in configtxt.parse(path, document.text()):
            if entry.name.startswith("epd-"):
                warn(f"{entry.place}: leaving '{entry.text}', which epdctl did not write")
    return [f"Removing {old}." for old in doomed] or ["epdctl has set up no panel."]


def _save(path: str, old: str, new: str) -> None:
    like = os.stat(path)
    atomic.write(path + BACKUP_SUFFIX, old.encode(configtxt.ENCODING), like)
    atomic.write(path, new.encode(configtxt.ENCODING), like)


def _check_usage(args: Namespace) -> None:
    if args.panel:
        # People paste from a dtoverlay line.
        args.panel, *pasted = args.panel.removeprefix("dtoverlay=").split(",")
        args.params = [*pasted, *args.params]
    if args.section:
        args.section = args.section.strip("[]").lower()
        if args.section == "all":
            args.section = None
        elif args.section not in configtxt.MODEL_FILTERS:
            raise unknown("a model filter", args.section, ("all", *configtxt.MODEL_FILTERS))
    if args.undo:
        if args.add or args.section:
            raise Failure(Exit.USAGE, "--undo takes neither --add nor --section")
    elif not args.panel:
        raise Failure(Exit.USAGE, "name a panel; 'epdctl panels' lists them")
    else:
        parameters.check(panels.find(args.panel), args.params)


def run(host: Host, args: Namespace) -> Exit:
    _check_usage(args)
    own = configtxt.default_path(host)
    name: str | None = args.config or own
    if not name:
        raise Failure(Exit.CONFIG, "there is no config.txt in /boot/firmware or /boot; "
                      "name it with --config")
    path = os.path.realpath(name)
    # Another file may be on a card for another model.
    board = (configtxt.board_filters(host.model())
             if own and path == os.path.realpath(own) else None)

    try:
        with atomic.locked_directory(os.path.dirname(path)):
            old = configtxt.read(path)
            document = Document(path, old)
            report = (_undo(path, document, args) if args.undo
                      else _install(path, document, board, args))
            changed = document.text() != old
            if changed and not args.dry_run:
                _save(path, old, document.text())
    except PermissionError as error:
        raise Failure(Exit.PERMISSION, f"not permitted to change {path}; use sudo") from error
    except OSError as error:
        raise Failure(Exit.CONFIG, f"cannot change {path}: {error.strerror}") from error

    print("\n".join(report))
    if not changed:
        print(f"{path} needs no change.")
    elif args.dry_run:
        print(f"Dry run: {path} was not changed.")
    else:
        print(f"Saved {path}, with the old one as {os.path.basename(path)}{BACKUP_SUFFIX}.\n"
              "Reboot for this to take effect.")
    return Exit.OK
