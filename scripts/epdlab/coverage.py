# SPDX-License-Identifier: GPL-2.0-or-later
"""make coverage: run the tests on the debug kernel with gcov, and count the driver's lines."""

import json
import shutil
import subprocess
import sys
from collections import defaultdict
from collections.abc import Sequence
from os import environ
from pathlib import Path

from .build import DRIVER
from .common import CROSS, TOP, LabError, call

_OUTPUT = TOP / "build/coverage"


def _counts(data: Path) -> dict[str, dict[int, int]]:
    """File name -> line -> executions, over every boot that left counters in data."""
    counts: dict[str, dict[int, int]] = defaultdict(lambda: defaultdict(int))
    # Beside each .gcda, the kernel puts a link to the compiler's .gcno.
    for counters in data.rglob("*.gcda"):
        report = json.loads(call(f"{CROSS}gcov", "--json-format", "--stdout", counters))
        for file in report["files"]:
            source = Path(file["file"])
            if source.suffix == ".c" and (TOP / DRIVER / source.name).exists():
                for line in file["lines"]:
                    counts[source.name][line["line_number"]] += line["count"]
    return counts


def report(data: Path) -> None:
    counts = _counts(data)
    if not counts:
        raise LabError("no test ran the driver on the debug kernel")
    rows = {name: (sum(map(bool, lines.values())), len(lines))
            for name, lines in sorted(counts.items())}
    rows["total"] = (sum(row[0] for row in rows.values()), sum(row[1] for row in rows.values()))
    for name, (reached, lines_in_all) in rows.items():
        print(f"{name:<28}{reached:>5} /{lines_in_all:>5}  {100 * reached / lines_in_all:5.1f} %")

    with open(_OUTPUT / "missed.txt", "w", encoding="utf-8") as missed:
        for name, lines in sorted(counts.items()):
            text = (TOP / DRIVER / name).read_text().splitlines()
            missed.writelines(f"{name}:{number}:{line}\n" for number, line in enumerate(text, 1)
                              if lines.get(number) == 0)
    print(f"The lines not reached are in {missed.name}")


def run(pytest_arguments: Sequence[str]) -> int:
    shutil.rmtree(_OUTPUT, ignore_errors=True)
    data = _OUTPUT / "data"
    data.mkdir(parents=True)
    # Debian's kernel has no gcov, so the debug kernel stands in for it.
    status = subprocess.run([sys.executable, "-m", "pytest", *pytest_arguments], cwd=TOP,
                            env={**environ, "LAB_COVERAGE": str(data), "LAB_KERNEL": "debug"},
                            check=False).returncode
    report(data)
    return status
