# SPDX-License-Identifier: GPL-2.0-only
"""epdctl's panels and parameters stay in step with the overlays, the driver and the manual."""

import json
import re

import pytest

from support.epdctl import REPOSITORY, epdctl, module
from rig import fdt, overlay

PANELS = module("panels").PANELS
parameters = module("parameters")
wiring = module("wiring")
DRIVER_TABLE = (REPOSITORY / "drivers/gpu/drm/ssd16xx-epd/hw/ssd16xx_panel.c").read_text()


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


def test_sizes_inks_and_modes_are_the_drivers():
    rows = re.findall(r'PANEL\("([\w-]+)", (\w+), ([1-9]\d*), (\d+),([^}]*)}', DRIVER_TABLE)
    fields = {"fast": ".fast_slot", "partial": ".partial", "gray": ".gray_slot"}
    assert {row["panel"]: (row["controller"], row["width"], row["height"], row["inks"],
                           row["modes"]) for row in listed() if row["width"]} == {
        name: (chip, int(width), int(height), "bwr" if ".red" in rest else "bw",
               ["full", *(mode for mode, field in fields.items() if field in rest)])
        for name, chip, width, height, rest in rows}


def test_controller_limits_are_the_drivers():
    chips = re.findall(r"chip (\w+) = {[^}]*?\.sources = (\d+),\s*\.gates = (\d+)", DRIVER_TABLE)
    assert module("panels").CONTROLLERS == {name: (int(x), int(y)) for name, x, y in chips}


@pytest.mark.parametrize("name", PANELS)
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
    assert sorted(module("settings").SETTINGS) == sorted(w.replace("_", "-") for w in writable)


@pytest.mark.parametrize("words, names", [
    (["Waveshare 2.13inch e-Paper HAT (B) V4"], ["waveshare-2in13b-v4"]),
    (["waveshare", '4.26"'], ["waveshare-4in26"]), (["WAA0420A2AAB5NXXX000"], ["waa0420"]),
    (["good display", "800x480"], ["gdeq0426t82"])])
def test_a_panel_is_found_by_the_words_on_its_box(words, names):
    assert [row["panel"] for row in listed(*words)] == names


def test_one_panel_comes_with_its_parameters_and_none_is_an_error():
    assert re.search(r"refresh-mode +auto or full\n", epdctl("panels", "waa0213").out)
    assert epdctl("panels", "kindle").status == 2
