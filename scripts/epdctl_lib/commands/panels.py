# SPDX-License-Identifier: GPL-2.0-only
"""The panels command: find a panel by the name on its box, and list its parameters."""

import json
import sys
from argparse import Namespace

from ..errors import Exit, Failure, warn
from ..host import Host
from ..panels import caveats, parameters, search, unsupported
from ..panels.lookup import Panel


def _size(panel: Panel) -> str:
    return f"{panel.width}x{panel.height}" if panel.width else ""


def _print_table(panels: list[Panel]) -> None:
    print(f"{'PANEL':<26}{'PIXELS':<9}{'INKS':<9}{'CONTROLLER':<12}REFRESH MODES")
    for panel in panels:
        opt_in = caveats.opt_in_modes(panel)
        print(f"{panel.name:<25} {_size(panel):<9}{panel.inks:<9}{panel.controller:<12}"
              + " ".join(["full; opt-in:", *opt_in] if opt_in else panel.modes))
        for name in panel.sold_as:
            print(f"    {name}")


def _print_details(panel: Panel) -> None:
    if panel.evidence:
        print(f"\nEvidence: {panel.evidence.replace('``', '')}")
    if panel.modes_vary:
        print(f"\n{caveats.OPT_IN}")
    if panel.tables:
        from ..waveform import vendor_tables
        print(f"\n{vendor_tables.hint(panel)}")
    print(f"\nParameters for 'epdctl setup {panel.name}':")
    for key, kind in parameters.narrowed(panel, {}).items():
        print(f"    {key:<26}{kind.expected}")


def run(host: Host, args: Namespace) -> Exit:
    panels, others, notes = search.find(" ".join(args.words))
    for note in notes:
        warn(note)
    if not panels:
        raise Failure(Exit.USAGE, unsupported.explain(others) if others else
                      f"no panel matches '{' '.join(args.words)}'; try fewer words, "
                      "or see 'epdctl panels generic'")
    if args.json:
        print(json.dumps([{
            "panel": panel.name, "sold_as": panel.sold_as, "controller": panel.controller or None,
            "width": panel.width or None, "height": panel.height or None,
            "inks": panel.inks or None, "modes": panel.modes,
            "opt_in_modes": caveats.opt_in_modes(panel),
            "inches": panel.inches or None, "module": panel.module or None,
            "modes_from_tables": [table.mode for table in panel.tables],
            "parameters": list(parameters.offered(panel))} for panel in panels]))
        return Exit.OK

    _print_table(panels)
    if len(panels) == 1:
        _print_details(panels[0])
    if others:
        sys.stdout.flush()
        warn(f"check the label: {unsupported.explain(others)}")
    return Exit.OK
