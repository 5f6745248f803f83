# SPDX-License-Identifier: GPL-2.0-only
"""The renderer on colour glass."""
import itertools
import random

import numpy as np
import pytest
from PIL import Image, ImageOps

from support import colour_charts as charts
from support import picture_peers as peers
from support import picture_samples as samples
from support import picture_themes as themes
from support.colour_measure import Judge, ink_numbers, ramps, shares, step
from support.picture_driver import COLOUR_INKS, DITHERS, INKS, render

SMALL = (200, 120)
each_glass = pytest.mark.parametrize("inks", COLOUR_INKS)
each_dither = pytest.mark.parametrize("dither", DITHERS)


def coloured(glass, inks):
    return float((ink_numbers(glass, inks) > 1).mean())


def dithered_by_its_program(frame, inks):
    return peers.waveshare(frame, inks).convert("RGB")


@each_glass
@each_dither
def test_a_picture_in_the_inks_own_colours_arrives_unchanged(inks, dither):
    for frame in samples.photograph("astronaut", SMALL), charts.chart(1)[0], ramps(SMALL):
        ready = dithered_by_its_program(frame, inks)
        for tone, saturation in (0, 0), (100, -100), (-100, 100):
            assert render(ready, dither, inks, False, tone, saturation).tobytes() == ready.tobytes()


@each_glass
@each_dither
def test_an_inks_own_colour_is_solid_among_any_others(inks, dither):
    rng = np.random.default_rng(1)
    for frame in samples.photograph("coffee", SMALL), charts.chart(2)[0]:
        pixels = np.array(frame)
        where = rng.random(pixels.shape[:2]) < 0.02
        wanted = rng.integers(len(INKS[inks]), size=where.sum())
        pixels[where] = np.array(INKS[inks])[wanted]
        glass = render(Image.fromarray(pixels), dither, inks)
        assert np.array_equal(ink_numbers(glass, inks)[where], wanted)


@each_glass
@each_dither
def test_greys_get_no_coloured_dots_even_beside_colour(inks, dither):
    page = samples.text_page([(13, samples.BLACK)] * 7, SMALL)
    for frame in samples.photograph("coffee", SMALL), page:
        frame = ImageOps.grayscale(frame).convert("RGB")
        frame.paste(ramps((200, 40)))
        for invert, saturation in (False, 0), (True, 100):
            glass = render(frame, dither, inks, invert, saturation=saturation)
            assert coloured(glass.crop((0, 40, *SMALL)), inks) == 0 < coloured(glass, inks)


@each_glass
def test_a_grey_grid_stays_grey_where_coloured_lines_cross_it(inks):
    for seed, paper in (1, "white"), (3, "#181818"):
        frame = charts.chart(seed, paper)[0]
        grey = np.ptp(np.asarray(frame), axis=2) == 0
        assert shares(render(frame, inks=inks), inks, grey).keys() == {"black", "white"}


@pytest.mark.parametrize("inks,name", [("spectra6", "astronaut"), ("spectra6", "rocket"),
                                       ("acep", "coffee"), ("bwry", "chelsea")])
def test_photographs_are_close_to_the_best_that_the_inks_allow(inks, name):
    photo = samples.photograph(name, (400, 240))
    judge = Judge(photo, inks)
    best = judge.reachable(spacing=16)
    for dither, most in ("diffusion", 1.25), ("auto", 1.35), ("ordered", 1.35):
        assert judge.error(render(photo, dither, inks)) < most * best
    assert judge.error(dithered_by_its_program(photo, inks)) > 1.5 * best


@pytest.mark.parametrize("seed", range(3))
def test_crisp_ripples_are_no_text(seed):
    rng = np.random.default_rng(seed)
    y, x = np.mgrid[:SMALL[1], :SMALL[0]]
    crests = np.clip(2 * np.sin(y * 1.1 + 2 * np.sin(x / 9 + y / 13 + seed)), -1, 1)
    water = (60, 120, 160) + 50 * crests[..., None] + rng.normal(0, 7, (*x.shape, 1))
    photo = Image.fromarray(np.clip(water, 0, 255).astype(np.uint8))
    judge = Judge(photo, "spectra6")
    assert (judge.error(render(photo, "auto", "spectra6"))
            < 1.3 * judge.error(render(photo, "diffusion", "spectra6")))


@pytest.mark.parametrize("inks,most", [("spectra6", 6), ("acep", 13), ("bwry", 6)])
def test_ramps_have_no_seam_at_the_inks(inks, most):
    assert step(ramps(), render(ramps(), "diffusion", inks), inks) < most


@each_glass
@pytest.mark.parametrize("dither", ["auto", "ordered", "diffusion"])
def test_tone_and_saturation_move_a_photograph_their_way(inks, dither):
    photo = samples.photograph("chelsea", SMALL)
    judge, settings = Judge(photo, inks), (-100, -40, 0, 40, 100)
    lightness = [judge.seen(render(photo, dither, inks, tone=tone))[..., 0].mean()
                 for tone in settings]
    colour = [coloured(render(photo, dither, inks, saturation=saturation), inks)
              for saturation in settings]
    assert min(np.diff(lightness)) > 2 and min(np.diff(colour)) > 0.04


@each_dither
def test_invert_swaps_light_and_dark_and_keeps_hues(dither):
    def glass(colour, invert):
        return shares(render(Image.new("RGB", (64, 64), colour), dither, "acep", invert), "acep")

    for colour, other in [("#000000", "#ffffff"), ("#606060", "#9f9f9f"), ("#600000", "#ff9f9f"),
                          ("#ff8000", "#ff8000"), ("#0000ff", "#0000ff")]:
        assert glass(colour, True) == glass(other, False)


@pytest.mark.parametrize("colour,ink", [
    ("#7f7f7f", "black"), ("#808080", "white"), ("#d62728", "red"), ("#1f4fc4", "blue"),
    ("#2ca02c", "green"), ("#ffe020", "yellow"), ("#fff8f0", "white"), ("#181020", "black")])
def test_without_a_dither_a_colour_gets_its_nearest_ink(colour, ink):
    glass = render(Image.new("RGB", (16, 16), colour), "none", "spectra6")
    assert shares(glass, "spectra6") == {ink: 1}


@pytest.mark.parametrize("inks,colour,paper,ink,field", [
    ("spectra6", "#d62728", "white", "red", "white"),
    ("spectra6", "#1f77b4", "#f5f5f5", "blue", "white"),
    ("spectra6", "#008000", "white", "green", "white"),
    ("spectra6", "#ff9800", "white", "red", "white"),
    ("acep", "#ff9800", "white", "orange", "white"),
    ("bwry", "#1f77b4", "white", "black", "white"),
    ("bwry", "#2ca02c", "white", "black", "white"),
    ("spectra6", "#2c3e50", "white", "black", "white"),
    ("spectra6", "#ffff00", "white", "yellow", "white"),
    ("spectra6", "#569cd6", "#1e1e1e", "white", "black"),
    ("spectra6", "#0000ff", "black", "blue", "black"),
    ("spectra6", "#50fa7b", "#282a36", "green", "black"),
    ("acep", "#50fa7b", "#282a36", "white", "black"),
    ("spectra6", "#ffb86c", "#282a36", "yellow", "black"),
    ("spectra6", "white", "#1976d2", "white", "blue"),
    ("spectra6", "white", "#c62828", "white", "red"),
    ("spectra6", "black", "#ffeb3b", "black", "yellow"),
    ("spectra6", "#666666", "#ffeb3b", "black", "yellow"),
    ("spectra6", "#ff7070", "#b00000", "white", "red"),
    ("spectra6", "#842029", "#f8d7da", "red", "white")])
def test_text_is_solid_in_the_nearest_ink_that_can_be_read(inks, colour, paper, ink, field):
    for text, height, font in [("Sphinx of black quartz", 12, "DejaVuSans"),
                               ("Delayed 12:47", 16, "DejaVuSans-Bold"),
                               ("Wind 5 km/h, rain", 20, "DejaVuSerif")]:
        frame, cores, around = charts.words(text, colour, paper, height, font)
        glass = render(frame, inks=inks)
        assert shares(glass, inks, cores).get(ink, 0) > 0.95, (text, shares(glass, inks, cores))
        assert shares(glass, inks, around).get(field, 0) > 0.9, (text, shares(glass, inks, around))


@pytest.mark.parametrize("invert", [False, True])
@each_glass
def test_text_of_any_colour_on_white_or_black_shares_no_ink_with_its_field(inks, invert):
    rng = random.Random(inks)
    for paper in "white", "black":
        for _ in range(12):
            colour = tuple(rng.randint(0, 170) + 85 * (paper == "black") for _ in "rgb")
            frame, cores, around = charts.words(rng.choice(["21°", "Low", "Friday 13 March"]),
                                                colour, paper, rng.randint(12, 24))
            glass = render(frame, inks=inks, invert=invert)
            field, = shares(glass, inks, around)
            assert shares(glass, inks, cores).get(field, 0) < 0.02, (colour, paper)


@pytest.mark.parametrize("ink,paper", [(0x00, 0xFF), (0x55, 0xFF), (0xFF, 0x00), (0xCC, 0x20)])
def test_the_fringes_of_a_font_for_lcds_leave_hardly_any_colour(ink, paper):
    rng = random.Random(2)
    coverage = np.concatenate([themes.letters((200, 40), themes.STYLES["LCD"], rng)[1]
                               for _ in range(12)])
    frame = Image.fromarray(np.rint(paper + (ink - paper) * coverage).astype(np.uint8))
    assert coloured(render(frame, inks="spectra6"), "spectra6") < 0.03 * coverage.mean()


def test_a_rule_in_a_labels_colour_leaves_the_label_solid():
    frame, cores, _ = charts.words("Departures from platform 4", "#ff7f0e", "white", 14)
    frame.paste("#ff7f0e", (4, frame.height - 8, frame.width - 4, frame.height - 6))
    assert shares(render(frame, inks="spectra6"), "spectra6", cores) == {"red": 1}


@each_glass
@pytest.mark.parametrize("paper", ["white", "#181818"])
@pytest.mark.parametrize("seed", range(6))
def test_the_lines_of_a_chart_are_whole_and_keep_apart(inks, paper, seed):
    frame, cores = charts.chart(seed, paper)
    glass = render(frame, inks=inks)
    lines = [shares(glass, inks, core) for core in cores]
    # Beside a lighter grid a line is the dark side, which is black where its own ink is missing.
    most = 0.1 if inks == "bwry" and paper != "white" and seed % 2 else 0.05
    for line in lines:
        assert line.get("white" if paper == "white" else "black", 0) < most
    for one, other in itertools.combinations(lines, 2):
        assert sum(min(share, other.get(ink, 0)) for ink, share in one.items()) < 0.8, lines


@each_glass
@pytest.mark.parametrize("invert", [False, True])
def test_the_console_shows_exactly_its_font_in_every_colour(inks, invert):
    frame = samples.console([[(b"Sphinx of black quartz, 0123", colour)]
                             for colour in samples.CONSOLE_COLOURS[1:]], (240, 240))
    numbers = ink_numbers(render(frame, inks=inks, invert=invert), inks)
    assert np.array_equal(numbers != invert, np.asarray(frame).any(axis=2))


def test_a_bar_on_black_is_not_taken_for_the_consoles_grey():
    frame = Image.new("RGB", (96, 96))
    frame.paste("#81b1d2", (24, 24, 72, 72))
    assert coloured(render(frame, inks="spectra6").crop((26, 26, 32, 70)), "spectra6") > 0.3


@each_glass
@each_dither
def test_the_glass_depends_only_on_the_last_frame(inks, dither):
    first = charts.chart(3, size=SMALL)[0]
    last = first.copy()
    last.paste(samples.photograph("coffee", (50, 40)), (70, 30))
    assert (render(last, dither, inks, after=[first]).tobytes()
            == render(last, dither, inks).tobytes())
