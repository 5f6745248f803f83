# SPDX-License-Identifier: GPL-2.0-only
"""The named code blocks of the manual's page on programs, so that the tests run what it says."""

import re
import shlex
import textwrap
from pathlib import Path

_PAGE = Path(__file__).resolve().parents[2] / "Documentation/programs.rst"
_BLOCK = re.compile(r"^   :name: (\S+)\n\n((?:   .*\n|\n)+)", re.MULTILINE)
_RECIPES = {name: textwrap.dedent(body).strip() + "\n"
            for name, body in _BLOCK.findall(_PAGE.read_text())}


def text(name: str) -> str:
    return _RECIPES[name]


def command(name: str) -> str:
    """A recipe for root's shell: as it is if it uses sudo, else as a user in the video group."""
    recipe = text(name)
    if recipe.startswith("sudo "):
        return re.sub(r"^sudo ", "env ", recipe, flags=re.MULTILINE)
    return as_user(recipe)


def as_user(script: str, video: bool = True) -> str:
    groups = "--groups video" if video else "--clear-groups"
    return (f"setpriv --reuid nobody --regid nogroup {groups} "
            f'env HOME="$PWD" sh -ec {shlex.quote(script)}')
