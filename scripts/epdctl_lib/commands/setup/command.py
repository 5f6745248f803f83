# SPDX-License-Identifier: GPL-2.0-only
"""The setup command: put a panel's overlay into config.txt, or take it out."""

import os
import shlex
from argparse import Namespace

from ... import atomic
from ...boot import configtxt, inky, limits, partition, transaction
from ...boot.blocks import Document
from ...errors import Exit, Failure, warn
from ...host import Host
from ...panels import lookup
from ...panels.lookup import Panel
from ...values import unknown
from ...waveform import vendor_tables
from . import keeping, plan
from .keeping import Earlier
from .placement import Installation, configured


def _undo(document: Document, args: Namespace) -> list[str]:
    existing = configured(document)
    wanted = {word.lower().removeprefix("epd-") for word in (args.panel, *args.params) if word}
    doomed = [old for old in existing
              if wanted <= {old.panel, old.select, old.select.replace(".", "-")}]
    if existing and not doomed:
        raise Failure(Exit.USAGE, f"{document.path} has {' and '.join(map(str, existing))}, and no "
                      f"{' '.join(sorted(wanted))}")
    for old in reversed(doomed):
        document.remove(old.block)
    if not wanted:
        for entry in configtxt.parse(document.path, document.text()):
            if entry.is_panel:
                warn(f"{entry.place}: leaving {configtxt.quoted(entry.text)}, which epdctl did not "
                     "write")
    restored = [] if document.blocks() else document.restore_disabled()
    return [*(f"Removing {old}." for old in doomed),
            *(f"Restoring {configtxt.quoted(line)}." for line in restored)
            ] or ["epdctl has set up no panel."]


def _check_usage(args: Namespace) -> None:
    if args.panel:
        # People paste from a dtoverlay line.
        args.panel, *pasted = args.panel.removeprefix("dtoverlay=").split(",")
        args.params = [*pasted, *args.params]
    args.section_given = bool(args.section)
    if args.section:
        args.section = args.section.strip("[]").lower()
        if args.section == "all":
            args.section = None
        elif args.section not in configtxt.MODEL_FILTERS:
            raise unknown("a model filter", args.section, ("all", *configtxt.MODEL_FILTERS))
    if args.undo:
        if args.add or args.keep or args.section or args.waveforms or args.disable_leftovers:
            raise Failure(Exit.USAGE, "--undo takes none of --add, --keep, --section, --waveforms "
                          "and --disable-leftovers")
    elif not args.panel:
        raise Failure(Exit.USAGE, "name a panel; 'epdctl panels' lists them. For one of "
                      "Pimoroni's Inky boards, say auto")


def _install_waveform(host: Host, name: str, data: bytes) -> None:
    path = host.path(f"{limits.FIRMWARE}/{name}")
    try:
        os.makedirs(os.path.dirname(path), exist_ok=True)
        with atomic.locked_directory(os.path.dirname(path)):
            old = host.data(f"{limits.FIRMWARE}/{name}")
            if old and old != data:
                atomic.write(path + transaction.BACKUP_SUFFIX, old)
                warn(f"keeping the earlier {name} as {path}{transaction.BACKUP_SUFFIX}")
            atomic.write(path, data)
    except OSError as error:
        denied = isinstance(error, PermissionError)
        raise Failure(Exit.PERMISSION if denied else Exit.CONFIG,
                      f"cannot write {path}: {error.strerror}" + "; use sudo" * denied) from error


def _command(args: Namespace, panel: Panel, words: list[str], section: str | None) -> str:
    """This command again, with other words."""
    options = {"--waveforms": args.waveforms, "--section": section, "--config": args.config}
    return shlex.join(["sudo", "epdctl", "setup", panel.name, *words,
                       *(word for pair in options.items() if pair[1] for word in pair),
                       *["--add"] * args.add, *["--force"] * args.force])


def _name_losses(args: Namespace, panel: Panel, words: list[str], before: list[Earlier],
                 after: list[Earlier]) -> None:
    new = next((each for each in after if each not in before and each.panel == panel.name), None)
    remaining = [(each.panel, each.select, each.section) for each in after if each != new]
    for old in before:
        if not new or (old.panel, old.select, old.section) in remaining:
            continue
        lost = keeping.lost(old, new, words)
        section = None if args.section_given else old.section.model
        if section == args.section:
            section = None
        if not lost and not section:
            continue
        names = [*lost, *[f"--section {section}"] * bool(section)]
        lines = [f"this drops what {old} had: {', '.join(names)}"]
        kept = keeping.kept(old, panel, words)
        if unsuited := [word for word in lost if word not in kept]:
            lines.append(f"Not for {panel.name} as it is now: {', '.join(unsuited)}.")
        if section or len(unsuited) < len(lost):
            lines += [f"To keep {'the rest' if unsuited else 'that'}, run", "  " + _command(
                args, panel, [*kept, *args.params], section or args.section),
                "Another time, --keep changes only what you name."]
        warn("\n".join(lines))


def _waveform_hint(host: Host, panel: Panel) -> str:
    earlier = f"{panel.name}.epdw"
    if host.exists(f"{limits.FIRMWARE}/{earlier}"):
        return f"To use the waveforms that are installed, give waveform={earlier} with --keep."
    return vendor_tables.hint(panel)


def _panel(host: Host, word: str) -> Panel:
    try:
        return lookup.find(inky.detect(host) if word.lower() == "auto" else word)
    except Failure as failure:
        if "inky" not in word.lower() or "setup auto" in str(failure):
            raise
        raise Failure(failure.status, f"{failure}\n'sudo epdctl setup auto' asks an Inky which it "
                      "is.") from failure


def _install(host: Host, args: Namespace) -> tuple[Document, list[str]]:
    panel = _panel(host, args.panel)
    tables = vendor_tables.prepare(panel, args.waveforms) if args.waveforms else None
    words = [*plan.split(args.params), *([f"waveform={tables.name}"] if tables else [])]
    if not args.keep:
        # A mistake in the words comes before any fault of the file.
        plan.request(panel, words)
    with transaction.edit(partition.locate(host, args.config), args.dry_run) as document:
        before = keeping.panels_in(document)
        old = keeping.choose(before, panel, words, args.section, args.add) if args.keep else None
        if old and not args.section_given:
            args.section = old.section.model
        asked = plan.request(panel, [*(keeping.kept(old, panel, words) if old else ()), *words])
        report = Installation(host, document, asked, args).run()
        _name_losses(args, panel, words, before, keeping.panels_in(document))
        if tables:
            for warning in tables.warnings:
                warn(warning)
            report = [*tables.report, *report]
            if not args.dry_run:
                _install_waveform(host, tables.name, tables.data)
                report.append(f"Saved {limits.FIRMWARE}/{tables.name}.")
        elif panel.tables and "waveform" not in asked.given:
            report.append(_waveform_hint(host, panel))
    return document, report


def run(host: Host, args: Namespace) -> Exit:
    _check_usage(args)
    if args.undo:
        with transaction.edit(partition.locate(host, args.config), args.dry_run) as document:
            report = _undo(document, args)
    else:
        document, report = _install(host, args)
    print(*report, transaction.outcome(document, args.dry_run), sep="\n")
    if (document.changed or args.waveforms) and not args.dry_run:
        print("Reboot for this to take effect.")
    return Exit.OK
