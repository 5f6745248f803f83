# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema accepts the binding, and the binding accepts the overlays and nothing wrong."""

import re
import subprocess

import pytest
import yaml

from support.overlay import TOP, Firmware
from rig import fdt, overlay
from rig.build import need

BINDINGS = TOP / "Documentation/devicetree/bindings"
BINDING = BINDINGS / "display/solomon,ssd16xx.yaml"
DRIVER = TOP / "drivers/gpu/drm/ssd16xx-epd"

GOOD = [
    *(name for name in overlay.names() if name != "generic"),
    "waa0154,touch,backlight-pwm,waveshare,rotate=90,read-back,verify-ram,speed=20000000",
    "waa0154,backlight-gpio=6,three-line,vcom-mv=-1500,tone=-100,waveform=a.epdw",
    "waa0213,x-offset=8,vcom-mv=2000,temperature-sensor=external,thermal-zone=room,border=red",
    "waa0420,refresh-mode=gray,ghost-limit=0,full-refresh-interval-s=60,min-interval-ms=9",
    "waa0420,sleep-delay-ms=0,clear-on-shutdown,dither=none,invert,tone=100,console",
    "generic,width=176,height=296,inks=bwr,width-mm=38,height-mm=57",
    "generic,controller=ssd1677,width=960,height=680,mirror",
]
BAD = {
    "waa0420,rotate=45": "rotation",
    "waa0420,speed=20000001": "spi-max-frequency",
    "waa0213,x-offset=952": "solomon,source-offset",
    "waa0420,vcom-mv=-3025": "solomon,vcom-millivolt",
    "waa0420,tone=-101": "solomon,tone",
    "waa0420,dither=best": "solomon,dither",
    "waa0420,sleep-delay-ms=3600001": "solomon,sleep-delay-ms",
    "waa0420,verify-ram": "spi-3wire",
    "generic,width=128": "solomon,height",
    "generic,width=177,height=296": "solomon,width",
    "generic,controller=ssd1681,width=200,height=201": "solomon,height",
    "generic,controller=ssd1683,width=401,height=300": "solomon,width",
}


@pytest.fixture(scope="module")
def complaints(tmp_path_factory):
    """What the binding says of each tree. dt-validate is slow to start, so it runs once."""
    need("dt-schema")
    folder = tmp_path_factory.mktemp("binding")
    firmware = Firmware(folder)
    files = {line: folder / f"tree-{index}.dtb"
             for index, line in enumerate([*GOOD, *BAD, "example"])}
    for line in [*GOOD, *BAD]:
        firmware.boot(line)
        firmware.merged.rename(files[line])

    example, = yaml.safe_load(BINDING.read_text())["examples"]
    source = ('#include "epd-flags.h"\n/dts-v1/;\n'
              "/ { gpio: gpio { gpio-controller; #gpio-cells = <2>; };"
              + re.sub("#include.*", "", example) + "};")
    source = subprocess.check_output(["cpp", "-nostdinc", "-undef", "-x", "assembler-with-cpp",
                                      "-I", TOP / "dts"], input=source.encode())
    subprocess.run(["dtc", "-o", files["example"]], input=source, check=True)

    result = subprocess.run(["dt-validate", "-s", BINDINGS, "-l", "solomon", *files.values()],
                            capture_output=True, text=True, check=True)
    said = (result.stdout + result.stderr).splitlines()
    return {line: "\n".join(text for text in said if f"{file.name}:" in text)
            for line, file in files.items()}


def test_dt_schema_accepts_the_binding():
    need("dt-schema")
    result = subprocess.run(["dt-doc-validate", "-u", BINDINGS, BINDING],
                            capture_output=True, text=True)
    assert (result.returncode, result.stdout + result.stderr) == (0, "")


@pytest.mark.parametrize("line", [*GOOD, "example"])
def test_a_good_tree_validates(complaints, line):
    assert complaints[line] == ""


@pytest.mark.parametrize("line", BAD)
def test_a_wrong_tree_is_faulted_for_its_property(complaints, line):
    assert BAD[line] in complaints[line]


def test_the_binding_the_overlays_and_the_driver_know_the_same_panels(tmp_path):
    *listed, generic = yaml.safe_load(BINDING.read_text())["properties"]["compatible"]["oneOf"]
    in_binding = {(panel, choice["items"][1]["const"])
                  for choice in listed for panel in choice["items"][0]["enum"]}
    rows = re.findall(r'\.compatible = "(.*)",\s+PANEL\("(.*)", (\w+),',
                      (DRIVER / "hw/ssd16xx_panel.c").read_text())
    in_driver = {name: (compatible, f"solomon,{chip}")
                 for compatible, name, chip in rows if name != "generic"}
    firmware = Firmware(tmp_path)
    in_overlays = {
        name: tuple(fdt.to_strings(firmware.boot(name)["/spi@0/display@0"]
                                   .properties["compatible"]))
        for name in overlay.names() if name != "generic"}

    assert in_overlays == in_driver
    assert in_binding == set(in_driver.values())
    assert generic["enum"] == [compatible for compatible, name, _ in rows if name == "generic"]


def test_the_binding_has_the_vendor_properties_that_the_driver_reads():
    code = "".join(path.read_text() for path in DRIVER.glob("*.c"))
    assert set(re.findall(r'"(solomon,(?!ssd)[a-z-]+)"', code)) == \
        {name for name in yaml.safe_load(BINDING.read_text())["properties"] if "," in name}
