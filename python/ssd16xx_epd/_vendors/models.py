# SPDX-License-Identifier: GPL-2.0-or-later
"""The vendors' SSD16xx products, and how each one's interface differs from the rest."""

import re
from typing import NamedTuple

_CLEAR = "Clear(color=255)"
_WINDOW = "display_Partial(Image,Xstart,Ystart,Xend,Yend)"
_GREYS = "getbuffer_4Gray(image) display_4Gray(image)"
_PARTS = "display(image) displayPartBaseImage(image) displayPartial(image)"
_BASE_FAST = "display(image) display_Base(image) display_Fast(image)"
_RED = "init() Clear() display(imageblack,imagered)"
_LUTS = ("lut_full_update", "lut_partial_update")
_GRAYS = ("GRAY1", "GRAY2", "GRAY3", "GRAY4")


class Waveshare(NamedTuple):
    module: str
    overlay: str
    size: tuple[int, int]
    # Beside getbuffer(image) and sleep(). The name and the parameters tell what a method does.
    methods: str
    constants: tuple[str, ...] = ()
    # getbuffer() turns before it dithers, pads rows with 0, and gives a bytearray.
    packed: bool = False
    # What getbuffer() makes of another size: "white", "black" or "error"
    misfit: str = "white"
    # The buffer holds the bottom row first.
    bottom_up: bool = False
    # getbuffer_4Gray() mirrors a picture as it turns it.
    transposes_greys: bool = False
    # display_Partial() takes a buffer of the window alone.
    cropped_windows: bool = False
    # display_Base_color() refreshes, where others only fill the controller's RAM.
    shows_base_color: bool = False
    # Further overlays of Waveshare's whose glass this module drives
    also: tuple[str, ...] = ()
    # What private copies call the module, if they differ by more than case and underscores
    aliases: tuple[str, ...] = ()

    @property
    def has_ink(self) -> bool:
        return bool(re.search(r"\bdisplay\(\w+,", self.methods))


WAVESHARE = (
    Waveshare("epd1in54", "waveshare-1in54-v1", (200, 200), f"init(lut) {_CLEAR} display(image)",
              _LUTS),
    Waveshare("epd1in54_V2", "waveshare-1in54-v2", (200, 200),
              f"init(isPartial) {_CLEAR} display(image) displayPartBaseImage(image) "
              "displayPart(image)"),
    Waveshare("epd1in54b_V2", "waveshare-1in54b-v2", (200, 200),
              "init() Clear() display(blackimage,redimage)", misfit="error"),
    Waveshare("epd2in13", "waveshare-2in13-v1", (122, 250), f"init(lut) {_CLEAR} display(image)",
              _LUTS),
    Waveshare("epd2in13_V2", "waveshare-2in13-v2", (122, 250), f"init(update) {_CLEAR} {_PARTS}",
              (*_LUTS, "FULL_UPDATE", "PART_UPDATE"), bottom_up=True),
    Waveshare("epd2in13_V3", "waveshare-2in13-v3", (122, 250), f"init() {_CLEAR} {_PARTS}", _LUTS,
              packed=True, misfit="black", also=("waveshare-2in13-v4",)),
    Waveshare("epd2in13_V4", "waveshare-2in13-v4", (122, 250),
              f"init() init_fast() {_CLEAR} {_PARTS} display_fast(image)",
              packed=True, misfit="black"),
    Waveshare("epd2in13b_V4", "waveshare-2in13b-v4", (122, 250), f"{_RED} clear()",
              packed=True, misfit="black"),
    Waveshare("epd2in15b", "waveshare-2in15b", (160, 296), f"{_RED} clear()",
              packed=True, misfit="black"),
    Waveshare("epd2in66", "waveshare-2in66", (152, 296), "init(mode) Clear() display(image)"),
    Waveshare("epd2in66b", "waveshare-2in66b", (152, 296),
              "init() Clear() display(Blackimage,Redimage)"),
    Waveshare("epd2in7_V2", "waveshare-2in7-v2", (176, 264),
              f"init() init_Fast() Init_4Gray() Clear() {_BASE_FAST} display_Base_color(color) "
              f"{_WINDOW} {_GREYS}", _GRAYS),
    Waveshare("epd2in7b_V2", "waveshare-2in7b-v2", (176, 264), _RED),
    Waveshare("epd2in9", "waveshare-2in9-v1", (128, 296), f"init(lut) {_CLEAR} display(image)",
              _LUTS),
    Waveshare("epd2in9_V2", "waveshare-2in9-v2", (128, 296),
              f"init() init_Fast() Init_4Gray() {_CLEAR} display(image) display_Base(image) "
              f"display_Partial(image) {_GREYS}", _GRAYS),
    Waveshare("epd2in9b_V4", "waveshare-2in9b-v4", (128, 296),
              "init() init_Fast() Clear() Clear_Fast() display(blackimage,ryimage) "
              "display_Fast(blackimage,ryimage) display_Base(blackimage,ryimage) "
              f"display_Base_color(color) {_WINDOW}", shows_base_color=True),
    Waveshare("epd3in7", "waveshare-3in7", (280, 480),
              f"init(mode) Clear(color,mode) display_1Gray(image) {_GREYS}", _GRAYS),
    Waveshare("epd3in97", "waveshare-3in97", (800, 480),
              f"init() init_Fast() init_4GRAY() Clear() {_BASE_FAST} display_Fast_Base(image) "
              f"getbuffer_Part(image,width,height) {_WINDOW} getbuffer_4Gray(image) "
              "display_4GRAY(image)", _GRAYS, packed=True, misfit="black", cropped_windows=True),
    Waveshare("epd4in26", "waveshare-4in26", (800, 480),
              f"init() init_Fast() init_4GRAY() Clear() {_BASE_FAST} display_Partial(Image) "
              f"{_GREYS}", _GRAYS),
    Waveshare("epd4in2_V2", "waveshare-4in2-v2", (400, 300),
              "init() init_fast(mode) Init_4Gray() Clear() display(image) display_Fast(image) "
              f"display_Partial(Image) {_GREYS}", (*_GRAYS, "Seconds_1_5S", "Seconds_1S"),
              transposes_greys=True),
    Waveshare("epd4in2b_V2", "waveshare-4in2b-v2", (400, 300), _RED, aliases=("epd4in2b_V2_old",)),
    Waveshare("epd5in0", "waveshare-5in0", (960, 552),
              f"init() init_Fast() Clear() {_BASE_FAST} display_Partial(Image)", _GRAYS),
    Waveshare("epd5in79", "waveshare-5in79", (792, 272),
              "init() init_Fast() init_Partial() init_4Gray() Clear() display(imageblack) "
              "display_Base(imageblack) display_Fast(imageblack) display_Base_color(color) "
              f"display_Partial(Image) {_GREYS}", _GRAYS, shows_base_color=True),
    Waveshare("epd5in79b", "waveshare-5in79b", (792, 272), _RED),
    Waveshare("epd7in5_HD", "waveshare-7in5-hd", (880, 528), "init() Clear() display(image)",
              packed=True, aliases=("epd_7_in_5_v3",)),
    Waveshare("epd7in5b_HD", "waveshare-7in5b-hd", (880, 528), _RED,
              aliases=("epd_7_in_5_v3_colour",)),
    Waveshare("epd13in3b", "waveshare-13in3b", (960, 680),
              "init() Clear() Clear_Base() display(blackimage,ryimage) "
              f"display_Base(blackimage,ryimage) {_WINDOW}", _GRAYS,
              aliases=("epd_13_in_3_colour",)),
    Waveshare("epd13in3k", "waveshare-13in3k", (960, 680),
              "init() init_Part() init_4GRAY() Clear() display(image) display_Base(image) "
              f"display_Base_color(color) {_WINDOW} {_GREYS}", _GRAYS, aliases=("epd_13_in_3",)),
)


class Inky(NamedTuple):
    name: str
    # The module whose class Inky this one is made from
    module: str
    # Without the colour
    overlay: str
    resolution: tuple[int, int]
    # What the EEPROM calls the black, the red and the yellow board
    variants: tuple[int, int, int]
    # Clockwise, from the picture to the glass
    turn: int = 0
    # Rows of the buffer above and below the glass. set_image() skips them; set_pixel() does not.
    hidden_rows: tuple[int, int] = (0, 0)
    # set_image() scales a picture of another size, where others paste it.
    scales: bool = True

    @property
    def size(self) -> tuple[int, int]:
        return (self.resolution[1], self.resolution[0]) if self.turn else self.resolution


INKY = (
    Inky("InkyPHAT", "inky", "inky-phat", (212, 104), (4, 1, 5), turn=90),
    Inky("InkyPHAT_SSD1608", "inky_ssd1608", "inky-phat-v2", (250, 122), (10, 11, 12), turn=90,
         hidden_rows=(6, 8)),
    Inky("InkyWHAT", "inky", "inky-what", (400, 300), (3, 8, 2)),
    Inky("InkyWHAT_SSD1683", "inky_ssd1683", "inky-what-v2", (400, 300), (17, 18, 19),
         scales=False),
)


def waveshare_by_name(name: str) -> Waveshare | None:
    def plain(text: str) -> str:
        return text.lower().replace("_", "")

    return next((model for model in WAVESHARE
                 if plain(name) in map(plain, (model.module, *model.aliases))), None)
