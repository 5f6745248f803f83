# SPDX-License-Identifier: GPL-2.0-only
"""What the tutorial and the recipes show, as far as it needs no systemd. tests/pi has the rest."""

import subprocess

import pytest
from PIL import Image

from rig.build import TOP
from support import recipes

BLACK, WHITE = (0, 0, 0), (255, 255, 255)


@pytest.fixture
def simulate(tmp_path):
    """Type a block in a clone, and return the glass that it saves."""
    def simulate(recipe):
        (tmp_path / "scripts").symlink_to(TOP / "scripts")
        subprocess.run(["sh", "-ec", recipes.text(recipe)], cwd=tmp_path, check=True,
                       stdin=subprocess.DEVNULL)
        return Image.open(tmp_path / "glass.png")

    return simulate


def test_the_wiring_picture_is_current():
    drawn = subprocess.check_output([TOP / "scripts/dev/gen-wiring"], text=True)
    assert drawn == (recipes.MANUAL / "wiring.svg").read_text(), "run scripts/dev/gen-wiring"


def test_the_tutorial_without_a_panel_turns_the_top_to_the_right(tmp_path, simulate):
    photo = Image.new("RGB", (500, 244), WHITE)
    photo.paste(BLACK, (0, 0, 500, 80))
    photo.save(tmp_path / "photo.jpg")
    glass = simulate("simulate-show")
    assert [glass.getpixel((x, 125)) for x in (10, 110)] == [WHITE, BLACK]


def test_a_program_finds_its_panel_by_name_in_the_simulator(tmp_path, simulate):
    (tmp_path / "hello.py").write_text(recipes.text("hello.py"))
    glass = simulate("simulate-program")
    assert [glass.getpixel((100, y)) for y in (100, 250)] == [BLACK, WHITE]
