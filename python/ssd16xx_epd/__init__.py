# SPDX-License-Identifier: GPL-2.0-or-later
"""Shows Pillow images on e-paper, through the ssd16xx-epd kernel driver.

    from ssd16xx_epd import Panel
    Panel().show(image)
"""

from ._errors import AccessError, FaultError, HeldError, NoPanelError, PanelError
from ._panel import Panel

__all__ = ["AccessError", "FaultError", "HeldError", "NoPanelError", "Panel", "PanelError"]
