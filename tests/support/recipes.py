# SPDX-License-Identifier: GPL-2.0-only
"""The manual's named code blocks, so that the tests run what it says."""

import re
import shlex
import textwrap
from pathlib import Path

MANUAL = Path(__file__).resolve().parents[2] / "Documentation"
_BLOCK = re.compile(r"^(?:   :caption: (\S+)\n)?   :name: (\S+)\n\n((?:   .*\n|\n)+)", re.MULTILINE)
_BLOCKS = [block for page in MANUAL.glob("*.rst") for block in _BLOCK.findall(page.read_text())]
_RECIPES = {name: textwrap.dedent(body).strip() + "\n" for _, name, body in _BLOCKS}
_PATHS = {name: caption for caption, name, _ in _BLOCKS if caption}


def text(name: str) -> str:
    return _RECIPES[name]


def path(name: str) -> str:
    """Where the manual says to save a block."""
    return _PATHS[name]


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
