# SPDX-License-Identifier: GPL-2.0-only
"""What each panel must offer."""

import errno
import re
from pathlib import Path
from typing import NamedTuple

import pytest

import cards
from model_host import synthetic_lut
from epdctl_lib.panels import lookup
from epdctl_lib.waveform import vendor_tables


class Facts(NamedTuple):
    size: tuple[int, int]
    controller: str
    modes: str
    red: bool = False
    # It has no waveforms but those from a file.
    blank: bool = False


class ColourFacts(NamedTuple):
    size: tuple[int, int]
    controller: str
    inks: str


PANELS = {
    "waa0154": Facts((200, 200), "ssd1681", "fast partial"),
    "seengreat-1in54": Facts((200, 200), "ssd1681", "fast partial"),
    "waa0213": Facts((122, 250), "ssd1680", "", red=True),
    "waa0420": Facts((400, 300), "ssd1683", "fast partial gray"),
    "waa1330": Facts((960, 680), "ssd1677", "", red=True),
    "waveshare-2in13-v4": Facts((122, 250), "ssd1680", "fast partial"),
    "waveshare-2in13b-v4": Facts((122, 250), "ssd1680", "", red=True),
    "waveshare-2in7-v2": Facts((176, 264), "ssd1680", "fast partial"),
    "waveshare-2in9b-v4": Facts((128, 296), "ssd1680", "", red=True),
    "waveshare-4in2-v2": Facts((400, 300), "ssd1683", "fast partial"),
    "waveshare-4in26": Facts((800, 480), "ssd1677", "fast partial"),
    "waveshare-13in3k": Facts((960, 680), "ssd1677", ""),
    "gdey0154d67": Facts((200, 200), "ssd1681", "fast partial gray"),
    "gdey0213b74": Facts((122, 250), "ssd1680", "fast partial gray"),
    "gdey029t94": Facts((128, 296), "ssd1680", "fast partial gray"),
    "gdey042t81": Facts((400, 300), "ssd1683", "fast partial gray"),
    "gdey042z98": Facts((400, 300), "ssd1683", "", red=True),
    "gdeq0426t82": Facts((800, 480), "ssd1677", "fast partial"),
    "gdem133t91": Facts((960, 680), "ssd1677", "partial"),
    "weact-1in54": Facts((200, 200), "ssd1681", "partial"),
    "weact-2in9": Facts((128, 296), "ssd1680", ""),
    "weact-4in2": Facts((400, 300), "ssd1683", "fast partial"),
    "adafruit-4196": Facts((200, 200), "ssd1681", "fast partial"),
    "adafruit-6381": Facts((400, 300), "ssd1683", "fast partial"),
    "waveshare-1in54-v2": Facts((200, 200), "ssd1681", ""),
    "waveshare-1in54b-v2": Facts((200, 200), "ssd1681", "", red=True),
    "waveshare-2in13-v3": Facts((122, 250), "ssd1680", ""),
    "waveshare-2in15b": Facts((160, 296), "ssd1680", "", red=True),
    "waveshare-2in66": Facts((152, 296), "ssd1680", ""),
    "waveshare-2in66b": Facts((152, 296), "ssd1680", "", red=True),
    "waveshare-2in7b-v2": Facts((176, 264), "ssd1680", "", red=True),
    "waveshare-2in9-v2": Facts((128, 296), "ssd1680", ""),
    "waveshare-3in7": Facts((280, 480), "ssd1677", "partial gray", blank=True),
    "waveshare-3in97": Facts((800, 480), "ssd1677", "fast partial gray"),
    "waveshare-4in2b-v2": Facts((400, 300), "ssd1683", "", red=True),
    "waveshare-7in5-hd": Facts((880, 528), "ssd1677", ""),
    "waveshare-7in5b-hd": Facts((880, 528), "ssd1677", "", red=True),
    "waveshare-13in3b": Facts((960, 680), "ssd1677", "", red=True),
    "gdem0397t81": Facts((800, 480), "ssd1677", "fast partial gray"),
    "weact-2in13": Facts((122, 250), "ssd1680", ""),
    "weact-2in13b": Facts((122, 250), "ssd1680", "", red=True),
    "weact-2in9b": Facts((128, 296), "ssd1680", "", red=True),
    "adafruit-4687": Facts((122, 250), "ssd1680", ""),
    "adafruit-4947": Facts((122, 250), "ssd1680", "", red=True),
    "inky-what": Facts((400, 300), "ssd1683", ""),
    "inky-what-red": Facts((400, 300), "ssd1683", "", red=True),
    "inky-what-yellow": Facts((400, 300), "ssd1683", "", red=True),
    "waveshare-7in5-v2": Facts((800, 480), "uc8179", "fast partial"),
    "waveshare-7in5b-v2": Facts((800, 480), "uc8179", "", red=True),
    "waveshare-5in83-v2": Facts((648, 480), "uc8179", "fast partial"),
    "waveshare-5in83b-v2": Facts((648, 480), "uc8179", "", red=True),
    "gdew075t7": Facts((800, 480), "uc8179", ""),
    "gdey075t7": Facts((800, 480), "uc8179", "fast partial"),
    "gdey075z08": Facts((800, 480), "uc8179", "", red=True),
    "gdeq0583t31": Facts((648, 480), "uc8179", "fast partial"),
    "gdeq0583z31": Facts((648, 480), "uc8179", "", red=True),
    "waveshare-2in13b-v3": Facts((104, 212), "uc8151", "", red=True),
    "waveshare-2in9b-v3": Facts((128, 296), "uc8151", "", red=True),
    "waveshare-2in9d": Facts((128, 296), "uc8151", ""),
    "waveshare-4in2b": Facts((400, 300), "uc8176", "", red=True),
    "waveshare-4in2b-v2-uc": Facts((400, 300), "uc8176", "", red=True),
}
COLOUR = {
    "waveshare-7in3e": ColourFacts((800, 480), "ed2208", "spectra6"),
    "waveshare-4in0e": ColourFacts((400, 600), "ed2208", "spectra6"),
    "inky-impression-7in3": ColourFacts((800, 480), "ed2208", "spectra6"),
    "inky-impression-4in0": ColourFacts((400, 600), "ed2208", "spectra6"),
    "waveshare-7in3f": ColourFacts((800, 480), "ac073tc1", "acep"),
    "waveshare-5in65f": ColourFacts((600, 448), "uc8159", "acep"),
    "waveshare-4in01f": ColourFacts((640, 400), "uc8159", "acep"),
    "inky-impression-7in3-acep": ColourFacts((800, 480), "ac073tc1", "acep"),
    "inky-impression-5in7-acep": ColourFacts((600, 448), "uc8159", "acep"),
    "inky-impression-4in0-acep": ColourFacts((640, 400), "uc8159", "acep"),
    "waveshare-2in13g": ColourFacts((122, 250), "jd79661", "bwry"),
    "waveshare-4in2g": ColourFacts((400, 300), "jd79668", "bwry"),
    "inky-phat-bwry": ColourFacts((122, 250), "jd79661", "bwry"),
    "inky-what-bwry": ColourFacts((400, 300), "jd79668", "bwry"),
}
ULTRACHIP = [name for name, facts in PANELS.items() if facts.controller.startswith("uc")]
FIVE = list(PANELS)[:5]
# A black and white panel for each controller
MONO = ["waa0154", "gdey0213b74", "waa0420", "waveshare-4in26"]
_FROM_THE_KERNEL = re.compile(r"\[drm\]|SPI transfer failed: -| firmware: ")


def inks_of(name):
    count = ({"bwry": 4, "spectra6": 6, "acep": 7}[COLOUR[name].inks] if name in COLOUR
             else 2 + PANELS[name].red)
    return [cards.BLACK, cards.WHITE, cards.RED, cards.YELLOW, cards.BLUE, cards.GREEN,
            cards.ORANGE][:count]


def card(name, seed=0):
    if name in COLOUR:
        return cards.colour_card(COLOUR[name].size, inks_of(name), seed)
    return cards.card(PANELS[name].size, PANELS[name].red, seed)


def look_for_firmware_in(folder):
    Path("/sys/module/firmware_class/parameters/path").write_text(str(folder))


def vendor_waveforms(name, folder):
    """Install what --waveforms makes of a module with made-up tables; return the parameter."""
    panel = lookup.PANELS[name]
    (folder / f"{panel.module}.py").write_text("".join(
        f"{table.names.split()[0]} = {list(synthetic_lut(panel.controller, table.mode))}\n"
        for table in panel.tables))
    prepared = vendor_tables.prepare(panel, str(folder))
    (folder / prepared.name).write_bytes(prepared.data)
    look_for_firmware_in(folder)
    return f"waveform={prepared.name}"


def with_greys(image):
    image = image.copy()
    image.paste(cards.DARK, (8, 8, 40, 24))
    image.paste(cards.LIGHT, (40, 8, 72, 24))
    return image


def show(panel, image):
    """Draw through fbdev, wait, and check the glass."""
    __tracebackhide__ = True
    cards.write(panel.fb, image)
    panel.wait()
    cards.assert_same(panel.glass(), image)
    return image


def touch_up(panel, image, step=0):
    """Show the image with a small area changed, another for each step."""
    __tracebackhide__ = True
    x, y = 3 + step * 13 % 90, 5 + step * 29 % 170
    return show(panel, cards.flipped(image, (x, y, x + 16, y + 16)))


def assert_fails(panel, cause):
    __tracebackhide__ = True
    with pytest.raises(OSError) as failure:
        panel.wait()
    assert failure.value.errno == errno.EIO
    assert (panel.get("state"), panel.get("error").split(":")[0]) == ("failed", cause)


def assert_recovers(panel, image):
    __tracebackhide__ = True
    assert panel.reaches("idle", "asleep", timeout=400)
    cards.assert_same(panel.glass(), image)
    assert panel.get("error") == "" and not panel.status()["high_voltage"]


def commands(panel):
    return [event.argument for event in panel.trace() if event.name == "CMD"]


def last_data(panel, command):
    trace = [event for event in panel.trace() if event.name in ("CMD", "DATA")]
    return [after.argument for event, after in zip(trace, trace[1:])
            if event[1:] == ("CMD", command)][-1]


def messages(board):
    """What the driver has logged about its devices."""
    return [line.split(": ", 1)[1] for line in board.log.lines("ssd16xx-epd spi")
            if not _FROM_THE_KERNEL.search(line)]


def fail_each_transfer(panel, image, asleep):
    """Refresh with an SPI error at each transfer in turn, and return how many there are."""
    def refresh(fault):
        nonlocal image
        assert not asleep or panel.reaches("asleep")
        before = panel.status()["transfers"]
        image = cards.flipped(image, (8, 8, 80, 80))
        panel.fault(fault)
        cards.write(panel.fb, image)
        assert panel.reaches("refreshing")
        assert_recovers(panel, image)
        return panel.status()["transfers"] - before

    transfers = refresh("clear")
    for nth in range(1, transfers + 1):
        refresh(f"spi-error={nth}")
    return transfers
