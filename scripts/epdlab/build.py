# SPDX-License-Identifier: GPL-2.0-or-later
"""Builds the project's modules, overlays and programs, outside the checkout."""

import functools
import os
import re
import shlex
from collections.abc import Callable, Iterable
from pathlib import Path

from . import kernels, roots
from .common import CACHE, CROSS, JOBS, TOP, LabError, call, digest, locked, progress, stamped
from .kernels import Kernel, strip
from .roots import Program

DRIVER = "drivers/gpu/drm/ssd16xx-epd"
_SOURCE_NAMES = ("*.[ch]", "*.lds", "Kbuild", "Makefile")
_GUEST_LIBRARY = TOP / "tests/guest/lib"
_PROGRAM_HOMES = ("scripts/epdlab/guest", "tests/guest", "tests/bench", "tests/soak")
# Scripts start these again and again, and the dynamic loader would be half of their cost.
_STATIC = ("hostio", "idle", "kms", "fbdraw")


def sources(tree: Path, *parts: str) -> dict[str, Path]:
    files = [file for part in parts for pattern in _SOURCE_NAMES
             for file in ([tree / part] if (tree / part).is_file()
                          else (tree / part).rglob(pattern))]
    return {str(file.relative_to(tree)): file for file in sorted(files)
            if not file.name.endswith(".mod.c")}


def driver_sources() -> dict[str, Path]:
    tree = Path(os.environ.get("LAB_DRIVER_TREE", TOP)).resolve()
    if not (tree / DRIVER).is_dir():
        raise LabError(f"LAB_DRIVER_TREE: {tree} has no {DRIVER}")
    return sources(tree, "Kbuild", DRIVER)


def workshop(*identity: object) -> Path:
    """Where this checkout builds one thing."""
    name = re.sub(r"[^\w.-]", "_", TOP.name, flags=re.ASCII)  # kbuild cannot take a space
    return CACHE / "work" / f"{name}-{digest(str(TOP))}" / "-".join(map(str, identity))


def sync(files: dict[str, Path], copy: Path) -> str:
    """Mirror files, touching only what differs. Return a key for their contents."""
    contents = {name: file.read_bytes() for name, file in files.items()}
    for name, stale in sources(copy, ".").items():
        if name not in contents:
            stale.unlink()
    for name, data in contents.items():
        if not (copy / name).exists() or (copy / name).read_bytes() != data:
            (copy / name).parent.mkdir(parents=True, exist_ok=True)
            (copy / name).write_bytes(data)
    return digest(contents)


def module_workshop(kernel: Kernel, name: str) -> Path:
    return workshop(kernel.name, name, digest(kernel.build.parts, os.getenv("LAB_DRIVER_TREE")))


def _modules(kernel: Kernel, name: str, files: dict[str, Path], directory: str,
             *arguments: str) -> dict[str, bytes]:
    copy = module_workshop(kernel, name)

    def make() -> None:
        progress(f"building {name} for {kernel.name}")
        kernel.make(f"M={copy / directory}", *arguments, "modules")
        for module in copy.rglob("*.ko"):
            strip(module, module.with_suffix(".stripped"))

    with locked(copy):
        stamped(copy / "stamp", digest(sync(files, copy), kernel.image.stat().st_mtime), make)
        return {module.stem.replace("-", "_"): module.read_bytes()
                for module in copy.rglob("*.stripped")}


def covering() -> bool:
    return bool(os.environ.get("LAB_COVERAGE"))


def driver(kernel: Kernel) -> dict[str, bytes]:
    if covering() and kernel.name == "debug":
        # One build for all the tests, so that their counters add up.
        return {"ssd16xx_epd": kunit(kernel)["ssd16xx_epd"]}
    return _modules(kernel, "driver", driver_sources(), ".")


def simulator(kernel: Kernel) -> dict[str, bytes]:
    return _modules(kernel, "sim", sources(TOP, "kunit/sim"), "kunit/sim")


def kunit(kernel: Kernel) -> dict[str, bytes]:
    """The suites, with the driver and the simulator that they were linked against."""
    name, *arguments = ("covered", "GCOV_PROFILE=y") if covering() else ("kunit",)
    files = driver_sources() | sources(TOP, "kunit")
    if not kernel.has_kunit:
        files |= {f"kunit/lib/{file.name}": file
                  for file in sorted(kernels.kunit_library().glob("*.[ch]"))}
        arguments += ["SSD16XX_OWN_KUNIT=y", "KCFLAGS=-include $(M)/kunit/stock/prelude.h"]
    return _modules(kernel, name, files, ".", "SSD16XX_LAB=y", *arguments)


def other_modules(kernel: Kernel, directory: str) -> dict[str, bytes]:
    """A directory of the checkout with a Kbuild. It may include the driver's files."""
    return _modules(kernel, directory.replace("/", "-"),
                    driver_sources() | sources(TOP, directory), directory)


def overlay(name: str) -> Path:
    home = workshop("overlays")
    if not (TOP / f"dts-overlays/epd-{name}.dts").exists():
        raise LabError(f"there is no overlay epd-{name}")
    call("make", "-s", "-f", "scripts/overlays.mk", f"OVERLAY_DIR={home}",
         home / f"epd-{name}.dtbo", cwd=TOP)
    return home / f"epd-{name}.dtbo"


def _program(name: str, inputs: Iterable[Path], make: Callable[[Path], object]) -> Path:
    """make() is given a directory, and leaves the program there."""
    home = workshop("programs", name)

    def announce_and_make() -> None:
        progress(f"building {name}")
        make(home)

    with locked(home):
        home.mkdir(exist_ok=True)
        stamped(home / "stamp", digest(*inputs), announce_and_make)
    return home / name


def _made(name: str, directory: str, parts: Iterable[str], *arguments: str) -> Path:
    return _program(name, sources(TOP, *parts).values(), lambda home: call(
        "make", "-s", JOBS, "-C", TOP / directory, f"O={home}", *arguments))


@functools.cache
def replayer() -> Path:
    return _made("sim-replay", "kunit/sim/user", ["kunit/sim"], "sim-replay")


def _compiled(name: str, files: list[Path]) -> Path:
    root = roots.sysroot()
    # hostio is needed even if the clients' library does not compile.
    shared = [] if name == "hostio" else sorted(_GUEST_LIBRARY.glob("*.[ch]"))
    return _program(name, [*files, *shared, Path(__file__)], lambda home: call(
        f"{CROSS}gcc", f"--sysroot={root}", "-O2", "-s", "-Wall", "-Wextra", "-Werror",
        "-Wno-unused-parameter", "-Wno-sign-compare", "-Wno-missing-field-initializers",
        "-D_GNU_SOURCE", "-ffunction-sections", "-Wl,--gc-sections,--as-needed",
        f"-I{root}/usr/include/libdrm", f"-I{_GUEST_LIBRARY}", f"-L{root / roots.LIBRARIES}",
        "-o", home / name, *(file for file in [*files, *shared] if file.suffix == ".c"),
        "-ldrm", "-pthread", *["-static"] * (name in _STATIC)))


def _recipes() -> dict[str, Callable[[], Path]]:
    compiler = f"CC={CROSS}gcc"
    recipes: dict[str, Callable[[], Path]] = {
        "sim": lambda: _made("sim", "kunit/sim/user", ["kunit/sim/user"], compiler, "sim"),
        "epdctl": lambda: _made("epdctl", "tools/epdctl", ["tools/epdctl", DRIVER], compiler,
                                f"SYSROOT={roots.sysroot()}"),
    }
    for home in _PROGRAM_HOMES:
        for path in sorted(TOP.glob(f"{home}/*")):
            files = [path] if path.suffix == ".c" else sorted(path.glob("*.[ch]"))
            if files and path != _GUEST_LIBRARY and not (files[0].parent / "Kbuild").exists():
                recipes[path.stem] = functools.partial(_compiled, path.stem, files)
    return recipes


@functools.cache
def guest_programs() -> dict[str, Program]:
    """One that does not compile becomes a script that says why: most runs do not need it."""
    programs = {}
    for name, recipe in _recipes().items():
        try:
            file = recipe()
            with locked(file.parent):
                programs[name] = Program.at(file)
        except LabError as error:
            if name in ("hostio", "sim"):
                raise
            progress(f"{name} does not build, so the guest lacks it")
            programs[name] = Program(
                f"#!/bin/sh\necho {shlex.quote(str(error))} >&2\nexit 127\n".encode(), [])
    return programs
