# SPDX-License-Identifier: GPL-2.0-or-later
"""What can go wrong with a panel."""


# Not an OSError: Waveshare's examples, and the programs that grew from them, swallow those.
class PanelError(Exception):
    """The base of the others. Its message says what to do."""


class NoPanelError(PanelError):
    """There is no such panel, or there are several."""


class AccessError(PanelError):
    """This user may not draw, or may not change a setting."""


class FaultError(PanelError):
    """The refresh failed. The driver keeps the picture, and tries again."""


class HeldError(PanelError):
    """The driver holds the picture back to spare the panel, and will show it later."""
