# SPDX-License-Identifier: GPL-2.0-only
"""dt-schema accepts the binding, and the binding accepts the overlays and nothing wrong."""

import re
import subprocess

import pytest
import yaml

from support.overlay import TOP, Firmware
from rig import overlay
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
    "generic,width=152,height=296,partial,fast-slot=0x64,gray-slot=0x5a,fb-depth=16",
    "generic,width=152,height=296,inks=bwr,partial,mono-partial",
    "waveshare-7in5-v2,soft-start=0x27271817,power-saving=0,refresh-mode=auto,read-back",
    "generic,controller=uc8179,width=800,height=600,partial,fast-slot=0x5a,mirror",
    "generic,controller=uc8151,width=160,height=296,inks=bwr",
    "waveshare-7in3e,saturation=-100,border=red,speed=10000000", "waa0420,saturation=0",
]
BAD = {
    "waveshare-7in3e,saturation=101": "solomon,saturation",
    "waa0213,saturation=10": "solomon,saturation",
    "waveshare-7in3e,three-line": "dc-gpios",
    "waveshare-4in2g,read-back": "spi-3wire",
    "inky-impression-7in3,waveform=a.epdw": "firmware-name",
    "waveshare-7in5-v2,speed=10000001": "spi-max-frequency",
    "waveshare-7in5-v2,vcom-mv=1500": "solomon,vcom-millivolt",
    "waveshare-2in9d,waveform=a.epdw": "firmware-name",
    "waa0420,soft-start=0x17172817": "ultrachip,soft-start",
    "generic,controller=uc8179,width=808,height=480": "solomon,width",
    "generic,controller=uc8176,width=400,height=300,partial": "solomon,otp-partial",
    "waa0420,rotate=45": "rotation",
    "waa0420,speed=20000001": "spi-max-frequency",
    "waa0213,x-offset=952": "solomon,source-offset",
    "waa0420,vcom-mv=-3025": "solomon,vcom-millivolt",
    "waa0420,tone=-101": "solomon,tone",
    "waa0420,dither=best": "solomon,dither",
    "waa0420,sleep-delay-ms=3600001": "solomon,sleep-delay-ms",
    "waa0420,verify-ram": "spi-3wire",
    "waa0420,fb-depth=24": "solomon,fbdev-depth",
    "generic,width=128,height=296,fast-slot=128": "solomon,fast-slot",
    "generic,width=128,height=296,inks=bwr,gray-slot=0x5a": "solomon,gray-slot",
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


def test_the_binding_has_the_vendor_properties_that_the_driver_reads():
    code = "".join(path.read_text() for path in DRIVER.rglob("*.c"))
    assert set(re.findall(r'"((?:solomon|ultrachip),[a-z-]+)"', code)) == \
        {name for name in yaml.safe_load(BINDING.read_text())["properties"] if "," in name}
