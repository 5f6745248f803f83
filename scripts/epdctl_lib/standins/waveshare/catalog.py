# SPDX-License-Identifier: GPL-2.0-only
"""What each of Waveshare's modules offers. calls.py says what a method of a given name does."""

from typing import NamedTuple


class Module(NamedTuple):
    name: str
    # Beside those of COMMON, as "name" or "name(parameters)", without spaces.
    methods: str
    # Attributes that hold a waveform table in the original, and an empty list here.
    tables: str = ""
    # "list" or "bytearray": what getbuffer returns. The second kind turns before it dithers.
    buffer: str = "list"
    # The byte with which getbuffer answers a picture of the wrong size; None raises ValueError.
    misfit: int | None = 0xff
    # The calls after which display() is not a full refresh, and what it is then.
    quick_display: tuple[tuple[str, str], ...] = ()
    # In what getbuffer returns and display takes.
    one_is_ink: bool = False
    # Its fast and partial refreshes come from tables, and so say nothing of the OTP.
    own_tables: bool = False
    # getbuffer_4Gray mirrors a picture that stands the other way, instead of turning it.
    mirrors_gray: bool = False
    # display_Partial takes the bytes of its rectangle alone, not of the whole panel.
    cropped_partial: bool = False
    # The module defines GRAY1 to GRAY4, though its panel has no greys.
    names_grays: bool = False
    # The picture's first row is the last in the controller's RAM.
    rows_up: bool = False
    # Without this, getbuffer makes black of every colour that is not exactly an ink.
    dithers: bool = True
    # Further attributes of an EPD object.
    constants: tuple[tuple[str, int], ...] = ()

    def signatures(self) -> dict[str, str]:
        """The parameters of each method."""
        words = (word.removesuffix(")").partition("(") for word in (COMMON + self.methods).split())
        return {name: parameters for name, _, parameters in words}


COMMON = "reset send_command(command) send_data(data) getbuffer(image) sleep "

_BULK = "send_data2(data) "
_USUAL = _BULK + "ReadBusy TurnOnDisplay "
_MONO = "init display(image) "
_WINDOW = "SetWindow(x_start,y_start,x_end,y_end) SetCursor(x,y) "
_WINDOWS = "SetWindows(Xstart,Ystart,Xend,Yend) SetCursor(Xstart,Ystart) "
_RECTANGLE = "display_Partial(Image,Xstart,Ystart,Xend,Yend) "
_GRAY = "getbuffer_4Gray(image) display_4Gray(image) "
_2IN13 = (_USUAL + _MONO + _WINDOW + "Clear(color=255) displayPartial(image) "
          "displayPartBaseImage(image) TurnOnDisplayPart ")
_RED = "init Clear display(imageblack,imagered) "
_SMALL_RED = (_BULK + _RED + "busy clear ondisplay set_windows(xstart,ystart,xend,yend) "
              "set_cursor(xstart,ystart)")
_PARTIAL_RED = (_USUAL + _RECTANGLE + "init Clear display(blackimage,ryimage) "
                "display_Base(blackimage,ryimage) ")
_FAST = "Clear display_Fast(image) TurnOnDisplay_Fast TurnOnDisplay_4GRAY "
_COLOUR = _MONO + "TurnOnDisplay "
_LARGE_COLOUR = _BULK + _COLOUR + "ReadBusyH Clear(color=0x11)"
_SMALL_ACEP = _BULK + _MONO + "ReadBusyHigh ReadBusyLow Clear"
# As Pillow takes them, with red in the lowest byte.
_FOUR = (("BLACK", 0), ("WHITE", 0xffffff), ("YELLOW", 0x00ffff), ("RED", 0x0000ff))
_SIX = (*_FOUR, ("BLUE", 0xff0000), ("GREEN", 0x00ff00))
_SEVEN = (*_SIX, ("ORANGE", 0x0080ff))

MODULES = (
    Module("epd1in54_V2", _USUAL + _WINDOWS + "init(isPartial) Clear(color=255) display(image) "
           "displayPart(image) displayPartBaseImage(image) TurnOnDisplayPart lut(lut) set_lut(lut)",
           "WF_Full_1IN54 WF_PARTIAL_1IN54_0"),
    Module("epd1in54b_V2", _BULK + "ReadBusy init Clear display(blackimage,redimage)", misfit=None),
    Module("epd2in13_V3", _2IN13 + "Lut(lut) SetLut(lut)", "lut_full_update lut_partial_update",
           buffer="bytearray", misfit=0),
    Module("epd2in13_V4", _2IN13 + "init_fast display_fast(image) TurnOnDisplay_Fast",
           buffer="bytearray", misfit=0),
    Module("epd2in13b_V3", _RED + "ReadBusy"),
    Module("epd2in13b_V4", _SMALL_RED, buffer="bytearray", misfit=0),
    Module("epd2in15b", _SMALL_RED, buffer="bytearray", misfit=0),
    Module("epd2in66", _BULK + "ReadBusy init(mode) Clear display(image) load_lut(lut) "
           "turnon_display", "WF_PARTIAL", quick_display=(("init(1)", "partial"),)),
    Module("epd2in66b", _BULK + "ReadBusy init Clear display(Blackimage,Redimage) turnon_display "
           "setWindows(Xstart,Ystart,Xend,Yend) setCursor(Xstart,Ystart)"),
    Module("epd2in7_V2", _MONO + _FAST + _GRAY + _RECTANGLE + "ReadBusy TurnOnDisplay init_Fast "
           "Init_4Gray display_Base(image) display_Base_color(color) TurnOnDisplay_Partial Lut",
           "LUT_DATA_4Gray"),
    Module("epd2in7b_V2", _USUAL + _RED + _WINDOWS),
    Module("epd2in9_V2", _USUAL + _MONO + _WINDOW + _GRAY + "init_Fast Init_4Gray Clear(color=255) "
           "display_Base(image) display_Partial(image) TurnOnDisplay_Partial lut(lut) SetLut(lut)",
           "WS_20_30 WF_FULL WF_PARTIAL_2IN9 Gray4", quick_display=(("init_Fast()", "fast"),)),
    Module("epd2in9b_V3", _BULK + "ReadBusy init Clear display(blackimage,ryimage)"),
    Module("epd2in9b_V4", _PARTIAL_RED + "init_Fast Clear_Fast display_Fast(blackimage,ryimage) "
           "display_Base_color(color) TurnOnDisplay_Base TurnOnDisplay_Fast TurnOnDisplay_Partial"),
    Module("epd2in9d", _USUAL + _MONO + "Clear DisplayPartial(image) SetPartReg",
           "lut_vcom1 lut_ww1 lut_bw1 lut_wb1 lut_bb1"),
    Module("epd3in7", _BULK + _GRAY + "ReadBusy init(mode) Clear(color,mode) display_1Gray(image) "
           "load_lut(lut)", "lut_4Gray_GC lut_1Gray_GC lut_1Gray_DU lut_1Gray_A2"),
    Module("epd3in97", _USUAL + _MONO + _FAST + _RECTANGLE + "init_Fast init_4GRAY "
           "display_Base(image) display_Fast_Base(image) display_4GRAY(image) "
           "getbuffer_4Gray(image) getbuffer_Part(image,width,height) TurnOnDisplay_Partial",
           buffer="bytearray", misfit=0, cropped_partial=True, rows_up=True),
    Module("epd4in2_V2", _USUAL + _MONO + _FAST + _GRAY + "init_fast(mode) Init_4Gray "
           "display_Partial(Image) TurnOnDisplay_Partial Lut", "LUT_ALL", mirrors_gray=True,
           constants=(("Seconds_1_5S", 0), ("Seconds_1S", 1))),
    Module("epd4in26", _USUAL + _MONO + _FAST + _GRAY + _WINDOW + "init_Fast init_4GRAY "
           "display_Base(image) display_Partial(Image) TurnOnDisplay_Part Lut", "LUT_DATA_4Gray",
           rows_up=True),
    Module("epd4in2b_V2", _USUAL + _RED, constants=(("flag", 1),)),
    Module("epd4in2bc", _RED + "ReadBusy"),
    Module("epd5in83_V2", _USUAL + _MONO + _GRAY + "init_Fast init_Part init_4GRAY Clear "
           "display_Fast(image) display_Partial(Image) SetWindow(x_start,y_start,x_end,y_end)",
           quick_display=(("init_Fast()", "fast"), ("init_Part()", "partial"))),
    Module("epd5in83b_V2", _BULK + _RED + "ReadBusy"),
    Module("epd7in5_V2", _BULK + _MONO + _GRAY + _RECTANGLE + "ReadBusy init_fast init_part "
           "init_4Gray Clear", buffer="bytearray", misfit=0, one_is_ink=True, cropped_partial=True,
           quick_display=(("init_fast()", "fast"), ("init_part()", "partial"))),
    Module("epd7in5b_V2", _BULK + _RED + _RECTANGLE + "ReadBusy init_Fast init_part "
           "display_Base_color(color)", buffer="bytearray", misfit=0, one_is_ink=True,
           cropped_partial=True, constants=(("partFlag", 1),)),
    Module("epd7in5_HD", _BULK + _MONO + "ReadBusy Clear", buffer="bytearray"),
    Module("epd7in5b_HD", _RED + "ReadBusy"),
    Module("epd13in3b", _PARTIAL_RED + "Clear_Base TurnOnDisplay_Part", names_grays=True),
    Module("epd13in3k", _USUAL + _MONO + _GRAY + _RECTANGLE + "init_Part init_4GRAY Clear "
           "display_Base(image) display_Base_color(color) TurnOnDisplay_Part TurnOnDisplay_4GRAY "
           "Lut(LUT)", "Lut_Partial LUT_DATA_4Gray"),

    Module("epd2in13g", _COLOUR + "ReadBusy SetWindow Clear(color=0x55)", misfit=None,
           constants=(*_FOUR, ("Gate_BITS", 250), ("Source_BITS", 128))),
    Module("epd4in2g", _BULK + _COLOUR + "ReadBusy Clear(color=0x55)", misfit=None,
           constants=_FOUR),
    Module("epd4in0e", _LARGE_COLOUR, misfit=None, constants=_SIX),
    Module("epd7in3e", _LARGE_COLOUR, misfit=None, constants=_SIX),
    Module("epd4in01f", _SMALL_ACEP, misfit=0, dithers=False, constants=_SEVEN),
    Module("epd5in65f", _SMALL_ACEP, misfit=None, constants=_SEVEN),
    Module("epd7in3f", _LARGE_COLOUR, misfit=None, constants=_SEVEN),
)


def _key(name: str) -> str:
    return name.lower().replace("_", "")


def find(name: str) -> Module | None:
    """Copies differ in case and underscores, as pwnagotchi's epd2in9V2 does.

    The library has some modules again for older glass, as epd7in5_V2_old.
    """
    key = _key(name)
    return next((module._replace(own_tables=key.endswith("old")) for module in MODULES
                 if _key(module.name) == key.removesuffix("old")), None)


def is_config(name: str) -> bool:
    return _key(name) == "epdconfig"
