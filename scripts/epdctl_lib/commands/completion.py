# SPDX-License-Identifier: GPL-2.0-only
"""The words for the shell's completion, taken from the parser and the tables."""

from argparse import Action, ArgumentParser
from collections.abc import Iterable

from ..boot import configtxt
from ..device import settings
from ..device.sysfs import bound
from ..host import Host
from ..panels import lookup, parameters
from ..values import Choice, Flag, Kind


def _values(kind: Kind | None) -> Iterable[str]:
    if isinstance(kind, Flag):
        return "on", "off"
    if isinstance(kind, Choice):
        return kind.words
    numbers = [word for word in (kind.expected if kind else "").replace(",", "").split()
               if word != "or"]
    return numbers if all(map(str.isdigit, numbers)) else ()


def _parameters(panel_name: str, word: str) -> Iterable[str]:
    panel = lookup.PANELS.get(panel_name.removeprefix("epd-"))
    kinds = parameters.offered(panel) if panel else {}
    key, equals, _ = word.partition("=")
    if equals:
        return [f"{key}={value}" for value in _values(kinds.get(key))]
    return [*(name + "=" * (not isinstance(kind, Flag)) for name, kind in kinds.items()),
            "cs-gpio="]


def _choices(host: Host, action: Action, earlier: list[str], word: str) -> Iterable[str]:
    """For an argument, given the positional ones before it."""
    match action.dest:
        case "device":
            return [device.name for device in bound(host)]
        case "section":
            return configtxt.MODEL_FILTERS
        case "panel":
            return ["auto", *lookup.PANELS]
        case "words":
            return lookup.PANELS
        case "params":
            return _parameters(earlier[0], word)
        case "key":
            return settings.SETTINGS
        case "value":
            return _values(settings.SETTINGS.get(earlier[0].replace("_", "-")))
    return map(str, action.choices or ())


def complete(host: Host, parser: ArgumentParser, line: str) -> list[str]:
    """The words that can finish the last one of a command line."""
    *words, word = [*line.split(), *[""] * (line[-1:].isspace() or not line)]
    earlier: list[str] = []
    action = None
    # argparse has no public way to list a parser's arguments.
    for each in words[1:]:
        positionals = [known for known in parser._actions if not known.option_strings]
        if each == "--":
            return []
        if action:
            action = None
        elif each.startswith("-"):
            action = next((known for known in parser._actions
                           if each in known.option_strings and known.nargs != 0), None)
        elif positionals and isinstance(commands := positionals[0].choices, dict):
            if each not in commands:
                return []
            parser = commands[each]
        else:
            earlier.append(each)

    positionals = [known for known in parser._actions if not known.option_strings]
    found: Iterable[str] = ()
    if action:
        found = _choices(host, action, earlier, word)
    elif word.startswith("-") or not positionals:
        found = [name for known in parser._actions for name in known.option_strings
                 if name.startswith("--")]
    elif len(earlier) < len(positionals) or positionals[-1].nargs == "*":
        found = _choices(host, positionals[min(len(earlier), len(positionals) - 1)], earlier, word)
    return sorted(choice for choice in found if choice.startswith(word))
