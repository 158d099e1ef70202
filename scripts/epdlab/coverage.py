# SPDX-License-Identifier: GPL-2.0-or-later
"""make coverage: run the tests on the debug kernel with gcov, and count the driver's lines."""

import shutil
import subprocess
import sys
from collections.abc import Sequence
from os import environ

from . import build, host, kernels
from .common import CROSS, TOP, LabError, call

_OUTPUT = TOP / "build/coverage"


def run(pytest_arguments: Sequence[str]) -> int:
    host.install(["gcovr"])
    shutil.rmtree(_OUTPUT, ignore_errors=True)
    data = _OUTPUT / "data"
    data.mkdir(parents=True)
    # Debian's kernel has no gcov, so the debug kernel stands in for it.
    status = subprocess.run([sys.executable, "-m", "pytest", *pytest_arguments], cwd=TOP,
                            env={**environ, "LAB_COVERAGE": str(data), "LAB_KERNEL": "debug"},
                            check=False).returncode
    if not any(data.rglob("*.gcda")):
        raise LabError("no test ran the driver on the debug kernel")
    # Beside each .gcda, the kernel puts a link to the compiler's .gcno.
    driver = build.module_workshop(kernels.get("debug"), "covered") / build.DRIVER
    print(call(sys.executable, "-m", "gcovr", f"--gcov-executable={CROSS}gcov", "--root", driver,
               r"--exclude=.*\.(h|mod\.c)$", "--txt", "-", "--html-details",
               _OUTPUT / "index.html", data), end="")
    print(f"Line by line: {_OUTPUT / 'index.html'}")
    return status
