# SPDX-License-Identifier: GPL-2.0-only
"""epdctl's panels and parameters stay in step with the overlays, the driver and the manual."""

import json
import re

import pytest

from epdctl_lib.commands.selftest import cards
from epdctl_lib.device.settings import SETTINGS
from epdctl_lib.errors import Failure
from epdctl_lib.panels import parameters, unsupported, wiring
from epdctl_lib.panels.catalog import INKS
from epdctl_lib.panels.controllers import CONTROLLERS
from epdctl_lib.panels.lookup import PANELS
from support.epdctl import REPOSITORY, epdctl
from rig import fdt, overlay

CHIP_TABLE = "".join(path.read_text() for path in REPOSITORY.glob("drivers/**/hw/*/*.c"))


@pytest.fixture(scope="module")
def dtbo(tmp_path_factory):
    directory = tmp_path_factory.mktemp("overlays")
    return lambda name: overlay.build(name, directory).read_bytes()


def listed(*words):
    return json.loads(epdctl("panels", "--json", *words).out)


def test_every_overlay_is_listed_with_the_names_on_its_box():
    text = epdctl("panels").out
    assert sorted(row["panel"] for row in listed()) == overlay.names()
    for row in listed():
        source = (REPOSITORY / f"dts/epd-{row['panel']}-overlay.dts").read_text()
        assert row["sold_as"] == re.search(r" \* Sold as: (.*)", source)[1].split("; ")
        assert all(name in text for name in row["sold_as"])


def test_controller_limits_are_the_drivers():
    chips = re.findall(r"chip ssd16xx_(\w+) = {[^}]*?\.sources = (\d+),\s*\.gates = (\d+)",
                       CHIP_TABLE)
    assert {name: chip[:2] for name, chip in CONTROLLERS.items() if not chip.colour} == \
        {name: (int(x), int(y)) for name, x, y in chips}


@pytest.mark.parametrize("name", ["waa0154", "waa0420", "inky-what", "generic"])
def test_setup_takes_exactly_the_overlays_parameters(dtbo, name):
    assert sorted(listed(name)[0]["parameters"]) == sorted(overlay.parameters(dtbo(name)))


@pytest.mark.parametrize("words", [
    "", "waveshare", "adafruit spi0-1", "dc-gpio=5 waveshare", "three-line power-gpio=6", "touch",
    "touch touch-irq-gpio=5 touch-reset-gpio=6 backlight-gpio=13", "backlight-pwm spi1-2",
    "backlight-pwm backlight-pwm-gpio=18"])
def test_the_pins_that_setup_checks_are_those_the_overlay_takes(dtbo, words):
    params = parameters.check(PANELS["waa0154"], words.split())
    tree = fdt.load(overlay.apply_parameters(dtbo("waa0154"), params))
    pins, selects = [], []
    for path, node in tree.walk():
        if not re.match(r"/fragment@\d+/__overlay__", path):
            continue
        for key, value in node.properties.items():
            if re.fullmatch(r"(.*-)?gpios?", key):
                pins.append(fdt.to_cells(value)[1])
            elif key in ("interrupts", "brcm,pins"):
                pins.append(fdt.to_cells(value)[0])
            elif key == "reg" and node.name.startswith("display"):
                selects += fdt.to_cells(value)
    ours = wiring.of(params)
    assert (sorted(ours.pins), [ours.chip_select]) == (sorted(pins), selects)


def test_set_knows_every_setting_of_the_abi():
    abi = (REPOSITORY / "Documentation/ABI/testing/sysfs-driver-ssd16xx-epd").read_text()
    writable = re.findall(r"What:.*/(\w+)\n.*\nDescription:\s*\(RW\)", abi)
    assert sorted(SETTINGS) == sorted(w.replace("_", "-") for w in writable)


@pytest.mark.parametrize("words, names", [
    (["Waveshare 2.13inch e-Paper HAT (B) V4"], ["waveshare-2in13b-v4"]),
    (["waveshare", '4.26"'], ["waveshare-4in26"]), (["WAA0420A2AAB5NXXX000"], ["waa0420"]),
    (["good display", "800x480"],
     ["gdem0397t81", "gdeq0426t82", "gdew075t7", "gdey075t7", "gdey075z08"]),
    (["winstar", "4.2"], ["waa0420"]), (["winstar 1,54 inch"], ["waa0154"]),
    (["waveshare", "4.2"],
     ["waveshare-4in2-v2", "waveshare-4in2b", "waveshare-4in2b-v2", "waveshare-4in2b-v2-uc",
      "waveshare-4in2g"]),
    (["epd7in5_V2"], ["waveshare-7in5-v2"]),
    (["480x280"], ["waveshare-3in7"]), (["280", "×", "480"], ["waveshare-3in7"]),
    (["epd2in13_V4"], ["waveshare-2in13-v4"]), (["EPD_2in66"], ["waveshare-2in66"]),
    (["epd7in5_HD.py"], ["waveshare-7in5-hd"]), (["bonnet"], ["adafruit-4687"])])
def test_a_panel_is_found_by_the_words_on_its_box(words, names):
    assert [row["panel"] for row in listed(*words)] == names


@pytest.mark.parametrize("name", PANELS)
def test_each_name_on_a_box_finds_its_panel(name):
    for box in PANELS[name].sold_as:
        assert name in [row["panel"] for row in listed(box)]


@pytest.mark.parametrize("command, word", [
    *(("panels", word) for word in [
        "waveshare 7.5 v1", "epd2in13_V2", "Waveshare 2.13inch e-Paper HAT (G) V2", "5.79",
        "epd4in2", "inky phat red", "inky impression 13.3", "13.3 spectra 6", "epd13in3E"]),
    *(("setup", word) for word in ["waveshare-7in5", "waveshare-2in9b", "waveshare-5in79",
                                   "epd2in7", "gdew042t2"])])
def test_a_panel_on_another_controller_gets_that_answer_and_no_neighbour(command, word):
    result = epdctl(command, word)
    assert result.status == 2 and "cannot work" in result.err
    assert [name for name in PANELS if name in result.out + result.err] == []


def test_a_search_that_fits_both_kinds_says_which_cannot_work():
    result = epdctl("panels", "waveshare", "7.5")
    assert "waveshare-7in5-hd" in result.out
    assert re.search("cannot work.*7.5inch e-Paper V1", result.err, re.DOTALL)


def test_no_panel_is_said_both_to_work_and_not_to():
    assert [other.name for other in unsupported.PANELS for panel in PANELS.values()
            if other.name == panel.name or other.module == (panel.module or None)] == []


@pytest.mark.parametrize("word, guess", [
    ("waveshare_2in13v4", "waveshare-2in13-v4"), ("epd2in9_V2", "waveshare-2in9-v2"),
    ("wavshare-2in66", "waveshare-2in66"), ("waveshare-2in13-v5", None), ("gdey0213z98", None),
    ("waveshare-7in5-v3", None), ("seengreat-2in13", None)])
def test_a_slip_gets_a_guess_but_another_product_does_not(word, guess):
    assert re.findall(r"did you mean (\S+)\?", epdctl("setup", word).err) == [guess] * bool(guess)


GLASS = "controller=ssd1680 width=152 height=296"


@pytest.mark.parametrize("name, words, said", [
    ("generic", "controller=ssd1680 width=296 height=128", "swapped.*width=128 height=296"),
    ("generic", "controller=ssd1677 width=480 height=800", "swapped.*width=800 height=480"),
    ("generic", "controller=ssd1681 width=296 height=128", "width must be 16 to 200"),
    ("waa0420", "waveform=/lib/firmware/epd/a.epdw", "give waveform=epd/a.epdw$"),
    ("waa0420", "waveform=/home/pi/a.epdw", "copy it there, and give waveform=a.epdw$"),
    ("generic", f"{GLASS} fast-slot=64", "with its 0x"),
    ("generic", f"{GLASS} fast-slot=0x80", "0x01 to 0x7f"),
    ("generic", f"{GLASS} fast-slot=0x5a gray-slot=0x5A", "must differ"),
    ("generic", f"{GLASS} inks=bwr gray-slot=0x5a", "only for black and white"),
    ("generic", f"{GLASS} inks=bwr partial", "both partial and mono-partial"),
    ("generic", f"{GLASS} partial refresh-mode=fast", "auto, full or partial"),
    ("waa0420", "mono-partial", "only for glass with a third ink"),
    ("waa0213", "mono-partial", "maker's code"),
    ("gdey042z98", "refresh-mode=partial", "auto or full"),
    ("waveshare-3in7", "", "--waveforms.*epd3in7.py"),
    ("waa0420", "soft-start=0x17172817", "soft-start is not available with the SSD1683"),
    ("waveshare-7in5-v2", "vcom-mv=1500", "vcom-mv is not available with the UC8179"),
    ("waveshare-7in5-v2", "speed=12000000", "speed must be 10000 to 10000000"),
    ("waveshare-7in5-v2", "soft-start=0x171728", "8 hex digits"),
    ("waveshare-7in5-v2", "soft-start=0x1717c017", "0xc040 clear"),
    ("waveshare-7in5-v2", "power-saving=22", "2 hex digits, such as 0x22"),
    ("generic", "controller=uc8151 width=128 height=296 partial", "partial is not available"),
    ("waa0213", "saturation=10", "four inks or more"),
    *(("waveshare-7in3e", words, "not available with the ED2208") for words in [
        "three-line", "read-back", "vcom-mv=1500", "waveform=a.epdw", "thermal-zone=room"]),
    ("inky-what-bwry", "refresh-mode=gray", "auto or full"),
    ("generic", "controller=ed2208 width=800 height=480", "controller"),
    ("generic", "controller=uc8179 width=800 height=480 inks=bwr partial", "only for black"),
    ("inky-what", "power-gpio=27", "GPIO 27 cannot serve both")])
def test_parameters_that_cannot_work_are_refused_with_the_cure(name, words, said):
    with pytest.raises(Failure, match=said):
        parameters.check(PANELS[name], words.split())


@pytest.mark.parametrize("name, words", [
    ("generic", f"{GLASS} partial fast-slot=0x64 gray-slot=0x5a refresh-mode=gray"),
    ("waveshare-7in3f", "saturation=-30 border=red"), ("waa0420", "saturation=0"),
    ("generic", f"{GLASS} inks=bwr partial mono-partial"),
    ("waveshare-7in5-v2", "soft-start=0x27271817 power-saving=0x00 refresh-mode=partial"),
    ("gdey042z98", "mono-partial refresh-mode=partial"), ("waveshare-3in7", "waveform=a.epdw")])
def test_parameters_for_further_modes_are_passed_on(name, words):
    panel = PANELS[name]
    assert parameters.words(panel, parameters.check(panel, words.split())) == words.split()


def test_one_panel_comes_with_its_parameters_and_none_is_an_error():
    assert re.search(r"refresh-mode +auto or full\n", epdctl("panels", "waa0213").out)
    assert epdctl("panels", "kindle").status == 2


def test_the_selftests_bars_are_the_colours_that_give_solid_ink():
    bars = cards.inks((700, 400), INKS["acep"])
    assert [bytes(bars.getpixel((x, 399))).hex() for x in range(50, 700, 100)] == \
        "000000 ffffff ff0000 ffff00 00ff00 0000ff ff8000".split()
