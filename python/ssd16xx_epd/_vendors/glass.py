# SPDX-License-Identifier: GPL-2.0-or-later
"""A panel as a vendor's library sees it: in its own coordinates, whatever the overlay says."""

import threading
from collections.abc import Callable
from typing import NoReturn

from PIL import Image, ImageOps

from .. import _device, _inks
from .._device import Device, log
from .._errors import NoPanelError, PanelError
from .._panel import turned

Box = tuple[int, int, int, int]

# Dashboards clear the panel, fetch their data, and only then draw.
CLEAR_DELAY_S = 10.0
# The driver may not clean in place of a refresh that is asked to be partial, and a program that
# never pauses gives it no other chance. So now and then the choice is the driver's.
_PARTIALS_IN_A_ROW = 50


class Glass:
    def __init__(self, device: Device) -> None:
        self.device = device
        self.ink = device.inks[2] if len(device.inks) > 2 else None
        self._rotation = int.from_bytes(device.overlay("rotation") or b"", "big")
        self.size = (device.size[1], device.size[0]) if self._rotation % 180 else device.size
        # On glass that the driver does not know, these three are how its owner has put it right.
        self._mirror_x, self._mirror_y, self._invert = (
            device.name != "generic" and device.overlay(f"solomon,{name}") is not None
            for name in ("mirror-x", "mirror-y", "invert"))
        self._mode_before_greys = "auto"
        self._lock = threading.RLock()
        self._pending_clear: object = None
        self._partials = 0
        self._warned: set[str] = set()

    def _warn_once(self, message: str) -> None:
        if message not in self._warned:
            self._warned.add(message)
            log.warning("%s: %s", self.device.address, message)

    def _may_set(self, name: str) -> bool:
        if not (allowed := self.device.may_set(name)):
            self._warn_once(f"no permission for {name}, so it is left alone; join the video group")
        return allowed

    def _oriented(self, image: Image.Image) -> Image.Image:
        """The driver mirrors and then turns, so this does the opposite."""
        image = turned(image, -self._rotation)
        image = ImageOps.mirror(image) if self._mirror_x else image
        return ImageOps.flip(image) if self._mirror_y else image

    def _picture(self, codes: Image.Image) -> Image.Image:
        return _inks.to_rgb(self._oriented(codes), self.ink, self._invert)

    def _blank(self) -> Image.Image:
        return Image.new("L", self.size, _inks.WHITE)

    def _merged(self, picture: Image.Image, window: Box) -> Image.Image:
        """The rest comes from the framebuffer, so it may be an earlier program's."""
        if self._pending_clear or not self.device.number("newest_frame"):
            below = self._picture(self._blank())
        else:
            below = Image.frombytes("RGB", picture.size, self.device.read(), "raw", "BGRX")
        mask = Image.new("1", self.size)
        mask.paste(255, window)
        return Image.composite(picture, below, self._oriented(mask))

    def _refresh(self, kind: str) -> str | None:
        self._partials = (self._partials + 1) % _PARTIALS_IN_A_ROW if kind == "partial" else 0
        if self._partials:
            return "partial" if self._may_set("next_refresh") else None
        # A program that clears in a loop must not get round the limit on flashes.
        if kind == "clear" and self.device.number("flash_credit"):
            return "full" if self._may_set("next_refresh") else None
        return None

    def _modes(self, kind: str) -> tuple[str, str, str]:
        """The mode now, for this picture, and after it."""
        now = self.device.get("refresh_mode")
        if now != "grey":
            self._mode_before_greys = now
        mode = after = self._mode_before_greys
        if kind == "grey" and kind in self.device.modes:
            mode = after = "grey"
        elif kind == "fast" and kind in self.device.modes and mode == "auto":
            mode = "fast"
        return (now, mode, after) if mode == now or self._may_set("refresh_mode") else (now,) * 3

    def show(self, codes: Image.Image, kind: str = "auto", *, window: Box | None = None,
             border: str | None = None, wait: bool = True) -> None:
        """kind is "auto", "partial", "fast", "grey" or "clear"."""
        device = self.device
        with self._lock:
            now, mode, after = self._modes(kind)
            if kind == "grey" and mode != "grey":
                self._warn_once(f"{device.name} cannot show greys here, so they are dithered")
                codes = _inks.quantize(_inks.to_rgb(codes, None), None, False, "ordered")
            picture = self._picture(codes)
            if window:
                picture = self._merged(picture, window)
            self._pending_clear = None
            device.draw(picture.tobytes("raw", "BGRX"), self._refresh(kind),
                        mode if mode != now else None)
            try:
                if border and border != device.get("border") and self._may_set("border"):
                    device.set("border", border)
                if wait:
                    device.wait()
            finally:
                if after != mode:
                    device.set("refresh_mode", after)

    def clear_soon(self) -> None:
        """Go white, unless a picture comes first."""
        token = object()

        def clear_later() -> None:
            # Unlike atexit, this also sees the end of a child of multiprocessing.
            threading.main_thread().join(CLEAR_DELAY_S)
            with self._lock:
                if self._pending_clear is token:
                    self.flush()

        with self._lock:
            self._pending_clear = token
            if threading.main_thread().is_alive():
                threading.Thread(target=clear_later, daemon=False).start()
            else:
                self.flush()

    def flush(self) -> None:
        with self._lock:
            if self._pending_clear:
                self.show(self._blank(), "clear")


# Programs make a new object of the vendor's for each picture, so the state lives here.
_by_address: dict[str, Glass] = {}


def bound() -> list[Glass]:
    """The vendors' libraries know only the first chip select, so that comes first."""
    for device in (devices := _device.find(None)):
        known = _by_address.get(device.address)
        if not known or (known.device.name, known.device.size) != (device.name, device.size):
            _by_address[device.address] = Glass(device)
    return [_by_address[device.address] for device in devices]


def choose(fits: Callable[[Glass], bool], wanted: str, cure: Callable[[Glass], str]) -> Glass:
    """wanted begins the error's sentence, and cure() names what would suit a panel, if anything."""
    panels = bound()
    for glass in panels:
        if fits(glass):
            return glass
    others = " or ".join(filter(None, map(cure, panels)))
    raise NoPanelError(
        f"{wanted}, but the driver has {_device.describe([glass.device for glass in panels])}; "
        + (f"make the program use {others}, or " if others else "")
        + "load the overlay for the panel's sticker")


def flush_all() -> None:
    for glass in list(_by_address.values()):
        glass.flush()


def refusal(name: str) -> Callable[..., NoReturn]:
    """A function in the place of one that reaches the wire or the pins."""
    def refuse(*args: object, **kwargs: object) -> NoReturn:
        raise PanelError(f"{name}() needs the controller's wires, which the ssd16xx-epd driver "
                         "owns; remove the call, and use the methods that show a picture")
    return refuse
