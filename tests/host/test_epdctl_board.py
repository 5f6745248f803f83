# SPDX-License-Identifier: GPL-2.0-only
"""epdctl setup refuses or completes what cannot work on this board, and its advice fits."""

import os
import pty
import re
import subprocess

import pytest

from epdctl_lib.panels import lookup
from epdctl_lib.waveform import vendor_tables
from support.card import STOCK, Card
from support.epdctl import SCRIPT, epdctl

HAT = "waveshare-2in13-v4"
SECOND = ["--add", "spi0-1", "reset-gpio=5", "dc-gpio=6", "busy-gpio=13"]
TREE = "sys/firmware/devicetree/base"


@pytest.fixture
def card(tmp_path):
    return Card(tmp_path)


@pytest.mark.parametrize("line, words, written", [
    ("", "", ",power-gpio=18"), ("", "rotate=90", ",rotate=90,power-gpio=18"),
    ("[pi5]\ndtoverlay=gpio-ir", "", ",power-gpio=18"),
    ("", "power-gpio=none", ""), ("", "waveshare=off", ""), ("", "power-gpio=6", ",power-gpio=6"),
    ("", "waveshare", ",waveshare"), ("", "adafruit", ",adafruit"),
    ("", "busy-gpio=18", ",busy-gpio=18"), ("", "cs-gpio=18", ""),
    ("dtoverlay=hifiberry-dac", "", ""), ("dtoverlay=wm8960-soundcard", "", ""),
    ("dtparam=i2s=on", "", ""), ("gpio=18=op,dh", "", ""),
    ("dtoverlay=spi1-1cs", "spi1-0", ",spi1-0"), ("", "spi1-0 --force", ",spi1-0"),
])
def test_a_waveshare_panel_gets_the_power_pin_unless_it_is_used_or_declined(card, line, words,
                                                                            written):
    card.be("4 Model B")
    card.add(line + "\n")
    out = card.setup(HAT, *words.split()).out
    assert card.panels() == [HAT + written]
    assert not line or "18" in written or "GPIO 18 is used by" in out
    assert "epdctl run" in out


def test_a_sound_hat_that_brings_its_own_overlay_keeps_gpio_18(card):
    card.put(f"{TREE}/hat/product", "DAC\0")
    card.put(f"{TREE}/__symbols__/i2s", "/soc/i2s\0")
    card.put(f"{TREE}/soc/i2s/status", "okay\0")
    card.setup(HAT)
    assert card.panels() == [HAT]


def test_a_default_power_pin_gives_way_to_a_second_panel_but_a_named_one_does_not(card):
    second = ["waa0213", *SECOND[:-1], "busy-gpio=18"]
    card.setup(HAT, "power-gpio=18")
    assert "GPIO 18" in card.setup(*second, status=9).err
    card.setup(HAT)
    card.setup(*second)
    assert card.panels()[0] == HAT and "default" not in card.config.read_text()
    card.setup("--undo")
    assert card.config.read_bytes() == STOCK


@pytest.mark.parametrize("first", [[], ["power-gpio=18"], ["waveshare"]])
@pytest.mark.parametrize("second", [[], ["power-gpio=18"]])
def test_two_boards_share_their_power_pin(card, first, second):
    card.setup(HAT, *first)
    before = card.panels()
    assert card.setup("waveshare-2in9-v2", *SECOND, *second).err == ""
    assert card.panels()[:1] == before and card.panels()[1].endswith("power-gpio=18")
    assert '"conflict"' not in epdctl("doctor", "--json", root=card.root).out


@pytest.mark.parametrize("command, caveat", [
    ("inky-what-red", ""), ("waveshare-4in2b-v2", "Only some 4.2"),
    ("adafruit-6381", "Adafruit's guide"), ("adafruit-6381 adafruit", ""),
    ("adafruit-4947 dc-gpio=6", ""), ("adafruit-4687", ""), ("waa0420", "")])
def test_a_panels_caveats_are_printed(card, command, caveat):
    found = re.findall("Only some \\S+|Adafruit's guide", card.setup(*command.split()).out)
    assert [text.rstrip('"') for text in found] == [caveat] * bool(caveat)


def test_each_4in2b_v2_names_the_other_and_that_command_works(card):
    names = ["waveshare-4in2b-v2", "waveshare-4in2b-v2-uc"]
    report = card.setup(names[0], "rotate=90", "speed=20000000").out
    for level, name in ("high", names[1]), ("low", names[0]):
        assert f"idles {level}, run 'sudo epdctl setup {name} --keep'" in report
        report = card.setup(name, "--keep").out
        assert f"dtoverlay=epd-{name},rotate=90,power-gpio=18" in report


@pytest.mark.parametrize("name", ["7in5-v2", "7in5b-v2", "5in83-v2", "5in83b-v2"])
def test_the_driver_hats_panels_get_their_power_pin(card, name):
    report = card.setup(f"waveshare-{name}").out
    assert f"{name},power-gpio=18" in report and ("opt-in" in report) == ("b" not in name)


@pytest.mark.parametrize("kernels, built, line, cure", [
    ("47+rpt-rpi-v8 47+rpt-rpi-v7l", "47+rpt-rpi-v7l", "", "64-bit Raspberry Pi OS"),
    ("47+rpt-rpi-v8 47+rpt-rpi-v7l", "47+rpt-rpi-v7l", "arm_64bit=0", ""),
    ("47+rpt-rpi-v8", "47+rpt-rpi-v8", "", ""), ("47+rpt-rpi-v8", "", "", "not built"),
    ("47+rpt-rpi-v8 101+rpt-rpi-v8", "101+rpt-rpi-v8", "", ""),
    ("47+rpt-rpi-v8 101+rpt-rpi-v8", "47+rpt-rpi-v8", "", "not built for Linux 6.12.101"),
    ("47+rpt-rpi-v6", "47+rpt-rpi-v6", "", ""),
], ids="32-bit-os its-cure built unbuilt upgraded upgraded-unbuilt chroot".split())
def test_no_reboot_is_asked_for_unless_the_kernel_that_boots_has_the_module(card, kernels, built,
                                                                            line, cure):
    card.be("4 Model B")
    card.add(line + "\n")
    card.put("proc/sys/kernel/osrelease", "6.12.47+rpt-rpi-v8\n")
    card.put("lib/ld-linux-armhf.so.3")
    for kernel in kernels.split():
        card.put(f"lib/modules/6.12.{kernel}/kernel/drivers")
        card.put(f"lib/modules/6.12.{kernel}/modules.dep",
                 "updates/dkms/ssd16xx-epd.ko.xz:\n" * (kernel == built))
    result = card.setup(HAT, status=9 if cure else 0)
    assert cure in result.err and ("Reboot" in result.out) == (not cure)
    assert cure in card.setup(HAT, "--force").err


@pytest.mark.parametrize("model, section", [("Compute Module 0", "cm0"), ("9", "pi9")])
def test_a_conflict_in_a_new_models_section_is_found(card, model, section):
    card.be(model)
    card.add(f"[{section}]\ndtoverlay=spi0-0cs\n")
    assert "does away with chip select" in card.setup(HAT, status=9).err


def test_compute_module_0_has_its_own_section(card):
    card.be("Compute Module 0")
    assert card.setup("waa0420", "--section", "cm0").err == ""
    assert (card.panels("cm0"), card.panels("pi02")) == (["waa0420"], [])


@pytest.mark.parametrize("lines, status", [
    ("upstream_kernel=1", 9), ("[pi4]\nupstream_kernel = 0x1 # mainline", 9),
    ("upstream_kernel=1\nupstream_kernel=0", 0), ("[pi5]\nupstream_kernel=1", 0)])
def test_the_mainline_device_tree_is_refused(card, lines, status):
    card.be("4 Model B")
    card.add(lines + "\n")
    assert ("upstream_kernel" in card.setup("waa0420", status=status).err) == bool(status)


@pytest.mark.parametrize("model, line, command, cause", [
    ("4 Model B", "", "waa0420 reset-gpio=40", "0 to 27"),
    ("4 Model B", "", "waa0420 cs-gpio=28", "0 to 27"),
    ("Compute Module 3", "", "waa0420 reset-gpio=46", "0 to 45"),
    ("4 Model B", "", "waa0420 dc-gpio=8", "chip select 0"),
    ("4 Model B", "", "waa0420 spi0-1 dc-gpio=8", "cs-gpio=N"),
    ("4 Model B", "dtoverlay=ads7846", "waa0420 dc-gpio=7", "chip select 1"),
    ("4 Model B", "", "waa0154 touch reset-gpio=2", "I2C1"),
    ("5 Model B", "", "waa0420 read-back", "Pi 5"),
    ("4 Model B", "", "waa0420 read-back --section pi5", "Pi 5"),
    ("4 Model B", "dtoverlay=spi1-1cs", "waa0420 spi1-0 read-back", "SPI1"),
    ("4 Model B", "dtoverlay=spi2-1cs", "waa0420 spi2-0", "not on this model's header"),
    ("5 Model B", "dtoverlay=spi2-3cs", "waa0420 spi2-2 busy-gpio=5", "spi2-0 and spi2-1"),
    ("4 Model B", "", "waa0154 backlight-pwm-gpio=5", "12, 13, 18 or 19"),
    ("5 Model B", "", "waa0154 backlight-pwm-gpio=18 backlight-pwm-chan=0", "chan=2"),
    ("4 Model B", "", "waa0420 waveform=gone.epdw", "/lib/firmware/gone.epdw"),
])
def test_what_this_board_cannot_do_is_refused_with_the_cause(card, model, line, command, cause):
    card.be(model)
    card.add(line + "\n")
    assert cause in card.setup(*command.split(), status=2).err
    assert cause in card.setup(*command.split(), "--force").err


@pytest.mark.parametrize("model, command, lines", [
    ("Compute Module 3", "waa0420 reset-gpio=40", "epd-waa0420,reset-gpio=40 "),
    ("4 Model B", "waa0420 read-back dc-gpio=9", "epd-waa0420,read-back,dc-gpio=9 "),
    ("4 Model B", "waa0420 dc-gpio=7", "spi0-1cs epd-waa0420,dc-gpio=7 "),
    ("4 Model B", "waa0420 cs-gpio=7", "spi0-1cs,cs0_pin=7 epd-waa0420 "),
    ("4 Model B", "waa0420 cs-gpio=8", "epd-waa0420 "),
    ("4 Model B", "waa0420 cs-gpio=5 dc-gpio=8", "spi0-2cs,cs0_pin=5 epd-waa0420,dc-gpio=8 "),
    ("4 Model B", "waa0420 spi0-1 cs-gpio=5", "spi0-2cs,cs1_pin=5 epd-waa0420,spi0-1 "),
    ("4 Model B", "waa0154 backlight-pwm", "epd-waa0154,backlight-pwm  dtparam=audio=off"),
    ("Zero 2 W", "waa0154 backlight-pwm", "epd-waa0154,backlight-pwm "),
    ("400", "waa0154 backlight-pwm-gpio=18",
     "epd-waa0154,backlight-pwm-gpio=18,backlight-pwm,backlight-pwm-func=2 "),
    ("5 Model B", "waa0154 backlight-pwm backlight-pwm-gpio=19", "epd-waa0154,backlight-pwm,"
     "backlight-pwm-gpio=19,backlight-pwm-chan=3 dtparam=backlight-pwm-func=2 "),
])
def test_what_can_be_made_to_work_is_completed_and_undone(card, model, command, lines):
    card.be(model)
    assert card.setup(*command.split()).err == ""
    written = " ".join(line.removeprefix("dtoverlay=") for line in card.seen_by("pi4")[2:])
    assert written == lines
    assert "no change" in card.setup(*command.split()).out
    findings = epdctl("doctor", "--json", root=card.root).out
    assert '"config"' not in findings and '"conflict"' not in findings
    card.setup("--undo")
    assert card.config.read_bytes() == STOCK


def test_a_line_that_uses_gpio_7_is_served_by_one_chip_select(card):
    card.add("dtoverlay=w1-gpio,gpiopin=7\n")
    card.setup("waa0420")
    assert "dtoverlay=spi0-1cs" in card.seen_by("pi4")


def test_the_users_own_chip_select_line_counts(card):
    card.add("dtoverlay=spi0-1cs,cs0_pin=5\n")
    assert card.setup("waa0420", "dc-gpio=8", "reset-gpio=7").err == ""
    assert "GPIO 5 (BUSY)" in card.setup("waa0420", "busy-gpio=5", status=9).err


def test_a_later_line_that_undoes_a_completion_is_named(card):
    card.setup("waa0154")
    card.add("dtparam=audio=on\ndtoverlay=spi0-2cs\n")
    assert "headphone" in card.setup("waa0154", "backlight-pwm", status=9).err
    assert "move it above" in card.setup("waa0154", "cs-gpio=5", status=9).err


@pytest.mark.parametrize("line, command, wanted, unwanted", [
    ("dtoverlay=wm8960-soundcard", f"{HAT} waveshare", ["GPIO 18", "leave out 'waveshare'"],
     "spi0-1"),
    ("dtoverlay=hifiberry-dac", f"{HAT} waveshare", ["power-gpio=N"], "reset-gpio"),
    ("dtoverlay=spi0-0cs", HAT, ["leftover", "--disable-leftovers"], "spi0-1"),
    ("dtoverlay=spi0-0cs\ndtoverlay=anyspi,spi0-1", HAT, ["leftover"], "spi0-2cs"),
    ("dtoverlay=spi1-3cs", HAT, ["leftover", "--disable-leftovers"], "reset-gpio"),
    ("dtoverlay=spi1-3cs\ndtoverlay=anyspi,spi1-0", HAT, ["HAT", "cs1_pin=N"], "leftover"),
    ("dtoverlay=w1-gpio,gpiopin=17", HAT, ["HAT", "gpiopin=N"], "reset-gpio"),
    ("dtoverlay=w1-gpio,gpiopin=17", "waa0420", ["reset-gpio=N", "gpiopin=N"], "dc-gpio"),
    ("dtoverlay=w1-gpio,gpiopin=5", f"{HAT} busy-gpio=5", ["busy-gpio=N"], "HAT"),
    ("dtoverlay=anyspi,spi0-0", "waa0420", ["give spi0-1"], "leftover"),
    ("dtoverlay=piscreen", "waa0420", ["remove that line"], "spi0-1"),
    ("dtoverlay=gpio-key,gpio=8", "waa0420", ["cs-gpio=N"], "spi0-1"),
    ("dtoverlay=gpio-shutdown", "waa0154 touch", ["GPIO 3 (I2C1)", "gpio_pin=N"], "Rewire the"),
    ("dtparam=spi=on\ndtoverlay=spi1-1cs", "waa0420 spi1-0 dc-gpio=8", ["GPIO 8"], "leftover"),
    ("[pi5]\ndtoverlay=spi2-2cs", "waa0420 spi2-1 --section pi5", ["busy-gpio=N"], "leftover"),
])
def test_the_advice_fits_the_conflict(card, line, command, wanted, unwanted):
    card.add(line + "\n")
    message = card.setup(*command.split(), status=9).err
    assert all(word in message for word in wanted) and unwanted not in message, message


@pytest.mark.parametrize("lines", [
    "dtoverlay=spi0-0cs\n", "dtoverlay=spi0-0cs", "  dtoverlay=spi1-3cs # mine: keep\r\n",
    "dtoverlay=spi1-3cs\ndtoverlay=spi0-0cs\ndtoverlay=spi0-0cs\n", "dtoverlay=epd-waa0213\n",
    "dtoverlay=spi0-0cs\ndtparam=audio=off\n"])
def test_leftovers_are_disabled_on_request_and_restored_by_undo(card, lines):
    card.add(lines)
    original = card.config.read_bytes()
    card.setup(HAT, status=9)
    assert "Disabling" in card.setup(HAT, "--disable-leftovers").out
    # A dtparam line must not become a parameter of the overlay further up.
    orphan = ["dtoverlay=", "dtparam=audio=off"] if "audio" in lines else []
    assert card.seen_by("pi4")[2:] == [*orphan, f"dtoverlay=epd-{HAT},power-gpio=18", "dtoverlay="]

    card.setup("waa0213", *SECOND)
    assert "Restoring" not in card.setup("--undo", "waa0213").out
    assert "Restoring" in card.setup("--undo").out
    assert card.config.read_bytes() == original


def test_a_line_that_serves_a_device_or_is_in_another_file_is_not_disabled(card):
    card.add("dtoverlay=enc28j60\ninclude more.txt\n")
    card.put("boot/firmware/more.txt", "dtoverlay=spi1-3cs\n")
    message = card.setup(HAT, "--disable-leftovers", status=9).err
    assert "enc28j60" in message and "more.txt line 1" in message


@pytest.mark.parametrize("answer, status", [(b"y\n", 0), (b"\n", 9)])
def test_on_a_terminal_setup_asks_before_it_disables_a_line(card, answer, status):
    card.add("dtoverlay=spi0-0cs\n")
    ours, theirs = pty.openpty()
    os.write(ours, answer)
    run = subprocess.run([SCRIPT, "setup", HAT, "--config", card.config], stdin=theirs,
                         stdout=theirs, stderr=subprocess.DEVNULL)
    os.close(theirs)
    os.close(ours)
    assert run.returncode == status
    assert ("dtoverlay=spi0-0cs" in card.seen_by("pi4")) == bool(status)


def test_the_config_txt_of_debians_own_images_is_refused(card):
    card.config.write_text("# Do not modify this file!\n#\n"
                           "# It is automatically generated upon install or update of either\n")
    assert "rewrite it at each kernel update" in card.setup("waa0420", status=9).err


@pytest.mark.parametrize("lines, files, folder", [
    ("os_prefix=a/", ["a/overlays/README"], "a/overlays"),
    ("os_prefix=a/", ["a/overlays/x.dtbo", "overlays/README"], "overlays"),
    ("overlay_prefix=b/", ["b/x.dtbo"], "b"),
    ("os_prefix=a/\noverlay_prefix=b/", ["a/b/README"], "a/b"),
    ("os_prefix=a/\noverlay_prefix=/b/", ["a/b/README", "b/README"], "b"),
    ("os_prefix=a/\n[tryboot]\nos_prefix=n/", ["a/overlays/README", "n/overlays/README"],
     "a/overlays"),
    ("[pi5]\nos_prefix=a/", ["a/overlays/README", "overlays/README"], "overlays"),
])
def test_overlays_are_looked_for_where_the_firmware_looks(card, lines, files, folder):
    card.be("4 Model B")
    card.add(lines + "\n")
    for name in files:
        card.put(f"boot/firmware/{name}")
    assert f"firmware/{folder}/epd-waa0420.dtbo is missing" in card.setup("waa0420").err


@pytest.mark.parametrize("line, name, words, warned", [
    ("", "cmdline.txt", "quiet splash plymouth.ignore-serial-consoles", True),
    ("", "cmdline.txt", "nosplash", False), ("", "cmdline.txt", "splash plymouth.enable=0", False),
    ("os_prefix=a/\ncmdline=c.txt", "a/c.txt", "splash", True)])
def test_the_boot_splash_is_mentioned_when_it_is_on(card, line, name, words, warned):
    card.add(line + "\n")
    card.put(f"boot/firmware/{name}", words + "\n")
    assert (f"'splash' out of {card.config.parent / name}" in card.setup("waa0420").err) == warned


def test_waveforms_are_installed_only_with_the_panel_and_an_earlier_file_is_kept(card):
    table = [0] * 153 + [0x22, 0x17, 0x41, 0, 0x32, 0x36]
    card.put("lib/epd2in13_V3.py", f"lut_partial_update = {table}")
    command = ["waveshare-2in13-v3", "--waveforms", card.root / "lib"]
    packed = card.root / "lib/firmware/waveshare-2in13-v3.epdw"
    assert "--waveforms" in card.setup(command[0]).out
    card.setup(*command, "--dry-run")
    card.setup(*command, "reset-gpio=40", status=2)
    assert not packed.exists()

    card.put(packed, "mine")
    card.setup(*command)
    assert card.panels() == [f"waveshare-2in13-v3,waveform={packed.name},power-gpio=18"]
    assert packed.read_bytes() == vendor_tables.prepare(
        lookup.find(command[0]), str(command[2])).data
    assert packed.with_suffix(".epdw.epdctl.bak").read_text() == "mine"
    assert f"give waveform={packed.name}" in card.setup(command[0]).out


def test_a_line_with_other_letters_is_quoted_and_restored_in_any_locale(card):
    card.add("dtoverlay=spi0-0cs # für Inky\n")
    original = card.config.read_bytes()
    assert "für Inky" in card.setup(HAT, status=9).err
    assert "für Inky" in card.setup(HAT, "--disable-leftovers").out
    card.config.write_bytes(card.config.read_bytes().replace(b"disabled by", b"disabled\xc2\xa0by"))
    subprocess.run([SCRIPT, "setup", "--undo", "--config", card.config], check=True,
                   env={"PYTHONIOENCODING": "ascii"})
    assert card.config.read_bytes() == original
