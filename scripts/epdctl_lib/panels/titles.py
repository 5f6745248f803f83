# SPDX-License-Identifier: GPL-2.0-only
"""Read what a shop's title or a label says of a panel."""

import re
from typing import NamedTuple

from .catalog import COLOUR

# A board's revision, a voltage or the Pi that it is for: numbers that are not the panel's.
_ASIDE = (r"\brev\.? ?\d[\d.]*|\bv\d+(?:\.\d+)+|\b\d(?:\.\d)? ?v\b"
          r"|\b(?:raspberry ?|r)pi"
          r"(?: ?(?:zero|pico|\d+(?!\.\d| ?[x×*] ?\d\d)[ab]?\+?|w|wh)\b|/)*"
          r"|\b\d+[- ]?(?:wire|pin|gr[ae]y)")
_PIXELS = r"(?<![\d.])(\d{2,4}) ?[x×*] ?(\d{2,4})(?!\d)"
_UNIT = r"""(?:[- ]?(?:inch(?:es)?|zoll|in\b)|\s?(?:["”″]|''|’’))"""
# Waveshare puts the letter for the inks straight after the size.
_INCHES = rf"(?<![a-z\d.,])(\d\d?)(?:(?:[.,]|in)(\d\d?)(?!\d){_UNIT}?([a-z](?![a-z]))?|{_UNIT})"
_COLOURS = r"\b(tri|three|four|six|seven|full|multi|two|[2-7])[- ]?colou?rs?\b"
_INKS = {"red": "red", "bwr": "red", "rbw": "red", "rw": "red", "yellow": "yellow", "bwy": "yellow",
         "tri": "third", "three": "third", "3": "third",
         **dict.fromkeys(("bwry", "four", "4"), "bwry"),
         **dict.fromkeys(("spectra", "spectra6", "e6", "six", "6"), "spectra6"),
         **dict.fromkeys(("acep", "seven", "7"), "acep"),
         **dict.fromkeys(("black", "white", "bw", "mono", "monochrome", "two", "2"), "mono")}


class Title(NamedTuple):
    inches: set[float]
    # The shorter side first.
    pixels: set[tuple[int, ...]]
    # Those that it may have, of mono, red, yellow and COLOUR; empty if it does not say.
    inks: set[str]
    words: list[str]
    aside: list[str]


def _inks(named: set[str]) -> set[str]:
    if exact := named.intersection(COLOUR):
        return exact
    if "many" in named or named >= {"red", "yellow"}:
        return set(COLOUR)
    return named & {"red", "yellow"} or ({"red", "yellow"} if "third" in named else named)


def read(text: str) -> Title:
    def take(pattern: str) -> list[re.Match[str]]:
        nonlocal text
        found = list(re.finditer(pattern, text))
        text = re.sub(pattern, " ", text)
        return found

    text = re.sub(r"\be[- ]?(paper|ink)|_", " ", " ".join(text.lower().split()))
    text = re.sub(r"\bb ?[/&] ?w\b(?: ?/ ?([ry])\b)?", r"bw\1", text)
    text = re.sub(r"\bspectra\W*6\b", "spectra", text)
    text = re.sub(r"\bepd ?(?=\d)", " ", text)
    aside = [match[0] for match in take(_ASIDE)]
    pixels = {tuple(sorted(map(int, match.groups()))) for match in take(_PIXELS)}
    sizes = take(_INCHES)
    named = {_INKS.get(match[1], "many") for match in take(_COLOURS)}
    words = [*(match[3] for match in sizes if match[3]), *re.findall(r"[^\W_]+", text)]
    colours = [word for word in words if word in _INKS and not word.isdigit()]
    return Title({float(f"{match[1]}.{match[2] or 0}") for match in sizes}, pixels,
                 _inks(named.union(map(_INKS.__getitem__, colours))),
                 [word for word in dict.fromkeys(words) if word not in colours], aside)
