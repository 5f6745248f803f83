# SPDX-License-Identifier: GPL-2.0-only
"""The waa0154's touch panel and front light, through the kernel's own drivers."""

import json
import os
import select
import struct
import time
from pathlib import Path

import pytest

import cards
import kms
from rig import model

EV_KEY, EV_ABS, BTN_TOUCH, ABS_X, ABS_Y = 1, 3, 0x14A, 0, 1


def events(fd):
    found = {}
    while select.select([fd], [], [], 0.2)[0]:
        for kind, code, value in struct.iter_unpack("16xHHi", os.read(fd, 24 * 64)):
            found[kind, code] = value
    return found


@pytest.mark.parametrize("rotation", [0, 90, 180, 270])
def test_a_touch_lands_on_the_pixel_under_it(board, rotation):
    panel = board.attach("waa0154", f"touch,rotate={rotation}")
    image = cards.solid((200, 200))
    image.putpixel((30, 140), cards.BLACK)
    cards.write(panel.fb, image)
    panel.wait()
    x, y, _, _ = cards.flipped(panel.glass(), (0, 0, 200, 200)).getbbox()

    node = next(Path("/sys/bus/i2c/devices").glob("*-0038/input/input*/event*")).name
    with open(f"/dev/input/{node}", "rb", buffering=0) as device:
        model.write(model.ROOT / "touch", f"{x} {y}")
        down = events(device.fileno())
        model.write(model.ROOT / "touch", "up")
        up = events(device.fileno())
    assert (down[EV_ABS, ABS_X], down[EV_ABS, ABS_Y]) == (30, 140)
    assert (down[EV_KEY, BTN_TOUCH], up[EV_KEY, BTN_TOUCH]) == (1, 0)


def light(params):
    pins = json.loads((model.ROOT / "board").read_text())
    if "pwm" not in params:
        return pins["gpio"][12]
    channel = pins["pwm"][0]
    return channel["duty"] / channel["period"] if channel["enabled"] else 0


@pytest.mark.parametrize("params", ["backlight-gpio=12", "backlight-pwm"])
def test_the_light_follows_blanking(board, params):
    panel = board.attach("waa0154", params)
    time.sleep(1)
    levels = [light(params)]
    with cards.Framebuffer(panel.fb) as fb:
        for blank in (True, False):
            fb.blank(blank)
            levels.append(light(params))
    with kms.Card(panel.card) as drm:
        drm.show(cards.solid((200, 200)))
        for on in (False, True):
            drm.dpms(on)
            levels.append(light(params))
    panel.unbind()
    assert levels + [light(params)] == [1, 0, 1, 0, 1, 0]


def test_the_pwm_light_can_be_dimmed(board):
    board.attach("waa0154", "backlight-pwm,backlight-def-brightness=5")
    time.sleep(1)
    assert light("pwm") == pytest.approx(25 / 225, abs=0.001)
    next(Path("/sys/class/backlight").glob("*/brightness")).write_text("10")
    assert light("pwm") == pytest.approx(100 / 225, abs=0.001)
