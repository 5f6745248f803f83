# SPDX-License-Identifier: GPL-2.0-only
"""Every panel that has an overlay.

This is the only list. scripts/dev/gen-panels makes the driver's table, the overlays, the binding's
compatibles and the manual's tables from it; adding-a-panel.rst explains the fields.
"""

from typing import NamedTuple

# By the names that sysfs gives each kind of glass.
INKS = {"bw": ("black", "white"), "bwr": ("black", "white", "red"),
        "bwry": ("black", "white", "red", "yellow"),
        "spectra6": ("black", "white", "red", "yellow", "green", "blue"),
        "acep": ("black", "white", "red", "yellow", "green", "blue", "orange")}
COLOUR = ("bwry", "spectra6", "acep")


class Table(NamedTuple):
    """A list in the vendor's code."""

    mode: str
    # Its name in Python, then in C if that differs.
    names: str
    # Those of epd-waveform, where its defaults do not run the table as the vendor does.
    options: str = ""


class Panel(NamedTuple):
    name: str
    maker: str
    inches: str
    controller: str
    width: int
    height: int
    mm: tuple[int, int]
    boxes: str
    evidence: str = ""
    inks: str = "bw"
    # The third ink is yellow. It is still "bwr" to programs, which may draw it in red.
    yellow: bool = False
    partial: bool = False
    fast_slot: int = 0
    gray_slot: int = 0
    # Some glass of this name lacks fast or partial, so refresh-mode starts as full.
    modes_vary: bool = False
    # Further members of struct ssd16xx_panel, as C.
    quirks: tuple[str, ...] = ()
    # The pins of a board that has only one way to be plugged in.
    preset: str = ""
    # The overlay's own rotate and speed, where its maker has others than the usual.
    rotate: int = 0
    hz: int = 0
    touch_and_light: bool = False
    # The name of Waveshare's Python module.
    module: str = ""
    tables: tuple[Table, ...] = ()

    @property
    def modes(self) -> list[str]:
        """The modes that it has with no further parameter."""
        has = {"fast": self.fast_slot, "partial": self.partial and self.inks == "bw",
               "gray": self.gray_slot}
        return ["full", *(mode for mode in has if has[mode])]

    @property
    def colour(self) -> bool:
        return self.inks in COLOUR

    @property
    def sold_as(self) -> list[str]:
        return self.boxes.split("; ")

    @property
    def needs_file(self) -> bool:
        return _NO_OTP in self.quirks


_MIRRORED = (".mirror_y = true",)
_NO_OTP = ".no_otp = true"
_HD = (".soft_start_strength = 0x40",)
_INKY = (".reset_pulse_ms = 500", ".reset_ms = 500", ".soft_reset_ms = 1000", ".reset_vcom = 0x70")
_SECOND_SETTING = (".second_setting = 0x89",)
_GD_SLOTS = "Good Display's example. GxEPD2 agrees on fast and partial."
_INFERRED_FULL = "Waveshare loads a table for full too; that the OTP has one is inferred."
_OTHER_PARTIAL = "Our sequence for ``mono-partial`` is inferred."
_GX_GATES = "GxEPD2's GDEH075Z90 scans the 528 gates in use, as we do; Waveshare scans 688."
_WAVESHARE_HZ = 4_000_000


def _reset(wait_ms: int, pulse_ms: int = 0) -> tuple[str, ...]:
    return (*[f".reset_pulse_ms = {pulse_ms}"] * bool(pulse_ms), f".reset_ms = {wait_ms}")


CATALOG = (
    Panel("waa0154", "Winstar", "1.54", "ssd1681", 200, 200, (27, 27),
          "Winstar WAA0154A2AAA4NXXX000",
          "Its datasheet gives both times. The slot is the GDEY0154D67's.",
          partial=True, fast_slot=0x64, touch_and_light=True),
    Panel("waa0213", "Winstar", "2.13", "ssd1680", 122, 250, (24, 49),
          "Winstar WAA0213A2BNA6NXXX000",
          "Its datasheet's flow chart allows the OTP, but Winstar's own program does not use "
          "it: that loads a table which is not published.", inks="bwr"),
    Panel("waa0420", "Winstar", "4.2", "ssd1683", 400, 300, (85, 64),
          "Winstar WAA0420A2AAB5NXXX000",
          "Its datasheet gives all three times. The slots are the GDEY042T81's.",
          partial=True, fast_slot=0x6e, gray_slot=0x5a),
    Panel("waa1330", "Winstar", "13.3", "ssd1677", 960, 680, (276, 195),
          "Winstar WAA1330A2BNC3NXXX000", "Its datasheet gives no other mode.", inks="bwr"),

    Panel("seengreat-1in54", "Seengreat", "1.54", "ssd1681", 200, 200, (27, 27),
          "Seengreat 1.54inch E-Paper Display", "Seengreat's examples.",
          partial=True, fast_slot=0x64),

    Panel("waveshare-1in54-v2", "Waveshare", "1.54", "ssd1681", 200, 200, (27, 27),
          "Waveshare 1.54inch e-Paper V2; Waveshare 1.54inch e-Paper Module V2", _INFERRED_FULL,
          module="epd1in54_V2",
          tables=(Table("full", "WF_Full_1IN54"), Table("partial", "WF_PARTIAL_1IN54_0"))),
    Panel("waveshare-1in54b-v2", "Waveshare", "1.54", "ssd1681", 200, 200, (27, 27),
          "Waveshare 1.54inch e-Paper (B) V2; Waveshare 1.54inch e-Paper Module (B) V2",
          inks="bwr", module="epd1in54b_V2"),
    Panel("waveshare-2in13-v3", "Waveshare", "2.13", "ssd1680", 122, 250, (24, 49),
          "Waveshare 2.13inch e-Paper V3; Waveshare 2.13inch e-Paper HAT V3", _INFERRED_FULL,
          module="epd2in13_V3",
          tables=(Table("full", "lut_full_update WS_20_30_2IN13_V3"),
                  Table("partial", "lut_partial_update WF_PARTIAL_2IN13_V3"))),
    Panel("waveshare-2in13-v4", "Waveshare", "2.13", "ssd1680", 122, 250, (24, 49),
          "Waveshare 2.13inch e-Paper V4; Waveshare 2.13inch e-Paper HAT V4",
          partial=True, fast_slot=0x64, module="epd2in13_V4"),
    Panel("waveshare-2in13b-v3", "Waveshare", "2.13", "uc8151", 104, 212, (24, 49),
          "Waveshare 2.13inch e-Paper (B) V3; Waveshare 2.13inch e-Paper HAT (B) V3",
          inks="bwr", quirks=_SECOND_SETTING, module="epd2in13b_V3"),
    Panel("waveshare-2in13b-v4", "Waveshare", "2.13", "ssd1680", 122, 250, (24, 49),
          "Waveshare 2.13inch e-Paper (B) V4; Waveshare 2.13inch e-Paper HAT (B) V4",
          inks="bwr", module="epd2in13b_V4"),
    Panel("waveshare-2in15b", "Waveshare", "2.15", "ssd1680", 160, 296, (26, 48),
          "Waveshare 2.15inch e-Paper (B); Waveshare 2.15inch e-Paper HAT+ (B)",
          "Like that module, we leave the range of sources to the OTP.",
          inks="bwr", quirks=(".presets_sources = true",), module="epd2in15b"),
    Panel("waveshare-2in66", "Waveshare", "2.66", "ssd1680", 152, 296, (31, 60),
          "Waveshare 2.66inch e-Paper; Waveshare 2.66inch e-Paper Module",
          module="epd2in66", tables=(Table("partial", "WF_PARTIAL"),)),
    Panel("waveshare-2in66b", "Waveshare", "2.66", "ssd1680", 152, 296, (31, 60),
          "Waveshare 2.66inch e-Paper (B); Waveshare 2.66inch e-Paper Module (B)",
          inks="bwr", module="epd2in66b"),
    Panel("waveshare-2in7-v2", "Waveshare", "2.7", "ssd1680", 176, 264, (38, 57),
          "Waveshare 2.7inch e-Paper V2; Waveshare 2.7inch e-Paper HAT V2",
          partial=True, fast_slot=0x64,
          module="epd2in7_V2", tables=(Table("gray", "LUT_DATA_4Gray"),)),
    Panel("waveshare-2in7b-v2", "Waveshare", "2.7", "ssd1680", 176, 264, (38, 57),
          "Waveshare 2.7inch e-Paper (B) V2; Waveshare 2.7inch e-Paper HAT (B) V2",
          inks="bwr", module="epd2in7b_V2"),
    Panel("waveshare-2in9-v2", "Waveshare", "2.9", "ssd1680", 128, 296, (29, 67),
          "Waveshare 2.9inch e-Paper V2; Waveshare 2.9inch e-Paper Module V2",
          "GxEPD2 takes its full waveform from the OTP.", module="epd2in9_V2",
          tables=(Table("fast", "WF_FULL"), Table("partial", "WF_PARTIAL_2IN9 _WF_PARTIAL_2IN9"),
                  Table("gray", "Gray4"))),
    Panel("waveshare-2in9b-v3", "Waveshare", "2.9", "uc8151", 128, 296, (29, 67),
          "Waveshare 2.9inch e-Paper (B) V3; Waveshare 2.9inch e-Paper Module (B) V3",
          inks="bwr", quirks=_SECOND_SETTING, module="epd2in9b_V3"),
    Panel("waveshare-2in9b-v4", "Waveshare", "2.9", "ssd1680", 128, 296, (29, 67),
          "Waveshare 2.9inch e-Paper (B) V4; Waveshare 2.9inch e-Paper Module (B) V4",
          _OTHER_PARTIAL, inks="bwr", partial=True, module="epd2in9b_V4"),
    Panel("waveshare-2in9d", "Waveshare", "2.9", "uc8151", 128, 296, (29, 67),
          "Waveshare 2.9inch e-Paper (D); Waveshare 2.9inch e-Paper HAT (D)",
          "Its partial refresh needs a table.", module="epd2in9d"),
    Panel("waveshare-3in7", "Waveshare", "3.7", "ssd1677", 280, 480, (47, 81),
          "Waveshare 3.7inch e-Paper; Waveshare 3.7inch e-Paper HAT",
          "Waveshare and GxEPD2 load a table for every mode, so it works only with a file.",
          quirks=(_NO_OTP, ".soft_start_strength = 0xc0", ".reset_vcom = 0x44"),
          module="epd3in7",
          tables=(Table("full", "lut_1Gray_GC", "display-mode=2"),
                  Table("partial", "lut_1Gray_DU"),
                  Table("gray", "lut_4Gray_GC", "white=11"))),
    Panel("waveshare-3in97", "Waveshare", "3.97", "ssd1677", 800, 480, (86, 52),
          "Waveshare 3.97inch e-Paper; Waveshare 3.97inch e-Paper HAT+",
          partial=True, fast_slot=0x6a, gray_slot=0x5a, quirks=_MIRRORED, module="epd3in97"),
    Panel("waveshare-4in2-v2", "Waveshare", "4.2", "ssd1683", 400, 300, (85, 64),
          "Waveshare 4.2inch e-Paper V2; Waveshare 4.2inch e-Paper Module V2",
          partial=True, fast_slot=0x6e, module="epd4in2_V2", tables=(Table("gray", "LUT_ALL"),)),
    Panel("waveshare-4in2b", "Waveshare", "4.2", "uc8176", 400, 300, (85, 64),
          "Waveshare 4.2inch e-Paper (B) V1; Waveshare 4.2inch e-Paper Module (B) V1",
          "Its label names no version.",
          inks="bwr", quirks=(".soft_start = 0x171717",), module="epd4in2bc"),
    Panel("waveshare-4in2b-v2", "Waveshare", "4.2", "ssd1683", 400, 300, (85, 64),
          "Waveshare 4.2inch e-Paper (B) V2; Waveshare 4.2inch e-Paper Module (B) V2",
          "It is also sold under this name with an UltraChip controller: see the next row.",
          inks="bwr", module="epd4in2b_V2"),
    Panel("waveshare-4in2b-v2-uc", "Waveshare", "4.2", "uc8176", 400, 300, (85, 64),
          "Waveshare 4.2inch e-Paper (B) V2; Waveshare 4.2inch e-Paper Module (B) V2",
          "The kind whose BUSY idles high. GxEPD2 names its controller as the UC8276, which takes "
          "the same commands.", inks="bwr", module="epd4in2b_V2"),
    Panel("waveshare-4in26", "Waveshare", "4.26", "ssd1677", 800, 480, (93, 56),
          "Waveshare 4.26inch e-Paper; Waveshare 4.26inch e-Paper HAT",
          partial=True, fast_slot=0x5a, quirks=_MIRRORED,
          module="epd4in26", tables=(Table("gray", "LUT_DATA_4Gray"),)),
    Panel("waveshare-5in83-v2", "Waveshare", "5.83", "uc8179", 648, 480, (119, 88),
          "Waveshare 5.83inch e-Paper V2; Waveshare 5.83inch e-Paper HAT V2",
          "Only its newer code has fast and partial.",
          partial=True, fast_slot=0x5a, modes_vary=True, module="epd5in83_V2"),
    Panel("waveshare-5in83b-v2", "Waveshare", "5.83", "uc8179", 648, 480, (119, 88),
          "Waveshare 5.83inch e-Paper (B) V2; Waveshare 5.83inch e-Paper HAT (B) V2",
          inks="bwr", module="epd5in83b_V2"),
    Panel("waveshare-7in5-v2", "Waveshare", "7.5", "uc8179", 800, 480, (163, 98),
          "Waveshare 7.5inch e-Paper V2; Waveshare 7.5inch e-Paper HAT V2",
          "Its glass is the GDEW075T7 or the GDEY075T7, by its age.",
          partial=True, fast_slot=0x5a, modes_vary=True, module="epd7in5_V2"),
    Panel("waveshare-7in5b-v2", "Waveshare", "7.5", "uc8179", 800, 480, (163, 98),
          "Waveshare 7.5inch e-Paper HAT (B) V2; Waveshare 7.5inch e-Paper HAT (B) V3",
          "That offers a partial refresh, whose waveform GxEPD2 finds faulty.",
          inks="bwr", module="epd7in5b_V2"),
    Panel("waveshare-7in5-hd", "Waveshare", "7.5", "ssd1677", 880, 528, (163, 98),
          "Waveshare 7.5inch HD e-Paper; Waveshare 7.5inch HD e-Paper HAT",
          "Waveshare scans 688 gates, and starts at another row than on the HD (B). That the 528 "
          "of the HD (B) suit it too is inferred.", quirks=_HD, module="epd7in5_HD"),
    Panel("waveshare-7in5b-hd", "Waveshare", "7.5", "ssd1677", 880, 528, (163, 98),
          "Waveshare 7.5inch HD e-Paper (B); Waveshare 7.5inch HD e-Paper HAT (B)", _GX_GATES,
          inks="bwr", quirks=_HD, module="epd7in5b_HD"),
    Panel("waveshare-13in3b", "Waveshare", "13.3", "ssd1677", 960, 680, (276, 195),
          "Waveshare 13.3inch e-Paper (B); Waveshare 13.3inch e-Paper HAT (B)",
          inks="bwr", partial=True, module="epd13in3b"),
    Panel("waveshare-13in3k", "Waveshare", "13.3", "ssd1677", 960, 680, (276, 195),
          "Waveshare 13.3inch e-Paper (K); Waveshare 13.3inch e-Paper HAT (K)",
          module="epd13in3k",
          tables=(Table("partial", "Lut_Partial"), Table("gray", "LUT_DATA_4Gray"))),
    Panel("waveshare-2in13g", "Waveshare", "2.13", "jd79661", 122, 250, (24, 49),
          "Waveshare 2.13inch e-Paper (G); Waveshare 2.13inch e-Paper HAT (G)",
          "The V2 has another set-up, and is not served.",
          inks="bwry", quirks=_reset(300), hz=_WAVESHARE_HZ, module="epd2in13g"),
    Panel("waveshare-4in2g", "Waveshare", "4.2", "jd79668", 400, 300, (85, 64),
          "Waveshare 4.2inch e-Paper (G); Waveshare 4.2inch e-Paper Module (G)",
          inks="bwry", quirks=_reset(300), hz=_WAVESHARE_HZ, module="epd4in2g"),
    Panel("waveshare-4in0e", "Waveshare", "4", "ed2208", 400, 600, (56, 85),
          "Waveshare 4inch e-Paper (E); Waveshare 4inch e-Paper HAT+ (E)",
          inks="spectra6", quirks=_reset(250), hz=_WAVESHARE_HZ, module="epd4in0e"),
    Panel("waveshare-7in3e", "Waveshare", "7.3", "ed2208", 800, 480, (160, 96),
          "Waveshare 7.3inch e-Paper (E); Waveshare 7.3inch e-Paper HAT (E)",
          inks="spectra6", quirks=_reset(50), hz=_WAVESHARE_HZ, module="epd7in3e"),
    Panel("waveshare-4in01f", "Waveshare", "4.01", "uc8159", 640, 400, (86, 54),
          "Waveshare 4.01inch e-Paper (F); Waveshare 4.01inch e-Paper HAT (F)",
          inks="acep", quirks=_reset(200), hz=_WAVESHARE_HZ, module="epd4in01f"),
    Panel("waveshare-5in65f", "Waveshare", "5.65", "uc8159", 600, 448, (115, 86),
          "Waveshare 5.65inch e-Paper (F); Waveshare 5.65inch e-Paper Module (F)",
          inks="acep", quirks=_reset(200), hz=_WAVESHARE_HZ, module="epd5in65f"),
    Panel("waveshare-7in3f", "Waveshare", "7.3", "ac073tc1", 800, 480, (160, 96),
          "Waveshare 7.3inch e-Paper (F); Waveshare 7.3inch e-Paper HAT (F)",
          inks="acep", quirks=_reset(50), hz=_WAVESHARE_HZ, module="epd7in3f"),

    Panel("gdey0154d67", "Good Display", "1.54", "ssd1681", 200, 200, (27, 27),
          "Good Display GDEY0154D67", _GD_SLOTS, partial=True, fast_slot=0x64, gray_slot=0x5a),
    Panel("gdey0213b74", "Good Display", "2.13", "ssd1680", 122, 250, (24, 49),
          "Good Display GDEY0213B74", _GD_SLOTS, partial=True, fast_slot=0x64, gray_slot=0x5a),
    Panel("gdey029t94", "Good Display", "2.9", "ssd1680", 128, 296, (29, 67),
          "Good Display GDEY029T94", _GD_SLOTS, partial=True, fast_slot=0x64, gray_slot=0x5a),
    Panel("gdem0397t81", "Good Display", "3.97", "ssd1677", 800, 480, (86, 52),
          "Good Display GDEM0397T81", _GD_SLOTS,
          partial=True, fast_slot=0x6a, gray_slot=0x5a, quirks=_MIRRORED),
    Panel("gdey042t81", "Good Display", "4.2", "ssd1683", 400, 300, (85, 64),
          "Good Display GDEY042T81", _GD_SLOTS, partial=True, fast_slot=0x6e, gray_slot=0x5a),
    Panel("gdey042z98", "Good Display", "4.2", "ssd1683", 400, 300, (85, 64),
          "Good Display GDEY042Z98", f"Good Display's example, and GxEPD2. {_OTHER_PARTIAL}",
          inks="bwr", partial=True),
    Panel("gdeq0426t82", "Good Display", "4.26", "ssd1677", 800, 480, (93, 56),
          "Good Display GDEQ0426T82", "GxEPD2.", partial=True, fast_slot=0x5a, quirks=_MIRRORED),
    Panel("gdeq0583t31", "Good Display", "5.83", "uc8179", 648, 480, (119, 88),
          "Good Display GDEQ0583T31", "GxEPD2.", partial=True, fast_slot=0x5a, modes_vary=True),
    Panel("gdeq0583z31", "Good Display", "5.83", "uc8179", 648, 480, (119, 88),
          "Good Display GDEQ0583Z31", "GxEPD2.", inks="bwr"),
    Panel("gdew075t7", "Good Display", "7.5", "uc8179", 800, 480, (163, 98),
          "Good Display GDEW075T7", "GxEPD2 loads a table for partial."),
    Panel("gdey075t7", "Good Display", "7.5", "uc8179", 800, 480, (163, 98),
          "Good Display GDEY075T7", "GxEPD2, which finds no partial on early glass.",
          partial=True, fast_slot=0x5a, modes_vary=True),
    Panel("gdey075z08", "Good Display", "7.5", "uc8179", 800, 480, (163, 98),
          "Good Display GDEY075Z08", "GxEPD2.", inks="bwr"),
    Panel("gdem133t91", "Good Display", "13.3", "ssd1677", 960, 680, (276, 195),
          "Good Display GDEM133T91", "GxEPD2.", partial=True),

    Panel("weact-1in54", "WeAct", "1.54", "ssd1681", 200, 200, (27, 27),
          'WeAct Studio 1.54" Epaper Module (black/white)', "WeAct's example.", partial=True),
    Panel("weact-2in13", "WeAct", "2.13", "ssd1680", 122, 250, (24, 49),
          'WeAct Studio 2.13" Epaper Module (black/white)',
          "WeAct's example loads a table for partial. Meshtastic finds one in the OTP of glass "
          "from 2025; to try that, use ``generic`` with ``partial``."),
    Panel("weact-2in13b", "WeAct", "2.13", "ssd1680", 122, 250, (24, 49),
          'WeAct Studio 2.13" Epaper Module (black/white/red)', "WeAct's example.", inks="bwr"),
    Panel("weact-2in9", "WeAct", "2.9", "ssd1680", 128, 296, (29, 67),
          'WeAct Studio 2.9" Epaper Module (black/white)',
          "WeAct's example loads a table for partial."),
    Panel("weact-2in9b", "WeAct", "2.9", "ssd1680", 128, 296, (29, 67),
          'WeAct Studio 2.9" Epaper Module (black/white/red)', "WeAct's example.", inks="bwr"),
    Panel("weact-4in2", "WeAct", "4.2", "ssd1683", 400, 300, (85, 64),
          'WeAct Studio 4.2" Epaper Module (black/white)',
          "WeAct's example picks GxEPD2's GDEY042T81, whose slot suits the older glass too.",
          partial=True, fast_slot=0x6e),

    Panel("adafruit-4196", "Adafruit", "1.54", "ssd1681", 200, 200, (27, 27),
          'Adafruit 1.54" 200x200 Monochrome eInk (product 4196)',
          "Adafruit_EPD names its glass as the GDEY0154D67.", partial=True, fast_slot=0x64),
    Panel("adafruit-4687", "Adafruit", "2.13", "ssd1680", 122, 250, (24, 49),
          'Adafruit 2.13" Monochrome E-Ink Bonnet for Raspberry Pi (product 4687)',
          "Its glass varies, so it has no partial. The oldest have an SSD1675, which cannot work.",
          preset="adafruit"),
    Panel("adafruit-4947", "Adafruit", "2.13", "ssd1680", 122, 250, (24, 49),
          'Adafruit 2.13" 250x122 Tri-Color eInk (product 4947)', "Adafruit_EPD.", inks="bwr"),
    Panel("adafruit-6381", "Adafruit", "4.2", "ssd1683", 400, 300, (85, 64),
          'Adafruit 4.2" 400x300 Monochrome eInk (product 6381)',
          "Adafruit_EPD names the controller. The modes are inferred from Waveshare's 4.2\" V2.",
          partial=True, fast_slot=0x6e),

    Panel("inky-what", "Pimoroni", "4.2", "ssd1683", 400, 300, (85, 64),
          "Pimoroni Inky wHAT (black/white)",
          "Pimoroni's ``inky_ssd1683``. Only the newer boards, whose EEPROM says variant 17, 18 "
          "or 19, have this controller.", quirks=_INKY, preset="adafruit"),
    Panel("inky-what-red", "Pimoroni", "4.2", "ssd1683", 400, 300, (85, 64),
          "Pimoroni Inky wHAT (red/black/white)", "As ``inky-what``.",
          inks="bwr", quirks=_INKY, preset="adafruit"),
    Panel("inky-what-yellow", "Pimoroni", "4.2", "ssd1683", 400, 300, (85, 64),
          "Pimoroni Inky wHAT (yellow/black/white)",
          "As ``inky-what``. What is drawn in yellow or red shows in yellow.",
          inks="bwr", yellow=True, quirks=_INKY, preset="adafruit"),
    Panel("inky-phat-bwry", "Pimoroni", "2.13", "jd79661", 122, 250, (24, 49),
          "Pimoroni Inky pHAT (red/yellow/black/white)", "Pimoroni's ``inky_jd79661``.",
          inks="bwry", quirks=_reset(330, 30), preset="adafruit", rotate=90, hz=1_000_000),
    Panel("inky-what-bwry", "Pimoroni", "4.2", "jd79668", 400, 300, (85, 64),
          "Pimoroni Inky wHAT (red/yellow/black/white)", "Pimoroni's ``inky_jd79668``.",
          inks="bwry", quirks=_reset(330, 30), preset="adafruit", hz=1_000_000),
    Panel("inky-impression-4in0", "Pimoroni", "4", "ed2208", 400, 600, (56, 85),
          'Pimoroni Inky Impression 4" (Spectra 6)', "Pimoroni's ``inky_e640``.",
          inks="spectra6", quirks=_reset(330, 30), preset="adafruit", rotate=90, hz=1_000_000),
    Panel("inky-impression-7in3", "Pimoroni", "7.3", "ed2208", 800, 480, (160, 96),
          'Pimoroni Inky Impression 7.3" (Spectra 6)', "Pimoroni's ``inky_e673``.",
          inks="spectra6", quirks=_reset(330, 30), preset="adafruit", hz=1_000_000),
    Panel("inky-impression-4in0-acep", "Pimoroni", "4", "uc8159", 640, 400, (86, 54),
          'Pimoroni Inky Impression 4" (7 colour)', "Pimoroni's ``inky_uc8159``.",
          inks="acep", quirks=_reset(100, 1100), preset="adafruit", hz=3_000_000),
    Panel("inky-impression-5in7-acep", "Pimoroni", "5.7", "uc8159", 600, 448, (115, 86),
          'Pimoroni Inky Impression 5.7" (7 colour)', "Pimoroni's ``inky_uc8159``.",
          inks="acep", quirks=_reset(100, 1100), preset="adafruit", hz=3_000_000),
    Panel("inky-impression-7in3-acep", "Pimoroni", "7.3", "ac073tc1", 800, 480, (160, 96),
          'Pimoroni Inky Impression 7.3" (7 colour)', "Pimoroni's ``inky_ac073tc1a``.",
          inks="acep", quirks=_reset(100, 100), preset="adafruit", hz=5_000_000),
)

GENERIC = Panel("generic", "", "", "", 0, 0, (0, 0),
                "Any other SSD1677, SSD1680, SSD1681, SSD1683, UC8151, UC8176 or UC8179 panel",
                inks="")
