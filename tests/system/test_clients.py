# SPDX-License-Identifier: GPL-2.0-only
"""What fbdev and DRM programs can rely on."""

import errno
import os
import threading
import time

import pytest
from PIL import Image

import cards
import kms
from panels import card, show
from rig.board import DRIVER, rmmod

SIZE = (200, 200)
CARD = card("waa0154")


@pytest.fixture
def panel(board):
    return board.attach("waa0154")


@pytest.mark.parametrize("draw", [cards.write, cards.poke])
def test_fbdev_needs_no_ioctl_and_no_wait(panel, draw):
    start = time.monotonic()
    draw(panel.fb, CARD)
    assert time.monotonic() - start < 0.02
    time.sleep(10)
    cards.assert_same(panel.glass(), CARD)
    assert panel.kinds() == ["full"]


@pytest.mark.parametrize("method", ["write", "poke"])
def test_a_frame_in_pieces_costs_one_refresh(panel, method):
    with cards.Framebuffer(panel.fb) as fb:
        for y in range(0, 200, 10):
            getattr(fb, method)(CARD.crop((0, y, 200, y + 10)), (0, y))
            time.sleep(0.04)
    time.sleep(10)
    cards.assert_same(panel.glass(), CARD)
    assert panel.kinds() == ["full"]


def test_a_frame_written_a_row_at_a_time_arrives(panel):
    with cards.Framebuffer(panel.fb) as fb:
        for y in range(200):
            fb.write(CARD.crop((0, y, 200, y + 1)), (0, y))
    panel.wait()
    cards.assert_same(panel.glass(), CARD)


@pytest.mark.parametrize("method", ["write", "poke"])
def test_the_very_last_pixel_arrives_on_its_own(board, method):
    panel = board.attach("waa0420")
    image = show(panel, cards.solid((400, 300)))
    with cards.Framebuffer(panel.fb) as fb:
        getattr(fb, method)(cards.solid((1, 1), cards.BLACK), (399, 299))
    panel.wait()
    image.putpixel((399, 299), cards.BLACK)
    cards.assert_same(panel.glass(), image)


def test_fb_depth_16_takes_what_a_program_for_an_lcd_writes(board):
    panel = board.attach("waa0213", "fb-depth=16")
    with cards.Framebuffer(panel.fb) as fb:
        assert (fb.bits, fb.pitch) == (16, 2 * 122)
        os.write(fb.fd, kms.pack(card("waa0213"), kms.RGB565))
        panel.wait()
        cards.assert_same(panel.glass(), card("waa0213"))
        fb.memory[:] = kms.pack(card("waa0213", 1), kms.RGB565)
        panel.wait()
        cards.assert_same(panel.glass(), card("waa0213", 1))


def test_another_fb_depth_is_refused_by_name(board):
    panel = board.attach("waa0154", "fb-depth=24")
    assert not panel.bound
    assert board.log.lines("solomon,fbdev-depth must be 16 or 32")


def test_the_module_outlasts_the_last_close_of_a_removed_framebuffer(panel):
    """The close stops pinning the module before it has finished with the module's code."""
    fb = os.open(panel.fb, os.O_RDWR)
    panel.unbind()
    go = threading.Event()
    os.sched_setscheduler(0, os.SCHED_FIFO, os.sched_param(1))
    try:
        unloading = threading.Thread(target=lambda: go.wait() and rmmod())
        unloading.start()
        # At the same real-time priority, that thread gets the CPU when the close first sleeps.
        go.set()
        os.close(fb)
        unloading.join()
    finally:
        os.sched_setscheduler(0, os.SCHED_OTHER, os.sched_param(0))
    assert not DRIVER.exists()


def test_an_unchanged_frame_costs_nothing(panel):
    show(panel, CARD)
    assert panel.reaches("asleep")
    transfers = panel.status()["transfers"]
    show(panel, CARD)
    cards.poke(panel.fb, CARD)
    with kms.Card(panel.card) as drm:
        drm.show(CARD, kms.R1)
    time.sleep(10)
    assert panel.status()["transfers"] == transfers


def test_a_black_first_frame_is_shown(panel):
    show(panel, cards.solid(SIZE, cards.BLACK))


def test_wait_covers_mapped_writes_that_are_not_flushed(panel):
    with cards.Framebuffer(panel.fb) as fb:
        for seed in range(2):
            fb.poke(card("waa0154", seed))
            panel.wait()
            cards.assert_same(panel.glass(), card("waa0154", seed))


def test_wait_covers_a_nonblocking_commit(panel):
    with kms.Card(panel.card) as drm:
        buffer = drm.buffer()
        buffer.draw(CARD)
        drm.commit(buffer, flags=kms.ALLOW_MODESET | kms.NONBLOCK)
        panel.wait()
        cards.assert_same(panel.glass(), CARD)


def test_a_writer_that_never_pauses_is_shown(panel):
    with cards.Framebuffer(panel.fb) as fb:
        fb.write(CARD)
        for step in range(100):
            fb.write(card("waa0154", step).crop((0, 100, 200, 120)), (0, 100))
            time.sleep(0.03)
        assert panel.kinds() == ["full"]


def test_flipping_against_a_slow_panel_never_fails_or_waits(board):
    panel = board.attach("waa0213")
    with kms.Card(panel.card) as drm:
        buffers = [drm.show(card("waa0213", seed), kms.RGB565) for seed in range(3)]
        start = time.monotonic()
        for flip in range(800):
            drm.page_flip(buffers[flip % 3], flip)
            assert drm.read_event(timeout=0.1).user_data == flip
        assert 26 < time.monotonic() - start < 28
    panel.wait()
    cards.assert_same(panel.glass(), card("waa0213", 799 % 3))
    assert len(panel.refreshes()) <= 3


def test_the_picture_outlives_a_drm_program(panel):
    show(panel, card("waa0154", 1))
    with kms.Card(panel.card) as drm:
        drm.show(CARD)
    time.sleep(60)
    cards.assert_same(panel.glass(), CARD)
    assert len(panel.refreshes()) == 2


def test_fbdev_can_draw_its_old_picture_after_a_drm_program(panel):
    show(panel, CARD)
    with kms.Card(panel.card) as drm:
        drm.show(card("waa0154", 1))
    panel.wait()
    show(panel, CARD)


@pytest.mark.parametrize("draw", [cards.write, cards.poke])
def test_an_fbdev_frame_that_has_to_wait_for_the_card_is_reported_and_lands(panel, draw):
    with kms.Card(panel.card) as drm:
        drm.show(card("waa0154", 1))
        draw(panel.fb, CARD)
        with pytest.raises(OSError) as refusal:
            panel.wait()
        assert refusal.value.errno == errno.EBUSY
    panel.wait()
    cards.assert_same(panel.glass(), CARD)


def test_a_later_drm_frame_outranks_it(panel):
    with kms.Card(panel.card) as drm:
        drm.show(card("waa0154", 1))
        cards.write(panel.fb, card("waa0154", 2))
        drm.show(CARD)
        panel.wait()
    panel.wait()
    cards.assert_same(panel.glass(), CARD)


def test_scattered_damage_arrives_exactly(panel):
    boxes = [(x, y, x + 9, y + 7) for x in (0, 90, 191) for y in (0, 99, 193)]
    image = CARD
    with kms.Card(panel.card) as drm:
        buffer = drm.show(image)
        panel.wait()
        for box in boxes:
            image = cards.flipped(image, box)
        buffer.draw(image)
        drm.commit(buffer, boxes, flags=0)
    panel.wait()
    cards.assert_same(panel.glass(), image)


def test_looking_at_the_card_draws_nothing(panel):
    kms.Card(panel.card).close()
    time.sleep(60)
    assert panel.refreshes() == []


def test_blanking_fbdev_keeps_the_last_frame(panel):
    with cards.Framebuffer(panel.fb) as fb:
        fb.write(CARD)
        fb.blank(True)
        time.sleep(60)
        cards.assert_same(panel.glass(), CARD)
        fb.blank(False)
    time.sleep(60)
    assert panel.kinds() == ["full"]


@pytest.mark.parametrize("method", ["write", "poke"])
def test_what_is_drawn_while_blanked_or_just_before_is_not_lost(panel, method):
    with cards.Framebuffer(panel.fb) as fb:
        getattr(fb, method)(CARD)
        fb.blank(True)
        time.sleep(60)
        cards.assert_same(panel.glass(), CARD)
        getattr(fb, method)(card("waa0154", 1))
        time.sleep(1)
        fb.blank(False)
    time.sleep(60)
    cards.assert_same(panel.glass(), card("waa0154", 1))


@pytest.mark.parametrize("off", [lambda drm: drm.dpms(False), lambda drm: drm.set_crtc(None)])
def test_turning_the_crtc_off_keeps_the_last_frame(panel, off):
    with kms.Card(panel.card) as drm:
        drm.show(CARD)
        off(drm)
        time.sleep(60)
    cards.assert_same(panel.glass(), CARD)
    assert panel.kinds() == ["full"]


def test_the_plane_may_keep_its_buffer_while_the_crtc_has_no_mode(panel):
    show(panel, CARD)
    with kms.Card(panel.card) as drm:
        buffer = drm.buffer()
        buffer.draw(card("waa0154", 1))
        drm.atomic({drm.connector: {"CRTC_ID": 0}, drm.crtc: {"ACTIVE": 0, "MODE_ID": 0},
                    drm.plane: {"FB_ID": buffer.fb}}, kms.ALLOW_MODESET)
        panel.wait()
        cards.assert_same(panel.glass(), CARD)
        drm.commit(buffer)
        panel.wait()
    cards.assert_same(panel.glass(), card("waa0154", 1))


@pytest.mark.parametrize("fmt", [kms.XRGB8888, "RG24", kms.RGB565, kms.R8, kms.R1])
@pytest.mark.parametrize("layout", ["plain", "odd", "imported"])
def test_each_format_and_layout_arrives_exactly(board, fmt, layout):
    panel = board.attach("gdey0213b74", "rotate=90")
    image = cards.card((250, 122))
    odd = {"pitch": (250 * kms.BITS[fmt] + 7) // 8 + 3, "offset": 4099}
    with kms.Card(panel.card) as drm:
        buffer = drm.show(image, fmt, dmabuf=layout == "imported",
                          **({} if layout == "plain" else odd))
        panel.wait()
        image = cards.flipped(image, (16, 9, 40, 31))
        drm.dirty(buffer, [buffer.draw(image.crop((16, 9, 40, 31)), (16, 9))])
        panel.wait()
    cards.assert_same(panel.glass(), cards.turned(image, 90))
    assert panel.kinds() == ["full", "partial"]


def test_a_part_of_a_larger_buffer_can_be_shown(panel):
    large = cards.card((300, 260))
    with kms.Card(panel.card) as drm:
        buffer = drm.buffer(size=large.size)
        buffer.draw(large)
        drm.set_crtc(buffer, (37, 11))
        drm.dirty(buffer, [buffer.draw(cards.solid((20, 20)), (30, 100))])
        large.paste(cards.WHITE, (30, 100, 50, 120))
        panel.wait()
    cards.assert_same(panel.glass(), large.crop((37, 11, 237, 211)))


def test_damage_beyond_the_panel_is_clipped(panel):
    large = cards.card((300, 260))
    plane = {"CRTC_X": -40 % 2**64, "CRTC_Y": -30 % 2**64, "CRTC_W": 300, "CRTC_H": 260,
             "SRC_W": 300 << 16, "SRC_H": 260 << 16}
    with kms.Card(panel.card) as drm:
        buffer = drm.buffer(size=large.size)
        drm.commit(buffer, **plane)
        drm.commit(buffer, [buffer.draw(large)], **plane)
    panel.wait()
    cards.assert_same(panel.glass(), large.crop((40, 30, 240, 230)))


@pytest.mark.parametrize("fmt, plane", [
    (kms.XRGB8888, {"CRTC_W": 100, "SRC_W": 100 << 16}),
    (kms.XRGB8888, {"CRTC_X": 8}),
    (kms.XRGB8888, {"CRTC_X": 400}),
    (kms.XRGB8888, {"SRC_W": 100 << 16}),
    (kms.XRGB8888, {"SRC_X": 1 << 15}),
    (kms.XRGB8888, {"SRC_X": 100 << 16}),
    (kms.R1, {"SRC_X": 3 << 16}),
])
def test_what_cannot_be_shown_is_refused_at_commit(panel, fmt, plane):
    show(panel, CARD)
    with kms.Card(panel.card) as drm, pytest.raises(OSError) as refusal:
        drm.commit(drm.buffer(fmt, (216, 200)), **plane)
    assert refusal.value.errno in (errno.EINVAL, errno.ERANGE, errno.ENOSPC)
    panel.wait()
    cards.assert_same(panel.glass(), CARD)


def test_every_colour_format_keeps_red_apart_from_blue_and_ignores_alpha(board):
    panel = board.attach("waa0213")
    with kms.Card(panel.card) as drm:
        for seed, fmt in enumerate(fmt for fmt, bits in kms.BITS.items() if bits >= 16):
            drm.show(card("waa0213", seed), fmt)
            panel.wait()
            cards.assert_same(panel.glass(), card("waa0213", seed))


def test_no_other_formats_are_taken(panel):
    with kms.Card(panel.card) as drm:
        assert sorted(drm.formats()) == sorted(kms.BITS)
        with pytest.raises(OSError):
            drm.add_fb(drm.buffer().handle, "YUYV", SIZE, 400)


def white_share(panel):
    return panel.glass().convert("L").histogram()[255] / (SIZE[0] * SIZE[1])


@pytest.mark.parametrize("dither", ["auto", "ordered", "diffusion"])
def test_mid_grey_is_dithered_in_linear_light(board, dither):
    panel = board.attach("waa0154", f"dither={dither}")
    cards.write(panel.fb, Image.new("RGB", SIZE, (128, 128, 128)))
    panel.wait()
    assert white_share(panel) == pytest.approx(0.216, abs=0.01)


def test_the_look_changes_after_the_program_has_gone(panel):
    with kms.Card(panel.card) as drm:
        drm.show(Image.new("RGB", SIZE, (160, 160, 160)))
    shares = []
    for setting, value in [("tone", 0), ("tone", 50), ("tone", -50), ("tone", 0),
                           ("dither", "none"), ("invert", 1)]:
        panel.set(setting, value)
        panel.wait()
        shares.append(white_share(panel))
    assert shares[1] > shares[0] == shares[3] > shares[2]
    assert shares[4:] == [1, 0]
