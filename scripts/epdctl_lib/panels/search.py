# SPDX-License-Identifier: GPL-2.0-only
"""Find the panels that a shop's title may mean.

A word that tells panels apart must fit. Any other is ignored, since titles are full of them.
"""

import re
from typing import NamedTuple

from . import titles, unsupported
from .catalog import COLOUR, GENERIC, Panel
from .controllers import CONTROLLERS, GENERIC_CONTROLLERS
from .lookup import PANELS, is_called
from .other_names import GENERIC_PARTS, OLDER, SAME_GLASS, TOUCH_HATS
from .titles import Title

# They say how a panel is packaged, which differs from shop to shop.
_FILLERS = {*"epaper eink epd py display hat module screen panel breakout product studio spi "
            "interface pixels resolution inch a and any for or other with".split()}
# A version, a letter for the inks, a part or a controller: one that we lack is another product.
_DECISIVE = r"v\d|[b-k]|(gde|depg|waa)\w*\d\w*|(ssd|uc|il|it|ek|jd)\d{4,5}[a-z]?"
_INKS_BY_LETTER = {"b": {"red"}, "c": {"yellow"}, "bc": {"red", "yellow"},
                   "e": {"spectra6"},
                   "f": {"acep"}, "g": {"bwry"}, "h": {"bwry"}}


class Found(NamedTuple):
    working: list[Panel]
    others: list[Panel]
    notes: list[str]


def _inks(panel: Panel) -> set[str]:
    if panel.colour:
        return {panel.inks}
    if panel.name in PANELS:
        return {"mono" if panel.inks == "bw" else "yellow" if "yellow" in panel.boxes else "red"}
    letters = re.match(r"waveshare-\d+in\d+([a-z]*)", panel.name)
    return _INKS_BY_LETTER.get(letters[1], {"mono"}) if letters else {"mono", "red", "yellow"}


def _has(panel: Panel, word: str) -> bool:
    if word == "touch":
        return panel.touch_and_light or panel.name in TOUCH_HATS
    if word.startswith(tuple(CONTROLLERS)):
        return bool(panel.controller) and word.startswith(panel.controller)
    text = f"{panel.name} {panel.boxes} {panel.module}".lower().replace("e-", "e")
    words = re.findall(r"[a-z\d]+", text) + [panel.maker.lower().replace(" ", "")]
    if len(word) <= 2:
        return word in words and not word.isdigit()
    return any(word in each if re.search(r"\d", word) else each.startswith(word)
               for each in (*words, panel.controller.partition(" ")[0]))


def _fits(panel: Panel, title: Title, words: list[str]) -> bool:
    """A row that stands for several sizes has none."""
    return ((not title.inches or not panel.inches and bool(words)
             or float(panel.inches or 0) in title.inches)
            and (not title.pixels or not panel.width and bool(words)
                 or tuple(sorted((panel.width, panel.height))) in title.pixels)
            and (not title.inks or bool(title.inks & _inks(panel)))
            and all(_has(panel, word) for word in words))


def _generic(parameters: str) -> Found:
    return Found([GENERIC], [], ["this has no overlay of its own; try "
                                 f"'sudo epdctl setup generic {parameters}'"])


def _by_part_number(title: Title) -> Found | None:
    for word in title.words:
        if word in PANELS or (word.isdigit() and "adafruit" not in title.words
                              and len(title.words) > 1):
            continue
        if name := OLDER.get(word):
            return Found([PANELS[name]], [], [f"{word.upper()} is an older part for {name}; only "
                                              "full and partial refresh are known to suit it"])
        if name := SAME_GLASS.get(word):
            return Found([PANELS[name]], [], [f"{word.upper()} has the glass that {name} is for"])
        if word in GENERIC_PARTS:
            return _generic(GENERIC_PARTS[word])
    return None


def _yellow_twin(title: Title) -> Found | None:
    """Waveshare has one module for the 4.2" (B) V1 and the 4.2" (C)."""
    if title.inches != {4.2} or "c" not in title.words:
        return None
    return Found([PANELS["waveshare-4in2b"]], [], [
        'Waveshare drives the 4.2" (C) as it does the (B) V1, so draw its yellow as red'])


def _by_controller(title: Title) -> Found | None:
    name = next((name for name in GENERIC_CONTROLLERS for word in title.words
                 if word.startswith(name)), "")
    if not name or title.inks.intersection(COLOUR):
        return None
    widest, tallest = CONTROLLERS[name][:2]
    sides = [(width, height) for pixels in title.pixels for width, height in (pixels, pixels[::-1])
             if width <= widest and height <= tallest]
    if title.pixels and not sides:
        return None
    # Where both would do, the longer side lies along the controller's.
    width, height = max(sides, key=lambda side: (side[0] > side[1]) == (widest > tallest),
                        default=("W", "H"))
    return _generic(f"controller={name} width={width} height={height}"
                    + " inks=bwr" * bool(title.inks - {"mono"}))


def _by_words(title: Title, everything: list[Panel]) -> tuple[list[Panel], list[str]]:
    """The panels, and the words that were ignored."""
    words = [word for word in title.words if word not in _FILLERS]
    # One maker's "HD" is a product, and another's is praise.
    makers = [panel for panel in everything if panel.maker.lower() in words] or everything
    known = [word for word in words if re.fullmatch(_DECISIVE, word)
             or any(_has(panel, word) for panel in makers)]
    ignored = [*title.aside, *(word for word in words if word not in known)]
    if not (known or title.inches or title.pixels or title.inks):
        return [] if ignored else list(PANELS.values()), []
    found = [panel for panel in everything if _fits(panel, title, known)]
    # Waveshare leaves its own name out of its titles, and nobody else sells an "e-Paper HAT".
    hats = [panel for panel in found if panel.maker == "Waveshare" and "hat" in title.words]
    return hats or found, ignored


def find(text: str) -> Found:
    everything = [*(panel for panel in PANELS.values() if panel != GENERIC), *unsupported.PANELS]
    # A module may come with its package or its folder.
    names = [text, *re.findall(r"(?i)\bepd_?\d+in\w+", text)]
    found = [panel for panel in (*everything, GENERIC)
             if any(is_called(panel, name) for name in names)
             or text == GENERIC.boxes == panel.boxes]
    title, ignored = titles.read(text), list[str]()
    if not found:
        if other := _by_part_number(title) or _yellow_twin(title):
            return other
        found, ignored = _by_words(title, everything)
    if not found and (generic := _by_controller(title)):
        return generic
    return Found([panel for panel in found if panel.name in PANELS],
                 [panel for panel in found if panel.name not in PANELS],
                 [f"ignoring these words: {', '.join(ignored)}"] * bool(ignored))
