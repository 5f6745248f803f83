# SPDX-License-Identifier: GPL-2.0-only
"""Debian's own programs, started by the manual's recipes."""

import subprocess

import pytest
from PIL import ImageDraw, ImageStat

import cards
from rig import model
from support import recipes

SIZE = (400, 300)
MONO, RED = "waa0420", "gdey042z98"
FRAMES = 8
FILES = ("hello-pygame.py", "hello-qt.py", "kms.json", "sway.conf")


def command(recipe, panel):
    return recipes.as_user(recipes.text(recipe).replace(MONO, panel))


@pytest.fixture
def files(tmp_path):
    """Write what the recipes read, and return the photo."""
    def write(panel):
        for name in FILES:
            (tmp_path / name).write_text(recipes.text(name).replace(MONO, panel))
        photo = cards.card(SIZE, red=panel == RED)
        photo.save(tmp_path / "photo.png")
        return photo

    return write


@pytest.fixture
def film(tmp_path):
    """Write a lossless film.mkv with time to show each frame, and return its last frame."""
    frames = [cards.card(SIZE, seed=seed) for seed in range(FRAMES)]
    subprocess.run("ffmpeg -v error -f rawvideo -pix_fmt rgb24 -s 400x300 -r 1/4 -i - -c:v png "
                   "film.mkv".split(), input=b"".join(frame.tobytes() for frame in frames),
                   cwd=tmp_path, check=True)
    return frames[-1]


@pytest.fixture
def watch(simulate, tmp_path):
    """Return the panel as it is once a program has run for 90 s. It must not have ended."""
    def run(recipe, panel, *params, meanwhile=":"):
        simulate(f"""{command(recipe, panel)} &
                     sleep 30; {meanwhile}; sleep 60
                     [ -n "$(cat /proc/$!/cmdline | tr -d '\\0')" ]
                     cat {model.ROOT}/panel0/glass >"$OUT/glass"
                     cat {model.ROOT}/panel0/refreshes >"$OUT/refreshes\"""", panel, *params)
        return model.Model(tmp_path)

    return run


@pytest.mark.parametrize("recipe", ["pygame", "qt", "qt-drm", "mpv"])
def test_a_program_starts_on_a_red_panel_with_one_refresh(watch, files, recipe):
    photo = files(RED)
    panel = watch(recipe, RED)
    cards.assert_same(panel.glass(), photo)
    assert panel.kinds() == ["full"]


def test_qt_follows_a_16_bit_framebuffer(watch, files):
    photo = files(MONO)
    cards.assert_same(watch("qt", MONO, "fb-depth=16").glass(), photo)


@pytest.mark.parametrize("recipe", ["ffmpeg", "kmssink"])
def test_a_film_plays_to_its_end(simulate, film, recipe):
    run = simulate(command(recipe, MONO), MONO)
    cards.assert_same(run.glass, film)
    assert len(run.kinds) == FRAMES


def test_mpv_plays_a_film_to_its_end(watch, film, tmp_path):
    # It goes by a file's contents, not its name.
    (tmp_path / "film.mkv").rename(tmp_path / "photo.png")
    panel = watch("mpv", MONO)
    cards.assert_same(panel.glass(), film)
    # It queues three frames, and hands those over together at the end.
    assert len(panel.kinds()) >= FRAMES - 3


def test_modetest_with_alpha(simulate):
    bars = recipes.text("modetest").strip()
    plain, alpha = (simulate(f"echo | {bars}{suffix}", MONO).glass for suffix in ("", "@AR24"))
    assert 0.2 < whiteness(plain, (0, 0, *SIZE)) < 0.8
    cards.assert_same(alpha, plain)


def whiteness(glass, box):
    return ImageStat.Stat(glass.crop(box)).mean[1] / 255


def test_sway_starts_on_a_red_panel_with_one_refresh(watch, files):
    files(RED)
    panel = watch("sway", RED)
    assert 0.5 < whiteness(panel.glass(), (0, 0, 40, 20)) < 1, "there is no prompt"
    assert whiteness(panel.glass(), (0, 40, *SIZE)) == 1
    assert panel.kinds() == ["full"]


def test_foot_shows_what_is_written_to_it(watch, files):
    files(MONO)
    # Five black rows at the bottom, wherever the font puts its rows.
    paint = r"printf '\033[?25l\033[2J\033[999H\033[4A\033[48;2;0;0;0m\033[J' >/dev/pts/0"
    glass = watch("sway", MONO, meanwhile=paint).glass()
    wanted = cards.solid(SIZE)
    black = cards.flipped(glass, (0, 0, *SIZE)).getbbox()
    ImageDraw.Draw(wanted).rectangle((*black[:2], black[2] - 1, black[3] - 1), cards.BLACK)
    cards.assert_same(glass, wanted)
    assert black[1] > 150 and black[2] - black[0] > 380 and black[3] - black[1] > 40
