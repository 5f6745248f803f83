# SPDX-License-Identifier: GPL-2.0-only
"""The panels command: find a panel by the name on its box, and list its parameters."""

import json
import re
from argparse import Namespace

from . import parameters
from .errors import Exit, Failure
from .host import Host
from .panels import PANELS, Panel


def _size(panel: Panel) -> str:
    return f"{panel.width}x{panel.height}" if panel.width else ""


def _squeeze(text: str) -> str:
    """Leave out what sellers spell in different ways."""
    return re.sub(r'[-\s"()]|inch(es)?', "", text.lower())


def _search(words: list[str]) -> list[Panel]:
    if len(words) == 1 and (exact := PANELS.get(words[0].lower().removeprefix("epd-"))):
        return [exact]
    wanted = [_squeeze(word) for word in " ".join(words).split()]
    return [panel for panel in PANELS.values()
            if all(word in _squeeze(f"{panel.name};{panel.controller};{_size(panel)};{panel.boxes}")
                   for word in wanted)]


def _print_table(panels: list[Panel]) -> None:
    print(f"{'PANEL':<21}{'PIXELS':<9}{'INKS':<6}{'CONTROLLER':<12}REFRESH MODES")
    for panel in panels:
        print(f"{panel.name:<21}{_size(panel):<9}{panel.inks:<6}{panel.controller:<12}"
              + " ".join(panel.modes))
        for name in panel.sold_as:
            print(f"    {name}")


def run(host: Host, args: Namespace) -> Exit:
    panels = _search(args.words)
    if not panels:
        raise Failure(Exit.USAGE, f"no panel matches '{' '.join(args.words)}'; try fewer words, "
                      "or see 'epdctl panels generic'")
    if args.json:
        print(json.dumps([{
            "panel": panel.name, "sold_as": panel.sold_as, "controller": panel.controller or None,
            "width": panel.width or None, "height": panel.height or None,
            "inks": panel.inks or None, "modes": panel.modes,
            "parameters": list(parameters.offered(panel))} for panel in panels]))
        return Exit.OK

    _print_table(panels)
    if len(panels) == 1:
        print(f"\nParameters for 'epdctl setup {panels[0].name}':")
        for key, kind in parameters.narrowed(panels[0], {}).items():
            print(f"    {key:<26}{kind.expected}")
    return Exit.OK
