# SPDX-License-Identifier: GPL-2.0-or-later
"""An SPI error at each transfer in turn. .ci/run repeats this file on the debug kernel."""

import pytest

from debugging import FAULT_MESSAGE, SPI_MESSAGES
from scene import share_boots
from steps import DROP_LOG, Steps
from test_faults import GENERATIONS

pytestmark = pytest.mark.any_kernel

# With the default delay, the SSD1673 would stay awake for as long as changes keep coming.
SWEEP = """echo 0 >$EPD/flash_interval; echo 9000 >$EPD/power/autosuspend_delay_ms
for work in wake full partial sleep; do
    transfers=$(spisweep $work); echo $work $transfers
done >$CHIP.count
"""


def sweep(directory, names):
    steps = Steps()
    for chip, name in enumerate(names):
        steps.add(name, SWEEP + DROP_LOG, chip)
    return steps.run(directory, *names, errors=[FAULT_MESSAGE, SPI_MESSAGES], timeout=1800)


# Only the first panel of a boot can be without a power pin.
@pytest.mark.parametrize("batch, name", share_boots(GENERATIONS, "spi"))
def test_an_spi_error_at_each_transfer(once, batch, name):
    steps = once(sweep, batch)
    assert steps(name).out == ""
    count = steps.result.stats(f"{batch.index(name)}.count")
    assert min(count["wake"], count["full"], count["partial"]) >= 20
    # The 3.7" has switched its high voltage off within the refresh already.
    assert count["sleep"] == (2 if name == "waveshare-3in7" else 5)
