# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's boards: their EEPROM, and programs written for the inky library."""

import subprocess
import sys
from types import SimpleNamespace

import pytest
from PIL import Image, ImageOps

import cards
from epdctl_lib.standins.inky import copies, modules, panel as inky_panel
from support.epdctl import SCRIPT, epdctl
from test_waveshare_colour import COLOURS, SEVEN, SIX, attach, dithered, indexed, photo, shown

PHAT = "inky-phat-bwry"
# The size that programs see, and the colour of each index in a picture.
BOARDS = {
    "inky-what": ((400, 300), "white black white"),
    "inky-what-red": ((400, 300), "white black red"),
    # The model draws any third ink in red.
    "inky-what-yellow": ((400, 300), "white black red"),
    PHAT: ((250, 122), "black white yellow red"),
    "inky-what-bwry": ((400, 300), "black white yellow red"),
    "inky-impression-4in0": ((600, 400), SIX),
    "inky-impression-7in3": ((800, 480), SIX),
    "inky-impression-4in0-acep": ((640, 400), SEVEN),
    "inky-impression-5in7-acep": ((600, 448), SEVEN),
    "inky-impression-7in3-acep": ((800, 480), SEVEN),
}
# It has the shape of the library's classes, and none of their code.
COPY = """
import gpiodevice
from gpiod.line import Value

class Inky:
    BLACK, WHITE, YELLOW, RED = range(4)
    width, height, h_flip, v_flip, border_colour = 250, 122, False, False, 1
    def setup(self): gpiodevice.claim(Value.ACTIVE)
    def _send_command(self, command, data=None): self.setup()
    def _update(self, buf): self._send_command(0x10, buf)
    def set_image(self, image):
        self.image = image.rotate(180).convert("L").point(lambda level: level > 127)
        self.buf = [self.image.tobytes()]
    def show(self):
        self.setup()
        rows = self.image.rotate(-90, expand=True).crop((0, 0, 128, 250)).convert("P")
        self._update(list(rows.tobytes("raw", "P;2")))
"""
EEPROM = """
import smbus2
class EPDType:
    def __init__(self, *fields): self.fields = fields
def read_eeprom(i2c_bus=None): return smbus2.SMBus(1)
"""


@pytest.fixture(autouse=True)
def new_program():
    yield
    inky_panel.record.cache_clear()


def load(text):
    namespace = {"__name__": "copy"}
    copies.run(namespace, compile(text, "copy", "exec"))
    return SimpleNamespace(**namespace)


def upright(panel):
    """The glass as the board is held."""
    glass = panel.glass()
    return glass if glass.width > glass.height else glass.rotate(90, expand=True)


def show(display, image, **options):
    display.set_image(image, **options)
    display.show()


def test_setup_and_doctor_read_the_eeprom_and_write_nothing_to_it(board, tmp_path):
    config = tmp_path / "config.txt"
    config.touch()
    assert "nothing answers" in epdctl("setup", "auto", "--config", config).err
    panel = board.attach("inky-what", fitted="inky-what-red")
    assert epdctl("setup", "auto", "--config", config).status == 0
    assert "dtoverlay=epd-inky-what-red\n" in config.read_text()
    result = epdctl("doctor")
    assert result.status == 1 and "needs inky-what-red and not inky-what\n" in result.out
    assert panel.breaches() == []


@pytest.mark.parametrize("name", BOARDS)
def test_auto_finds_each_board_and_an_indexed_picture_arrives_as_it_is(board, name):
    panel, (size, colours) = attach(board, name), BOARDS[name]
    display, image = modules.auto(), indexed(size, len(colours.split()))
    assert display.resolution == (display.WIDTH, display.height) == size
    show(display, image)
    cards.assert_same(upright(panel), shown(image, colours))


@pytest.mark.parametrize("name, saturation, palette, colours", [
    (PHAT, 0.5, "060606 a3a3a3 a89e05 940605", "black white yellow red"),
    ("inky-impression-4in0", 1, "000000 a1a4a5 d0be47 9c484b 3d3b5e 3a5b46", SIX),
    ("inky-impression-4in0-acep", 0.5, "1c181c ffffff 1dad23 1e1dae cd2425 e7de23 d87b24 000000",
     f"{SEVEN} black")])
def test_a_photograph_gets_the_librarys_dots(board, name, saturation, palette, colours):
    panel, image = attach(board, name), photo(BOARDS[name][0])
    show(modules.auto(), image.convert("RGBA"), saturation=saturation)
    cards.assert_same(upright(panel), shown(dithered(image, bytes.fromhex(palette)), colours))


def test_pixels_and_flips_land_whatever_the_settings(board):
    panel = attach(board, PHAT, "rotate=180,invert,tone=50")
    display, image = modules.auto(), indexed((250, 122), 4)
    display.set_image(image)
    display.set_pixel(249, 7, display.RED)
    display.buf[8][249] = display.YELLOW
    display.v_flip = True
    display.show()
    image.putpixel((249, 7), 3)
    image.putpixel((249, 8), 2)
    expected = ImageOps.mirror(shown(image, BOARDS[PHAT][1]))
    cards.assert_same(upright(panel), expected)
    # The library flips the six rows that the glass lacks along with the rest.
    display.h_flip = True
    display.show()
    cards.assert_same(upright(panel), ImageOps.flip(expected).crop((0, 6, 250, 128)))
    with pytest.raises(ValueError, match="122x250.*250x122"):
        display.set_image(Image.new("RGB", (122, 250)))


def test_the_older_class_serves_a_what_and_the_border_is_left_to_its_setting(board, capsys):
    panel = attach(board, "inky-what-red", faults=["eeprom=0"])
    display = modules.contents("what", "")["InkyWHAT"]("red")
    display.set_border(display.RED)
    for _ in range(2):
        show(display, Image.new("RGB", (10, 10), "red"))
    cards.assert_same(panel.glass(), cards.solid((400, 300), COLOURS["red"]))
    assert capsys.readouterr().err.count("'epdctl set border red'") == 1
    assert (display.eeprom.display_variant, panel.get("border")) == (18, "white")


@pytest.mark.parametrize("module", ["inky_ac073tc1a", "inky_e640", "inky_el133uf1", "inky"])
def test_a_class_for_another_board_is_refused(board, module):
    attach(board, "inky-impression-7in3")
    with pytest.raises(RuntimeError, match="has inky-impression-7in3 on.*setup auto.*--spidev"):
        modules.contents(module, "")["Inky"]()


def test_the_real_library_keeps_its_own_code(board):
    panel = attach(board, PHAT)
    display, image = load(COPY).Inky(), cards.card((250, 122))
    show(display, image)
    cards.assert_same(upright(panel), image.rotate(180))
    assert load(EEPROM).read_eeprom().fields[:5] == (250, 122, 7, 12, 23)
    for call in lambda: display._send_command(0x12), lambda: display._update([0] * 250):
        with pytest.raises(RuntimeError, match="--spidev"):
            call()


@pytest.mark.parametrize("is_copy", [False, True])
def test_the_driver_dithers_the_original_unless_the_buffer_has_changed(board, monkeypatch, is_copy):
    monkeypatch.setenv("EPDCTL_ORIGINAL", "1")
    panel, image = attach(board, PHAT), photo((250, 122))
    cards.write(panel.fb, image.rotate(180) if is_copy else ImageOps.mirror(image))
    panel.wait()
    ours = panel.glass()
    display = load(COPY).Inky() if is_copy else modules.auto()
    display.v_flip = not is_copy
    show(display, image)
    cards.assert_same(panel.glass(), ours)
    if not is_copy:
        display.set_pixel(0, 0, display.buf[0][0] ^ 1)
        display.show()
        assert not cards.same(panel.glass(), ours)


@pytest.mark.parametrize("name, params", [
    (PHAT, "rotate=270,invert"), ("inky-what-red", "invert"), ("inky-what", "rotate=180")])
def test_an_original_lies_as_the_library_would_put_it(board, monkeypatch, name, params):
    monkeypatch.setenv("EPDCTL_ORIGINAL", "1")
    panel, image = attach(board, name, params), cards.card(BOARDS[name][0], name != "inky-what")
    show(modules.auto(), image)
    cards.assert_same(upright(panel), image)


@pytest.mark.parametrize("select, error, cause", [
    ("spi0-0", RuntimeError, "is for an Inky of 250x122 in four colours"),
    ("spi0-1", ModuleNotFoundError, "gpiodevice")])
def test_an_inky_on_a_chip_select_that_is_free_is_left_to_the_library(board, select, error, cause):
    attach(board, "waa0154", select)
    with pytest.raises(error, match=cause):
        load(COPY).Inky()


def run(folder, program):
    return subprocess.run([SCRIPT, "run", "--", sys.executable, "-c", program], cwd=folder,
                          text=True, stdout=subprocess.PIPE, stderr=subprocess.STDOUT).stdout


def test_a_program_gets_the_library_beside_a_folder_of_that_name_and_its_copy_too(board, tmp_path):
    attach(board, PHAT)
    (tmp_path / "inky").mkdir()
    (tmp_path / "private.py").write_text(COPY)
    (tmp_path / "reader.py").write_text(EEPROM)
    assert run(tmp_path, "from inky.auto import auto; from inky.inky_uc8159 import CLEAN\n"
               "import inky, private, reader; private.Inky().setup()\n"
               "print(inky.auto is auto, CLEAN, inky.eeprom.read_eeprom().get_color(),"
               "      inky.InkyWHAT.WIDTH, reader.read_eeprom().fields[4])"
               ) == "True 7 red/yellow 400 23\n"


def test_without_an_inky_the_import_fails_as_it_did(board):
    attach(board, "waa0154")
    with pytest.raises(ModuleNotFoundError, match="is for an Inky, but the driver has waa0154"):
        modules.package()
