# SPDX-License-Identifier: GPL-2.0-or-later
"""Fixtures for all the tests, and the line that ends a run."""

import itertools
import os

import pytest

from epdlab import LabError
from guests import DEFAULTS, boot

pytest_plugins = ["turns"]
KUNIT_COUNTS = "kunit"


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_protocol(item):
    """The markers that choose a kernel. A fixture would come too late for a module's own boot."""
    with pytest.MonkeyPatch.context() as patch:
        if item.get_closest_marker("debians_kernel"):
            patch.delenv("LAB_KERNEL", raising=False)
        elif item.get_closest_marker("any_kernel") and "LAB_STOCK_ONLY" not in os.environ:
            patch.setenv("LAB_USUAL_KERNEL", "next")
            patch.setitem(DEFAULTS, "reuse", "LAB_FRESH" not in os.environ)
        yield


@pytest.fixture
def run(tmp_path):
    """boot() in virtual time. The first boot works in tmp_path, later ones below it."""
    numbers = itertools.count()

    def boot_here(script, *panels, **options):
        number = next(numbers)
        options.setdefault("dir", tmp_path / f"boot{number}" if number else tmp_path)
        return boot(script, *panels, **options)
    return boot_here


@pytest.fixture(scope="session")
def once(tmp_path_factory):
    """once(function, *arguments) is function(directory, *arguments), called the first time only.

    Tests that share a boot this way need one xdist_group. A failure is shared too.
    """
    outcomes = {}

    def call(function, *arguments):
        key = (function, arguments)
        if key not in outcomes:
            try:
                outcomes[key] = function(tmp_path_factory.mktemp(function.__name__), *arguments)
            except LabError as error:
                outcomes[key] = error
        if isinstance(outcomes[key], LabError):
            raise outcomes[key].with_traceback(None)
        return outcomes[key]
    return call


def pytest_collection_modifyitems(items):
    """Quick tests go last, so that neither worker is left alone with a long one at the end."""
    items.sort(key=lambda item: bool(item.get_closest_marker("quick")))


def pytest_unconfigure(config):
    """End with "N passed, N failed". A test that ran KUnit counts as its cases."""
    reporter = config.pluginmanager.get_plugin("terminalreporter")
    if not reporter or "PYTEST_XDIST_WORKER" in os.environ or config.option.collectonly:
        return
    totals = dict.fromkeys(("passed", "failed", "skipped"), 0)
    for outcome, column in (("passed", "passed"), ("failed", "failed"), ("error", "failed"),
                            ("xpassed", "failed"), ("skipped", "skipped"), ("xfailed", "skipped")):
        for report in reporter.stats.get(outcome, []):
            cases = dict(getattr(report, "user_properties", [])).get(KUNIT_COUNTS, {})
            for name, count in (cases if cases.get(column) else {column: 1}).items():
                totals[name] += count
    if totals["skipped"]:
        print(f"{totals['skipped']} skipped")
    print(f"{totals['passed']} passed, {totals['failed']} failed")
