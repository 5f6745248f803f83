# SPDX-License-Identifier: GPL-2.0-only
"""The renderer's generated tables."""
import re
import subprocess
from pathlib import Path

import numpy as np

ROOT = Path(__file__).resolve().parents[2]
TABLES = (ROOT / "drivers/gpu/drm/ssd16xx-epd/render/ssd16xx_tables.c").read_text()
PALETTES = (ROOT / "drivers/gpu/drm/ssd16xx-epd/render/colour/ssd16xx_palettes.c").read_text()


def test_the_committed_tables_are_what_the_script_makes():
    made = subprocess.run([ROOT / "scripts/dev/gen-tables"], check=True, capture_output=True,
                          text=True)
    assert made.stdout.splitlines() == TABLES.splitlines()


def test_the_committed_palettes_are_what_the_script_makes():
    """Another machine's arithmetic may round a share the other way."""
    made = subprocess.check_output([ROOT / "scripts/dev/gen-palettes"], text=True)
    assert re.sub(r"\d+", "", made) == re.sub(r"\d+", "", PALETTES)
    ours, theirs = (np.array(re.findall(r"\d+", text), int) for text in (made, PALETTES))
    assert np.abs(ours - theirs).max() <= 1


def test_the_shares_of_each_mix_are_a_whole():
    tables = re.findall(r"SSD16XX_LATTICE \* (\d)\] = {(.*?)}", PALETTES, re.S)
    assert len(tables) == 3
    for inks, body in tables:
        mixes = np.array(re.findall(r"\d+", body), int).reshape(11 ** 3, int(inks))
        assert set(mixes.sum(axis=1)) == {255}


def test_the_noise_holds_each_level_once_and_has_no_coarse_grain():
    body = TABLES.split("ssd16xx_noise")[1].split("{")[1]
    noise = np.array(re.findall(r"\d+", body), int).reshape(64, 64)
    assert sorted(noise.flat) == list(range(4096))

    frequency = np.hypot(*np.meshgrid(np.fft.fftfreq(64), np.fft.fftfreq(64)))
    for share in (0.05, 0.25, 0.5, 0.9):
        dots = noise < share * noise.size
        power = np.abs(np.fft.fft2(dots - dots.mean())) ** 2
        assert power[frequency < 0.08].mean() < power.mean() / 10
