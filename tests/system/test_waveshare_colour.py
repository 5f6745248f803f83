# SPDX-License-Identifier: GPL-2.0-only
"""Programs for Waveshare's colour modules: stand-ins, and their own copies."""

import random

import pytest
from PIL import Image

import cards
from epdctl_lib.standins.waveshare import planes, wires
from test_copies import load
from test_waveshare import library

COLOURS = {"black": (0, 0, 0), "white": (255, 255, 255), "yellow": (255, 255, 0),
           "red": (255, 0, 0), "blue": (0, 0, 255), "green": (0, 255, 0), "orange": (255, 128, 0)}
FOUR = "black white yellow red"
SIX = f"{FOUR} blue green"
SEVEN = "black white green blue red yellow orange"
SMALL = "waveshare-2in13g"
BASE = """
import gpiozero, spidev
EPD_WIDTH, EPD_HEIGHT = 122, 250

class EPD:
    def __init__(self):
        self.spi, self.dc, self.busy = spidev.SpiDev(0, 0), gpiozero.LED(25), gpiozero.Button(24)
        self.YELLOW, self.RED = 0x00ffff, 0x0000ff
    def send_command(self, command): self.dc.off(); self.spi.writebytes([command])
    def send(self, command, data=()):
        self.send_command(command)
        self.dc.on()
        self.spi.writebytes2(data)
    def getbuffer(self, image):
        return list(image.rotate(180).convert("L").point(lambda level: level > 127)
                    .convert("P").tobytes("raw", "P;2"))
    def display(self, image):
        self.send(0x10, [byte for y in range(250) for byte in (*image[31 * y:][:31], 0)])
        self.send(0x12, [0])
        self.send(0x02)
        assert [self.busy.value, self.busy.value] == [0, 1]
"""


@pytest.fixture(autouse=True)
def new_program():
    yield
    planes._attached.clear()
    vars(wires.BUS).clear()


def attach(board, name, params="", **options):
    panel = board.attach(name, params, **options)
    panel.write("trace", "off")
    return panel


def indexed(size, count):
    """Noise, without a palette."""
    noise = random.Random(count).randbytes(size[0] * size[1])
    image = Image.new("P", size)
    image.frombytes(noise.translate(bytes(value % count for value in range(256))))
    return image


def palette_of(colours):
    return bytes(level for name in colours.split() for level in COLOURS[name])


def shown(image, colours):
    image = image.copy()
    image.putpalette(palette_of(colours))
    return image.convert("RGB")


def photo(size):
    return Image.frombytes("RGB", (5, 4), random.Random(2).randbytes(60)).resize(size)


def dithered(image, palette):
    holder = Image.new("P", (1, 1))
    holder.putpalette(palette)
    return image.quantize(palette=holder)


@pytest.mark.parametrize("model, colours", [
    ("2in13g", FOUR), ("4in2g", FOUR), ("4in0e", SIX), ("7in3e", SIX), ("5in65f", SEVEN),
    ("7in3f", SEVEN)])
def test_a_photograph_gets_the_librarys_dots(board, model, colours):
    panel, epd = attach(board, f"waveshare-{model}"), library(f"epd{model}").EPD()
    image = photo((epd.width, epd.height))
    assert epd.init() == 0
    epd.display(epd.getbuffer(image.rotate(-90, expand=True)))
    cards.assert_same(panel.glass(), shown(dithered(image, palette_of(colours)), colours))
    with pytest.raises(ValueError, match="the picture is 5x4"):
        epd.getbuffer(photo((5, 4)))


def test_the_4in01_takes_exact_colours_and_makes_the_rest_black(board):
    panel, epd = attach(board, "waveshare-4in01f"), library("epd4in01f").EPD()
    image = shown(indexed((640, 400), 7), SEVEN)
    expected = image.copy()
    image.paste((255, 255, 254), (0, 0, 20, 20))
    expected.paste(epd.BLACK, (0, 0, 20, 20))
    epd.display(epd.getbuffer(image))
    cards.assert_same(panel.glass(), expected)
    epd.Clear()
    cards.assert_same(panel.glass(), cards.solid((640, 400)))


def test_a_buffer_has_the_librarys_layout_and_clear_takes_a_code(board):
    panel, epd = attach(board, SMALL, "rotate=270,invert"), library("epd2in13g").EPD()
    assert epd.getbuffer(Image.new("RGB", (122, 250), epd.YELLOW)) == ([0xaa] * 30 + [0xa0]) * 250
    for arguments, colour in ((), "white"), ((0xff,), "red"):
        epd.Clear(*arguments)
        cards.assert_same(panel.glass(), cards.solid((122, 250), COLOURS[colour]))


@pytest.mark.parametrize("name", ["epd2in13g", "screen"])
def test_the_glass_shows_what_a_copys_own_code_sends(board, name):
    panel, epd = attach(board, SMALL), load(name=name, base=BASE).EPD()
    image = indexed((122, 250), 4)
    epd.display(list(image.tobytes("raw", "P;2")))
    cards.assert_same(panel.glass(), shown(image, FOUR))
    epd.send(0x00, [0x03])
    with pytest.raises(RuntimeError, match="mirror or turn"):
        epd.display(bytes(7750))


def test_a_copy_for_other_inks_is_refused(board):
    attach(board, SMALL)
    with pytest.raises(RuntimeError, match=f"in seven colours.*{SMALL}.*--spidev"):
        load("    ORANGE = 0x0080ff", "screen", BASE).EPD()


@pytest.mark.parametrize("is_copy", [False, True])
def test_the_driver_dithers_the_original_of_whichever_buffer_is_shown(board, monkeypatch, is_copy):
    monkeypatch.setenv("EPDCTL_ORIGINAL", "1")
    panel, image = attach(board, SMALL), photo((122, 250))
    cards.write(panel.fb, image.rotate(180 * is_copy))
    panel.wait()
    ours = panel.glass()
    epd = (load(name="epd2in13g", base=BASE) if is_copy else library("epd2in13g")).EPD()
    first, _ = epd.getbuffer(image), epd.getbuffer(cards.card((122, 250)))
    epd.display(first.copy())
    cards.assert_same(panel.glass(), ours)
    first[0] ^= 0xff
    epd.display(first)
    assert not cards.same(panel.glass(), ours)
