# SPDX-License-Identifier: GPL-2.0-only
"""The kinds of value that settings and overlay parameters take."""

import re
from collections.abc import Iterable

from .errors import Exit, Failure


class Kind:
    expected: str

    def parse(self, text: str) -> str | None:
        """The value as the kernel and the firmware spell it, or None if it is not valid."""
        raise NotImplementedError

    def check(self, name: str, text: str) -> str:
        value = self.parse(text.strip())
        if value is None:
            raise Failure(Exit.USAGE, f"{name} must be {self.expected}, not '{text}'")
        return value


class Flag(Kind):
    expected = "on or off"

    def parse(self, text: str) -> str | None:
        if text.lower() in ("1", "on", "y", "yes", "true"):
            return "1"
        return "0" if text.lower() in ("0", "off", "n", "no", "false") else None


class Number(Kind):
    def __init__(self, least: int, most: int, step: int = 1, *, or_zero: bool = False,
                 either_sign: bool = False) -> None:
        self._least, self._most = least, most
        self._step, self._or_zero, self._either_sign = step, or_zero, either_sign
        few = range(least, most + 1, step)
        if len(few) <= 4:
            self.expected = alternatives(map(str, few))
        else:
            self.expected = (f"{'0, or ' if or_zero else ''}{least} to {most}"
                             + (f" in steps of {step}" if step > 1 else ""))

    def parse(self, text: str) -> str | None:
        if not re.fullmatch(r"[-+]?[0-9]{1,12}", text):
            return None
        # Written out again, since the firmware would take a leading zero for octal.
        number = abs(int(text)) if self._either_sign else int(text)
        valid = self._least <= number <= self._most and number % self._step == 0
        return str(number) if valid or (self._or_zero and number == 0) else None


class Slot(Kind):
    # Vendors' code gives these in hexadecimal, so a bare 64 is more likely wrong than right.
    expected = "0x01 to 0x7f, with its 0x"

    def parse(self, text: str) -> str | None:
        valid = re.fullmatch(r"0x[0-7]?[0-9a-f]", text.lower()) and int(text, 16)
        return f"{int(text, 16):#04x}" if valid else None


class Choice(Kind):
    def __init__(self, *words: str) -> None:
        self.words = words
        self.expected = alternatives(words)

    def parse(self, text: str) -> str | None:
        word = text.lower().replace("grey", "gray")
        return word if word in self.words else None


class Name(Kind):
    def __init__(self, what: str) -> None:
        self.expected = f"{what} (letters, digits and . _ - /)"

    def parse(self, text: str) -> str | None:
        return text if re.fullmatch(r"\w[\w./-]*", text, re.ASCII) and ".." not in text else None


class FirmwareName(Name):
    def __init__(self) -> None:
        super().__init__("a file in /lib/firmware")

    def check(self, name: str, text: str) -> str:
        path = text.strip()
        if not path.startswith(("/", "~", "./", "../")):
            return super().check(name, text)
        if inside := re.fullmatch(r"(?:/usr)?/lib/firmware/+(.+)", path):
            advice = f"give waveform={inside[1]}"
        else:
            advice = f"copy it there, and give waveform={path.rpartition('/')[2] or 'FILE'}"
        raise Failure(Exit.USAGE, f"{name} takes a name in /lib/firmware, not a path: {advice}")


def alternatives(words: Iterable[str], joint: str = "or") -> str:
    *others, last = words
    return f"{', '.join(others)} {joint} {last}" if others else last


def unknown(what: str, word: str, choices: Iterable[str],
            guesses: list[str] | None = None) -> Failure:
    """The refusal of a name, with a guess, by default the closest, and the valid choices."""
    import difflib
    import textwrap

    names = list(choices)
    if guesses is None:
        guesses = difflib.get_close_matches(word.lower(), names, n=1)
    guess = f" (did you mean {guesses[0]}?)" if guesses else ""
    listing = textwrap.fill(" ".join(names), 78, initial_indent="  ", subsequent_indent="  ",
                            break_on_hyphens=False)
    return Failure(Exit.USAGE, f"'{word}' is not {what}{guess}; the choices are:\n{listing}")
