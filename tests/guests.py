# SPDX-License-Identifier: GPL-2.0-or-later
"""boot() as the tests want it: in virtual time where that works, and as cheap as can be."""

import epdlab


def boot(script, *panels, **options):
    virtual_time = not options.get("shared") and options.get("root") != "full"
    return epdlab.boot(script, *panels, **{
        "virtual_time": virtual_time, "shell": "ash -e", "lean": True, **options})
