# SPDX-License-Identifier: GPL-2.0-or-later
"""One panel as the driver presents it: a directory in sysfs, and a framebuffer."""

import contextlib
import errno
import glob
import logging
import os
import select
import time
from collections.abc import Iterator

from ._errors import AccessError, FaultError, HeldError, NoPanelError, PanelError

log = logging.getLogger("ssd16xx_epd")

_INKS = {"bw": (), "bwr": ("red",), "bwy": ("yellow",)}
# poll() reports changes of state. The tick is for frames that pass with no such change.
_TICK_S = 0.5
# Just after drawing, "held" may still be about the frame before.
_HELD_DOUBT_S = 0.2


def _root() -> str:
    return os.environ.get("EPDCTL_ROOT", "")


class Device:
    def __init__(self, directory: str) -> None:
        self._directory = directory
        self.address = os.path.basename(directory)
        self.name = self.get("panel")
        self.inks = ("white", "black", *_INKS[self.get("colors")])
        self.modes = tuple(self.get("refresh_modes").split())
        width, height = self.get(f"graphics/{self._fb()}/virtual_size").split(",")
        self.size = int(width), int(height)
        self._failures = self.number("failures")
        self._serial: int | None = None

    def __str__(self) -> str:
        return f"{self.name} on {self.address}"

    @contextlib.contextmanager
    def _explaining(self, what: str) -> Iterator[None]:
        try:
            yield
        except PermissionError as error:
            raise AccessError(f"{self.address}: no permission for {what}; run 'sudo adduser $USER "
                              "video' and log in again, or use sudo") from error
        except OSError as error:
            if error.errno in (errno.ENOENT, errno.ENODEV):
                raise NoPanelError(f"{self.address}: the panel has gone, or lacks {what}; "
                                   "run 'epdctl doctor' to see why") from error
            raise PanelError(f"{self.address}: {what}: {error.strerror}") from error

    def _fb(self) -> str:
        """Asked each time: after the driver is reloaded, the old number may be HDMI's."""
        with self._explaining("a framebuffer"):
            return os.listdir(f"{self._directory}/graphics")[0]

    def get(self, name: str) -> str:
        with self._explaining(name), open(f"{self._directory}/{name}", "rb", 0) as file:
            return file.read(4096).decode().strip()

    def number(self, name: str) -> int:
        return int(self.get(name))

    def may_set(self, name: str) -> bool:
        return os.access(f"{self._directory}/{name}", os.W_OK)

    def set(self, name: str, value: str) -> None:
        with self._explaining(name), open(f"{self._directory}/{name}", "wb", 0) as file:
            file.write(value.encode())

    def overlay(self, name: str) -> bytes | None:
        """A property of the panel's node in the device tree."""
        try:
            with open(f"{self._directory}/of_node/{name}", "rb") as file:
                return file.read()
        except FileNotFoundError:
            return None

    def read(self) -> bytes:
        """The newest picture, whoever drew it."""
        path = f"{_root()}/dev/{self._fb()}"
        with self._explaining(path), open(path, "rb") as file:
            return file.read(4 * self.size[0] * self.size[1])

    def draw(self, pixels: bytes, refresh: str | None = None, mode: str | None = None) -> None:
        """Hand a frame to the driver, after setting next_refresh and refresh_mode if given."""
        self._failures = self.number("failures")
        path = f"{_root()}/dev/{self._fb()}"
        with self._explaining(path), open(path, "r+b") as file:
            if mode:
                # If this is to be refused, then before anything is drawn.
                with self._explaining("refresh_mode"):
                    os.close(os.open(f"{self._directory}/refresh_mode", os.O_WRONLY))
                # A change to or from greys is a flash already.
                if "grey" in (mode, self.get("refresh_mode")) and self.number("flash_credit"):
                    refresh = None
            if refresh:
                self.set("next_refresh", refresh)
            if mode:
                # That change shows the framebuffer again. The driver takes a frame only with its
                # last byte, so in this order it is the new picture that is shown, and once.
                file.write(memoryview(pixels)[:-1])
                file.flush()
                self.set("refresh_mode", mode)
            file.write(pixels[-1:] if mode else pixels)
        self._serial = self.number("newest_frame")

    def _has_shown(self, serial: int, state: str) -> bool:
        if state == "idle":
            return True
        # Serial numbers wrap. If nobody has drawn since, the driver is busy with this frame still.
        return (state != "error" and (self.number("shown_frame") - serial) % 2**32 < 2**31
                and self.number("newest_frame") != serial)

    def wait(self, timeout: float | None = None, *, through_hold: bool = True) -> None:
        """Wait for the frame that draw() has handed over, or failing that for the newest."""
        serial = self.number("newest_frame") if self._serial is None else self._serial
        start, told = time.monotonic(), ""
        with contextlib.ExitStack() as stack:
            with self._explaining("state"):
                file = stack.enter_context(open(f"{self._directory}/state", "rb", 0))
            poller = select.poll()
            poller.register(file, select.POLLPRI)
            while True:
                with self._explaining("state"):
                    state = os.pread(file.fileno(), 16, 0).decode().strip()
                if self._has_shown(serial, state):
                    self._serial = None
                    return
                elapsed = time.monotonic() - start
                if state == "error" or (state == "held" and elapsed > _HELD_DOUBT_S):
                    reason = self._on_error() if state == "error" else self._on_hold(through_hold)
                    if reason != told:
                        log.warning("%s", reason)
                    told = reason
                left = _TICK_S if timeout is None else min(timeout - elapsed, _TICK_S)
                if left <= 0:
                    raise TimeoutError(f"{self.address}: still {state} after {timeout} s; "
                                       "the picture stays queued")
                poller.poll(1000 * left)

    def _on_error(self) -> str:
        # The cause of an old error may be gone, so only an attempt that fails now is final.
        error = self.get("error")
        if self.number("failures") > self._failures:
            self._failures = self.number("failures")
            raise FaultError(f"{self.address}: {error}\n"
                             "The driver keeps trying; run 'epdctl doctor'.")
        return f"{self.address}: waiting for the driver to try again, after {error}"

    def _on_hold(self, patient: bool) -> str:
        held = (f"{self.address}: the picture is held for up to {self.get('flash_interval')} s "
                "to spare the panel")
        if not patient:
            raise HeldError(f"{held}; wait() waits for it, and flash=True overrides")
        return f"{held}; 'epdctl set flash_interval=0' lifts the limit"


def find(which: str | None) -> list[Device]:
    """The panels that go by this name, or by $EPDCTL_PANEL; with neither, all. Never none."""
    devices = [Device(os.path.dirname(path)) for path in sorted(glob.glob(
        f"{glob.escape(_root())}/sys/bus/spi/drivers/ssd16xx-epd/spi*/graphics"))]
    if not devices:
        raise NoPanelError("no e-paper panel found; run 'epdctl doctor' to see why")
    which = which or os.environ.get("EPDCTL_PANEL")
    if not which:
        return devices

    # This follows udev's links, to /dev and to sysfs alike.
    name = os.path.basename(os.path.realpath(which)) if "/" in which else which
    named = [device for device in devices if name in (device.address, device.name) or (
        name.startswith(("fb", "card")) and glob.glob(f"*/{name}", root_dir=device._directory))]
    if not named:
        raise NoPanelError(f"no panel is called '{which}'; there is {describe(devices)}")
    return named


def describe(devices: list[Device]) -> str:
    return " and ".join(map(str, devices))
