# SPDX-License-Identifier: GPL-2.0-only
"""What each overlay parameter does to a Raspberry Pi's tree."""

import itertools
import re
import subprocess

import pytest

from support.overlay import TOP, Firmware, split
from rig import fdt, overlay
from epdctl_lib.boot.fdt import cells, strings

PANEL = "/spi@0/display@0"
TOUCH = "/i2c/epd-touchscreen@38"
POWER = "/regulator-epd-spi0-0"
GPIO_LIGHT = "/backlight-epd-spi0-0"
PWM_LIGHT = "/backlight-pwm-epd-spi0-0"
PWM_PINS = "/gpio/epd-spi0-0-light-pins"
ACTIVE_LOW, PULL_UP, PULL_DOWN = 1, 16, 32
BUSES = ["spi0-0", "spi0-1", "spi1-0", "spi1-1", "spi1-2", "spi2-0", "spi2-1", "spi2-2"]
FLAG = b""

# Parameters, and all that they change. A list is cells, in which a path stands for a phandle.
COMMON = {
    "speed=4000000": {"spi-max-frequency": [4000000]},
    "three-line": {"dc-gpios": None},
    "read-back": {"spi-3wire": FLAG},
    "reset-gpio=5": {"reset-gpios": ["/gpio", 5, ACTIVE_LOW]},
    "dc-gpio=6": {"dc-gpios": ["/gpio", 6, 0]},
    "busy-gpio=13": {"busy-gpios": ["/gpio", 13, PULL_DOWN]},
    "adafruit": {"reset-gpios": ["/gpio", 27, ACTIVE_LOW], "dc-gpios": ["/gpio", 22, 0],
                 "busy-gpios": ["/gpio", 17, PULL_DOWN]},
    "rotate=270": {"rotation": [270]},
    "x-offset=8": {"solomon,source-offset": [8]},
    "vcom-mv=-1500": {"solomon,vcom-millivolt": [-1500]},
    "temperature-sensor=external": {"solomon,temperature-sensor": "external"},
    "thermal-zone=room": {"solomon,thermal-zone": "room"},
    "waveform=a.epdw": {"firmware-name": "a.epdw"},
    "mono-partial": {"solomon,mono-partial": FLAG},
    "soft-start=0x27271817": {"ultrachip,soft-start": [0x27271817]},
    "power-saving=0x88": {"ultrachip,power-saving": [0x88]},
    "fb-depth=16": {"solomon,fbdev-depth": [16]},
    "refresh-mode=fast": {"solomon,refresh-mode": "fast"},
    "ghost-limit=9": {"solomon,ghost-limit": [9]},
    "full-refresh-interval-s=3600": {"solomon,full-refresh-interval-sec": [3600]},
    "min-interval-ms=250": {"solomon,min-interval-ms": [250]},
    "sleep-delay-ms=0": {"solomon,sleep-delay-ms": [0]},
    "clear-on-shutdown": {"solomon,clear-on-shutdown": FLAG},
    "dither=ordered": {"solomon,dither": "ordered"},
    "invert=on": {"solomon,invert": FLAG},
    "saturation=-20": {"solomon,saturation": [-20]},
    "tone=-20": {"solomon,tone": [-20]},
    "cleaning=strict": {"solomon,cleaning": "strict"},
    "blink-hold=off": {"solomon,blink-hold": "off"},
    "wear-guard=off": {"solomon,wear-guard": "off"},
    "booster-hold=off": {"solomon,booster-hold": "off"},
    "border=black": {"solomon,border": "black"},
    "console=1": {"solomon,console": FLAG},
    "verify-ram": {"solomon,verify-ram": FLAG},
}
GENERIC = {
    **{f"controller=ssd{chip}": {"compatible": f"solomon,ssd{chip}"}
       for chip in (1677, 1681, 1683)},
    **{f"controller=uc{chip}": {"compatible": f"ultrachip,uc{chip}",
                                "busy-gpios": ["/gpio", 24, ACTIVE_LOW | PULL_UP]}
       for chip in (8151, 8176, 8179)},
    "width=152": {"solomon,width": [152]},
    "height=296": {"solomon,height": [296]},
    "inks=bwr": {"solomon,inks": "bwr"},
    "width-mm=31": {"width-mm": [31]},
    "height-mm=60": {"height-mm": [60]},
    "mirror": {"solomon,mirror-y": FLAG},
    "partial": {"solomon,otp-partial": FLAG},
    "fast-slot=0x64": {"solomon,fast-slot": [100]},
    "gray-slot=90": {"solomon,gray-slot": [90]},
}
# Parameters that add nodes, and the properties that matter there.
WIRING = {
    "power-gpio=23": {(POWER, "gpio"): ["/gpio", 23, 0], (POWER, "enable-active-high"): FLAG,
                      (PANEL, "power-supply"): [POWER]},
    "adafruit,power-gpio=4,waveshare": {
        (POWER, "gpio"): ["/gpio", 18, 0], (PANEL, "power-supply"): [POWER],
        (PANEL, "reset-gpios"): ["/gpio", 17, ACTIVE_LOW], (PANEL, "dc-gpios"): ["/gpio", 25, 0],
        (PANEL, "busy-gpios"): ["/gpio", 24, PULL_DOWN]},
}
WAA0154 = {
    "touch": {("/i2c", "status"): "okay", (TOUCH, "compatible"): "focaltech,ft6236",
              (TOUCH, "interrupt-parent"): ["/gpio"], (TOUCH, "interrupts"): [27, 2],
              (TOUCH, "reset-gpios"): ["/gpio", 22, ACTIVE_LOW]},
    "touch-irq-gpio=4,touch": {(TOUCH, "interrupts"): [4, 2]},
    "touch,touch-reset-gpio=5": {(TOUCH, "reset-gpios"): ["/gpio", 5, ACTIVE_LOW]},
    "backlight-gpio=6": {(GPIO_LIGHT, "gpios"): ["/gpio", 6, 0],
                         (PANEL, "backlight"): [GPIO_LIGHT]},
    "backlight-pwm": {("/pwm", "status"): "okay", (PWM_LIGHT, "pwms"): ["/pwm", 0, 200000, 0],
                      (PWM_LIGHT, "pinctrl-0"): [PWM_PINS], (PWM_PINS, "brcm,pins"): [12],
                      (PWM_PINS, "brcm,function"): [4], (PANEL, "backlight"): [PWM_LIGHT]},
    "backlight-pwm,backlight-pwm-chan=1,backlight-pwm-gpio=19,backlight-pwm-func=2": {
        (PWM_LIGHT, "pwms"): ["/pwm", 1, 200000, 0], (PWM_PINS, "brcm,pins"): [19],
        (PWM_PINS, "brcm,function"): [2]},
    "backlight-def-brightness=7,backlight-pwm": {(PWM_LIGHT, "default-brightness-level"): [7]},
}


@pytest.fixture(scope="module")
def firmware(tmp_path_factory):
    return Firmware(tmp_path_factory.mktemp("overlays"))


def encoded(tree, value):
    if isinstance(value, list):
        return b"".join(tree[cell].properties["phandle"] if isinstance(cell, str) else cells(cell)
                        for cell in value)
    return strings(value) if isinstance(value, str) else value


def flattened(tree):
    return {(path, name): value for path, node in tree.items()
            for name, value in node.properties.items()}


def assert_holds(tree, expected):
    assert {key: flattened(tree).get(key) for key in expected} == \
        {key: encoded(tree, value) for key, value in expected.items()}


def assert_changes_only(firmware, name, params, changes):
    expected = flattened(firmware.boot(name))
    tree = firmware.boot(f"{name},{params}")
    for key, value in changes.items():
        assert expected.get((PANEL, key)) != encoded(tree, value)
        expected[PANEL, key] = encoded(tree, value)
    assert flattened(tree) == {key: value for key, value in expected.items() if value is not None}


# Those of the colour panels' makers
CLOCKS = {r"\din\d+[efg]$": 4000000, "7in3-acep": 5000000, "acep": 3000000,
          "impression|bwry": 1000000}


@pytest.mark.parametrize("name", overlay.names())
def test_every_overlay_has_its_boards_wiring_and_takes_ce0_from_spidev(firmware, name):
    reset, dc, busy = (27, 22, 17) if re.match("adafruit-4687|inky", name) else (17, 25, 24)
    tree = firmware.boot(name)
    idles_high = b"solomon," not in tree[PANEL].properties["compatible"]
    hz = next((hz for pattern, hz in CLOCKS.items() if re.search(pattern, name)), 10000000)
    assert_holds(tree, {
        ("/spi@0", "status"): "okay", ("/spi@0/spidev@0", "status"): "disabled",
        ("/spi@0/spidev@1", "status"): None, ("/i2c", "status"): "disabled",
        ("/pwm", "status"): "disabled", (PANEL, "reg"): [0],
        (PANEL, "spi-max-frequency"): [hz], (PANEL, "dc-gpios"): ["/gpio", dc, 0],
        (PANEL, "rotation"): [90] if name in ("inky-impression-4in0", "inky-phat-bwry") else None,
        (PANEL, "reset-gpios"): ["/gpio", reset, ACTIVE_LOW],
        (PANEL, "busy-gpios"): ["/gpio", busy, ACTIVE_LOW | PULL_UP if idles_high else PULL_DOWN]})
    assert [path for path in tree if re.search("epd|display|touch", path)] == [PANEL]


@pytest.mark.parametrize("name", overlay.names())
def test_every_parameter_of_every_overlay_is_tested_and_documented(firmware, name):
    lines = [*COMMON, *WIRING, *BUSES, *{"generic": GENERIC, "waa0154": WAA0154}.get(name, [])]
    tested = {key for line in lines for key, _ in split(f"{name},{line}")[1]}
    assert set(overlay.parameters(firmware.dtbo(name))) == tested
    manual = (TOP / "Documentation/overlays.rst").read_text()
    assert [key for key in tested if not re.search(f"``{key}(=[^`]*)?``", manual)] == []


@pytest.mark.parametrize("params", COMMON)
@pytest.mark.parametrize("name", ["waa0154", "waa0420"])
def test_a_parameter_changes_its_property_and_nothing_else(firmware, name, params):
    assert_changes_only(firmware, name, params, COMMON[params])


@pytest.mark.parametrize("params", GENERIC)
def test_the_generic_overlay_describes_the_glass(firmware, params):
    assert_changes_only(firmware, "generic", params, GENERIC[params])


@pytest.mark.parametrize("params", [*WIRING, *WAA0154])
def test_a_parameter_adds_its_device(firmware, params):
    assert_holds(firmware.boot(f"waa0154,{params}"), {**WIRING, **WAA0154}[params])


@pytest.mark.parametrize("flag", ["three-line", "read-back", "clear-on-shutdown", "invert",
                                  "console", "verify-ram", "touch", "backlight-pwm"])
def test_a_flag_can_be_turned_off_again(firmware, flag):
    assert flattened(firmware.boot(f"waa0154,{flag},{flag}=off")) == \
        flattened(firmware.boot("waa0154"))


@pytest.mark.parametrize("other", ["dc-gpio=6", "waveshare", "adafruit"])
def test_three_line_wins_in_either_order(firmware, other):
    for line in f"waa0420,three-line,{other}", f"waa0420,{other},three-line":
        assert "dc-gpios" not in firmware.boot(line)[PANEL].properties


@pytest.mark.parametrize("place", BUSES)
def test_the_panel_replaces_the_spidev_of_its_chip_select(firmware, place):
    bus, select = place[3], place[5]
    tree = firmware.boot(f"waa0420,spi2-1,{place}")
    assert [path for path in tree if "display" in path] == [f"/spi@{bus}/display@{select}"]
    assert tree[f"/spi@{bus}/display@{select}"].properties["reg"] == cells(int(select))
    status = {path: node.properties.get("status") for path, node in tree.items()}
    assert [path for path in tree if status[path] == strings("okay")] == [f"/spi@{bus}"]
    assert [path for path in tree if "spidev" in path and status[path] == strings("disabled")] == \
        [f"/spi@{bus}/spidev@{select}"]


@pytest.mark.parametrize("angle, flags", [
    (0, set()), (90, {"inverted-x", "swapped-x-y"}), (180, {"inverted-x", "inverted-y"}),
    (270, {"inverted-y", "swapped-x-y"})])
def test_touch_follows_the_last_rotate_wherever_it_stands(firmware, angle, flags):
    for earlier, at in itertools.product((90, 180, 270), range(3)):
        words = [f"rotate={earlier}", f"rotate={angle}"]
        words.insert(at, "touch")
        tree = firmware.boot(",".join(["waa0154", *words]))
        assert tree[PANEL].properties["rotation"] == cells(angle)
        assert {name.removeprefix("touchscreen-") for name, value in tree[TOUCH].properties.items()
                if value == FLAG} == flags


@pytest.mark.parametrize("form", ["{:#x}", "0x{:X}", "{:#X}", "0X{:x}", "0{:o}", "+{}"])
@pytest.mark.parametrize("angle", [90, 180, 270])
def test_touch_follows_an_angle_in_any_base(firmware, angle, form):
    assert flattened(firmware.boot(f"waa0154,touch,rotate={form.format(angle)}")) == \
        flattened(firmware.boot(f"waa0154,touch,rotate={angle}"))


@pytest.mark.parametrize("name", overlay.names())
def test_the_run_time_dtoverlay_would_lose_no_reference(firmware, name):
    """If the first under __local_fixups__ patches the overlay itself, it loses what that holds."""
    first = fdt.load(firmware.dtbo(name)).child("__local_fixups__").children[0]
    assert not ("target" in first.properties and first.children)


@pytest.mark.parametrize("place", BUSES[1:])
def test_two_panels_keep_their_own_supplies_and_lights(firmware, place):
    panel = f"/spi@{place[3]}/display@{place[5]}"
    power = f"/regulator-epd-{place}"
    tree = firmware.boot("waa0154,power-gpio=4,backlight-gpio=5",
                         f"waa0154,power-gpio=6,backlight-gpio=7,{place}")
    assert_holds(tree, {
        (PANEL, "power-supply"): [POWER], (POWER, "gpio"): ["/gpio", 4, 0],
        (panel, "power-supply"): [power], (power, "gpio"): ["/gpio", 6, 0],
        (POWER, "regulator-name"): "epd-spi0-0", (power, "regulator-name"): f"epd-{place}",
        (PANEL, "backlight"): [GPIO_LIGHT], (GPIO_LIGHT, "gpios"): ["/gpio", 5, 0],
        (panel, "backlight"): [f"/backlight-epd-{place}"]})

    light, pins = f"/backlight-pwm-epd-{place}", f"/gpio/epd-{place}-light-pins"
    tree = firmware.boot("waa0154,backlight-pwm",
                         f"waa0154,{place},backlight-pwm,backlight-pwm-gpio=13")
    assert_holds(tree, {
        (PANEL, "backlight"): [PWM_LIGHT], (PWM_LIGHT, "pinctrl-0"): [PWM_PINS],
        (panel, "backlight"): [light], (light, "pinctrl-0"): [pins],
        (PWM_PINS, "brcm,pins"): [12], (pins, "brcm,pins"): [13]})


@pytest.mark.parametrize("line, words", [
    ("waa0420,touch", "unknown parameter 'touch'.*three-line"),
    ("waa0420,speed=10MHz", "speed=10MHz.*number"),
    ("waa0420,invert=maybe", "invert=maybe"),
    ("waa0420,busy-gpio=08", "busy-gpio=08"),
    ("generic,controller=uc8159", "controller=uc8159.*ssd1677, ssd1680, ssd1681, ssd1683")])
def test_what_the_firmware_refuses_is_refused_by_name(firmware, line, words):
    with pytest.raises(overlay.OverlayError, match=words):
        firmware.boot(line)


def test_a_damaged_overlay_or_unknown_panel_is_refused(firmware, tmp_path):
    with pytest.raises(overlay.OverlayError, match="cut short"):
        overlay.parameters(firmware.dtbo("waa0420")[:-1])
    with pytest.raises(overlay.OverlayError, match="unknown panel.*waa0420"):
        overlay.build("waa420", tmp_path)


def test_the_overlays_build_without_a_warning(tmp_path):
    result = subprocess.run([TOP / "scripts/build-overlays", tmp_path], capture_output=True)
    assert (result.returncode, result.stderr) == (0, b"")
    assert {path.name for path in tmp_path.iterdir()} == \
        {f"epd-{name}.dtbo" for name in overlay.names()}
