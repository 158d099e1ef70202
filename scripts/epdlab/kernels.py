# SPDX-License-Identifier: GPL-2.0-or-later
"""The lab's kernels: Debian's prebuilt one, and small ones built from source."""

import functools
import lzma
import os
import re
import shutil
from dataclasses import dataclass
from pathlib import Path

from . import archive, host
from .common import (CACHE, CROSS, JOBS, TOP, LabError, cached, call, digest, locked, progress,
                     stamped)

SERIES = "6.12"
_ARM64 = ("ARCH=arm64", f"CROSS_COMPILE={CROSS}")
_CONFIGS = TOP / "scripts/kconfig"

# What the guest uses that Debian builds as modules. Their dependencies follow.
_STOCK_MODULES = ("drm_kms_helper", "drm_dma_helper", "fixed", "spidev", "virtio_mmio",
                  "9pnet_virtio", "9p", "overlay", "evdev", "virtio_gpu", "i2c_dev")
# What it leaves out, and the lab builds from the same series' source
_LACKING = ("drivers/gpu/drm/drm_mipi_dbi.c", "drivers/i2c/i2c-slave-eeprom.c")

# Make variables for every small kernel
_FLAGS = (
    # An idle CPU would wait for one more tick before it stops them. That adds 50 % of interrupts.
    "CFLAGS_build_policy.o=-Dtick_nohz_idle_retain_tick=tick_nohz_idle_stop_tick",
)
# The files of the debug kernel in which KASAN and UBSAN would only cost time
_UNCHECKED = (
    # The checkers need not check each other. What they are told about is checked where it is used.
    # Not so spinlock_debug: it alone sees that a lock lies in freed memory.
    "lockdep kmemleak debugobjects stacktrace trace_preemptirq",
    # Processes and their page tables, the scheduler, RCU and the clock: no driver's memory is here.
    "fork exec binfmt_elf namei dcache shmem filemap memory rmap mmap vma maple_tree mmu_gather",
    "page_alloc swap fault fair build_policy tree update timekeeping tick-sched arm_arch_timer",
    "delay",
)
# Where the debug kernel spends its time. QEMU pays dearly for each return, so more is inlined.
_HOT = (
    "lockdep spinlock spinlock_debug mutex trace_preemptirq generic common shadow quarantine",
    "stackdepot stacktrace kmemleak debugobjects slub rbtree",
    "fair build_policy tree context_tracking softirq tick-sched timekeeping hrtimer timer",
)
_INLINE = ("-O3 -fno-conserve-stack -finline-limit=1000 --param=inline-unit-growth=400 "
           "--param=large-function-growth=1000")
_DEBUG_FLAGS = (
    *_FLAGS,
    *(f"{tool}_SANITIZE_{name}.o=n" for tool in ("KASAN", "UBSAN")
      for name in " ".join(_UNCHECKED).split()),
    # For KASAN the table of stack traces grows to 16 MB, which kmemleak reads in each scan.
    "CFLAGS_stackdepot.o=-D_LINUX_KASAN_ENABLED_H '-Dkasan_enabled()=0' "
    "'-Dkasan_hw_tags_enabled()=0'",
    # Each lock and each change of the interrupt mask pays for a tracepoint that is never on.
    "CFLAGS_lockdep.o=-DNOTRACE",
    "CFLAGS_trace_preemptirq.o=-DNOTRACE -Dreturn_address=__builtin_return_address",
    *(f"CFLAGS_{name}.o+={_INLINE}" for name in " ".join(_HOT).split()),
)


@dataclass(frozen=True)
class Kernel:
    name: str
    image: Path
    build: Path  # KDIR
    make_args: tuple[str, ...]
    module_dir: Path | None = None

    @property
    def release(self) -> str:
        return (self.build / "include/generated/utsrelease.h").read_text().split('"')[1]

    def make(self, *arguments: object) -> str:
        return call("make", "-s", JOBS, "-C", self.build, *self.make_args, *arguments)

    @property
    def has_kunit(self) -> bool:
        return "\nCONFIG_KUNIT=" in (self.build / ".config").read_text()

    def has_module(self, name: str) -> bool:
        return self.module_dir is not None and (self.module_dir / f"{name}.ko").exists()

    def modules(self) -> dict[str, bytes]:
        """The kernel's own loadable modules."""
        files = self.module_dir.glob("*.ko") if self.module_dir else []
        return {file.stem: file.read_bytes() for file in files}


def modinfo(module: bytes, key: str) -> list[str]:
    return [value.decode() for value in re.findall(rb"\0%s=([ -~]+)(?=\0)" % key.encode(), module)]


def dependencies(module: bytes) -> list[str]:
    return [name.replace("-", "_") for line in modinfo(module, "depends")
            for name in line.split(",")]


def strip(module: Path, into: Path) -> None:
    """Drop debug data, BTF and the signature: the guest would spend seconds on them."""
    call(f"{CROSS}objcopy", "--strip-debug", "-R", ".BTF", "-R", ".BTF.base", module, into)


def _unpack_source(package: Path, into: Path, *members: str) -> None:
    only = " ".join(f"--wildcards '*/{member}'" for member in members)
    call("sh", "-c", 'dpkg-deb --fsys-tarfile "$0" | tar -xO --wildcards "*/linux-source-*.xz" |'
         f" xz -dT0 | tar -x --no-same-owner --strip-components=1 {only}", package, cwd=into)


def _source(series: str, origin: archive.Archive) -> Path:
    def fill(into: Path) -> None:
        progress(f"fetching the source of Linux {series}")
        _unpack_source(origin.download([f"linux-source-{series}"])[0], into)
    return cached(f"src/linux-source-{series}", fill)


def stable_source() -> Path:
    return _source(SERIES, archive.stable())


def _next_source() -> Path:
    have = [path for path in CACHE.glob("src/linux-source-*")
            if re.fullmatch(r"linux-source-[\d.]+", path.name) and not path.name.endswith(SERIES)]
    if have:
        return max(have, key=lambda path: [int(n) for n in re.findall(r"\d+", path.name)])
    newest = archive.backports().names(r"^linux-source-[0-9.]+$")[-1]
    return _source(newest.removeprefix("linux-source-"), archive.backports())


def _stock_at(home: Path) -> Kernel:
    # Debian's headers have no vmlinux to make BTF from.
    return Kernel("stock", home / "Image", home / "build",
                  (*_ARM64, "CONFIG_DEBUG_INFO_BTF_MODULES="), home / "modules")


def _keep_modules(tree: Path, into: Path) -> None:
    found = {file.name.split(".")[0].replace("-", "_"): file for file in tree.rglob("*.ko*")}
    wanted = [name for name in _STOCK_MODULES if name in found]
    into.mkdir()
    for name in wanted:
        module, data = into / f"{name}.ko", found[name].read_bytes()
        module.write_bytes(lzma.decompress(data) if found[name].suffix == ".xz" else data)
        strip(module, module)
        wanted += [other for other in dependencies(module.read_bytes()) if other not in wanted]


def _add_lacking(home: Path) -> None:
    progress("building drm_mipi_dbi and an EEPROM, which Debian's kernel lacks")
    work = home / "lacking"
    work.mkdir()
    _unpack_source(archive.stable().download([f"linux-source-{SERIES}"])[0], work, *_LACKING)
    names = [Path(shutil.copy(work / file, work)).stem for file in _LACKING]
    (work / "Kbuild").write_text("".join(f"obj-m += {name}.o\n" for name in names))
    _stock_at(home).make(f"M={work}", "modules")
    for name in names:
        strip(work / f"{name}.ko", home / f"modules/{name.replace('-', '_')}.ko")
    # From here on the headers are those of a kernel that has drm_mipi_dbi, as a Pi's are.
    for name, text in (("Module.symvers", (work / "Module.symvers").read_text()),
                       (".config", "CONFIG_DRM_MIPI_DBI=m\n"),
                       ("include/config/auto.conf", "CONFIG_DRM_MIPI_DBI=m\n"),
                       ("include/generated/autoconf.h", "#define CONFIG_DRM_MIPI_DBI_MODULE 1\n")):
        with open(home / "build" / name, "a", encoding="ascii") as listing:
            listing.write(text)
    shutil.rmtree(work)


def kunit_library() -> Path:
    """lib/kunit, fit to be a module of a kernel without it. See kunit/stock/prelude.h."""
    def fill(into: Path) -> None:
        progress("fetching KUnit, which Debian's kernel lacks")
        _unpack_source(archive.stable().download([f"linux-source-{SERIES}"])[0], into, "lib/kunit")
        core = into / "lib/kunit/test.c"
        # Its search for suites needs members that struct module lacks, and the
        # pointer that stands in for a task's current test has no type.
        core.write_text(core.read_text().replace("#ifdef CONFIG_MODULES", "#if 0").replace(
            "kunit_err(current->", "kunit_err((struct kunit *)current->"))
    return cached(f"src/kunit-{SERIES}", fill) / "lib/kunit"


def _fill_stock(home: Path) -> None:
    debian, tree = archive.stable(), home / "tree"
    image = debian.names(rf"^linux-image-{SERIES}\.[0-9]+[+]deb[0-9+]+-arm64-unsigned$")[-1]
    abi = image.removeprefix("linux-image-").removesuffix("-arm64-unsigned")
    progress(f"fetching Debian's kernel {abi} and its headers")
    archive.unpack(debian.download([
        image, f"linux-headers-{abi}-arm64", f"linux-headers-{abi}-common",
        f"linux-kbuild-{abi}:{archive.host_architecture()}"]), tree)
    (tree / f"boot/vmlinuz-{abi}-arm64").rename(home / "Image")
    (home / "build").symlink_to(f"tree/usr/src/linux-headers-{abi}-arm64")
    # The headers expect to be in /usr/src.
    (home / "build/Makefile").write_text(
        "include $(realpath $(dir $(realpath $(lastword $(MAKEFILE_LIST))))"
        f"../linux-headers-{abi}-common/Makefile)\n")
    modules = tree / f"usr/lib/modules/{abi}-arm64/kernel"
    _keep_modules(modules, home / "modules")
    shutil.rmtree(modules)
    _add_lacking(home)


def configure(source: Path, build: Path, fragments: list[Path], target: tuple[str, ...]) -> None:
    """tinyconfig plus the fragments, all of which must survive."""
    host.install(host.TO_BUILD_KERNELS)
    build.mkdir(parents=True, exist_ok=True)
    make = ("make", "-s", "-C", source, f"O={build}", *target)
    call(*make, "tinyconfig")
    call(source / "scripts/kconfig/merge_config.sh", "-m", ".config", *fragments, cwd=build)
    call(*make, "olddefconfig")
    got = (build / ".config").read_text().splitlines()
    lost = [line for fragment in fragments for line in fragment.read_text().splitlines()
            if line.startswith("CONFIG_") and line not in got]
    if lost:
        raise LabError(f"{source} does not accept {', '.join(lost)}")


def _small(name: str, source: Path, *configs: str, flags: tuple[str, ...] = _FLAGS,
           recheck: bool = False) -> Kernel:
    if os.environ.get("LAB_STOCK_ONLY"):
        raise LabError(f"'make check' builds no kernel, so a quick test cannot use '{name}'")
    fragments = [_CONFIGS / f"{config}.config" for config in configs]
    settings = [line for fragment in fragments for line in fragment.read_text().splitlines()
                if "CONFIG_" in line]
    # Checkouts that configure a kernel differently must not take turns at rebuilding it.
    key = digest(str(source), settings, flags)
    build = CACHE / "build" / f"{name}-{key}"
    kernel = Kernel(name, build / "arch/arm64/boot/Image", build, _ARM64)

    def make() -> None:
        progress(f"building the {name} kernel from {source.name}: about 10 minutes, once")
        configure(source, build, fragments, _ARM64)
        kernel.make(*flags, "Image", "modules")

    with locked(build):
        stamped(build / "lab.stamp", key, make)
        if recheck:
            kernel.make(*flags, "Image", "modules")
    return kernel


@functools.cache
def get(name: str) -> Kernel:
    """stock, debug, next, or the path of a source tree. Made on first use."""
    if name == "stock":
        return _stock_at(cached(f"build/stock-{SERIES}-{digest(_STOCK_MODULES, _LACKING)}",
                                _fill_stock))
    if name == "debug":
        return _small(name, stable_source(), "base", "debug", flags=_DEBUG_FLAGS)
    if name == "next":
        return _small(name, _next_source(), "base")
    source = Path(name).resolve()
    if not (source / "arch/arm64/Kconfig").exists():
        raise LabError(f"kernel '{name}' is not stock, debug, next or a kernel source tree")
    # Somebody's own tree may have been edited since the last run.
    return _small(f"{source.name}-{digest(str(source))}", source, "base", recheck=True)
