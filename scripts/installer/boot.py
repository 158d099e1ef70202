# SPDX-License-Identifier: GPL-2.0-or-later
"""The boot partition: config.txt, the files that it includes, and its backups."""

import itertools
import re
from collections.abc import Iterator
from pathlib import Path

from . import InstallError, panels, say
from .configtxt import Config, Overlay
from .files import replace

_BACKUP = "config.txt.epd-backup"


def find(given: str | None) -> Path:
    """Where both exist, /boot/config.txt is only a note that the file has moved."""
    places = [Path(given).resolve()] if given else [Path("/boot/firmware"), Path("/boot")]
    for place in places:
        if (place / "config.txt").is_file():
            return place
    raise InstallError(f"no config.txt in {' or '.join(map(str, places))}. On a Raspberry Pi, "
                       "mount the boot partition, or name it with BOOT_DIR=<directory>. "
                       "Without a Pi, try 'make demo'.")


class Boot:
    def __init__(self, directory: Path):
        self.directory = directory
        self.file = directory / "config.txt"
        self._saved = self.file.read_bytes()
        self.config = Config(self._saved, str(self.file))

    def _files(self) -> Iterator[tuple[Path, Config, tuple[str, ...]]]:
        """config.txt and what it includes, each with the filters on its include line."""
        queue: list[tuple[Path, Config, tuple[str, ...]]] = [(self.file, self.config, ())]
        for file, config, filters in queue:
            yield file, config, filters
            for setting in config.settings():
                other = self.directory / setting.value.lstrip("/")
                if (setting.key == "include" and "[none]" not in setting.filters
                        and other.is_file() and all(other != seen[0] for seen in queue)):
                    queue.append((other, Config(other.read_bytes(), str(other)),
                                  filters + setting.filters))

    def overlay_directory(self) -> Path:
        values = {setting.key: setting.value for _, config, filters in self._files()
                  for setting in config.settings() if not filters + setting.filters}
        prefix = values.get("overlay_prefix", "overlays/")
        # The firmware looks below os_prefix only if it finds a README there.
        own = self.directory / (values.get("os_prefix", "") + prefix).lstrip("/")
        return own if (own / "README").exists() else self.directory / prefix.lstrip("/")

    def _check_bus(self, new: Overlay) -> list[str]:
        """Refuse what is sure to hide the panel; return warnings for what may."""
        bus, number = new.chip_select.split("-")
        warnings, has_pins = [], bus == "spi0"
        for file, config, filters in self._files():
            for other in config.overlays():
                line, under = other.indexes[0] + 1, "".join(filters + other.filters)
                where = f"{file}, line {line}{under and f' (under {under})'}: {other}"
                count = re.fullmatch(rf"{bus}-(\d)cs(-.*)?", other.name)
                if count and int(count[1]) <= int(number):
                    problem = (f"{where} takes away the panel's chip select. Pimoroni's Inky "
                               "installer leaves such a line behind. Comment it out:\n"
                               f"  sudo sed -i '{line}s/^/#/' {file}")
                    if not under:
                        raise InstallError(problem)
                    warnings.append(problem)
                elif count:
                    has_pins = True
                elif other.is_panel and other.chip_select != new.chip_select:
                    warnings.append(f"{where} is a second panel. Each needs a dc_pin, reset_pin "
                                    "and busy_pin of its own.")
                elif other.is_panel and (config is not self.config or
                                         other not in config.panels_on(new.chip_select)):
                    warnings.append(f"{where} uses the same chip select. If it applies to this "
                                    "Pi, remove it.")
        if not has_pins:
            raise InstallError(f"{bus} has no pins yet. Add this line to {self.file}, and try "
                               f"again:\n  dtoverlay={bus}-1cs,cs0_pin=16")
        return warnings

    def plan(self, panel: str, typed: str | None) -> tuple[Overlay, list[str]]:
        """Edit in memory. Without PARAMS, a line that names this panel keeps its parameters."""
        new = Overlay(f"epd-{panel}", panels.parameters(panel, typed or ""))
        if typed is None:
            new = next((old for select in ("spi0-0", "spi0-1", "spi1-0")
                        for old in reversed(self.config.panels_on(select))
                        if old.name == new.name), new)
        panels.check_complete(panel, new.parameters)
        notes = self._check_bus(new) + [f"this replaces {old}" for old in
                                        self.config.panels_on(new.chip_select)
                                        if str(old) != str(new)]
        self.config.set_panel(new)
        return new, notes

    def _backups(self) -> list[Path]:
        return sorted(self.directory.glob(f"{_BACKUP}*"))

    def save(self) -> None:
        """Back up and write, if anything changed. No backup is ever overwritten."""
        if bytes(self.config) == self._saved:
            return
        if self.file.read_bytes() != self._saved:
            raise InstallError(f"{self.file} was edited meanwhile: run the command again")
        if all(backup.read_bytes() != self._saved for backup in self._backups()):
            names = itertools.chain([_BACKUP], (f"{_BACKUP}.{n}" for n in itertools.count(1)))
            backup = next(path for name in names if not (path := self.directory / name).exists())
            replace(backup, self._saved)
            say(f"Kept the old config.txt as {backup}")
        replace(self.file, bytes(self.config))

    def undo(self) -> None:
        """Take our lines out. A backup goes too, unless it holds something of the user's."""
        def undone(data: bytes) -> bytes:
            config = Config(data)
            config.undo()
            config.end_last_line()
            return bytes(config)

        self.config.undo()
        result = bytes(self.config)
        spare = [path for path in self._backups() if undone(path.read_bytes()) == undone(result)]
        # The original may have lacked its last newline.
        result = next((data for data in map(Path.read_bytes, spare) if result.startswith(data)),
                      result)
        if result != self._saved:
            replace(self.file, result)
        for path in spare:
            path.unlink()
        for path in self._backups():
            say(f"Left {path}, which differs from config.txt")
        for overlay in Config(result).overlays():
            if overlay.is_panel:
                say(f"Left {overlay}, line {overlay.indexes[0] + 1}, which was written by hand")
