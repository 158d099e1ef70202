# SPDX-License-Identifier: GPL-2.0-or-later
"""Stand-ins for the vendors' Python libraries. Only epd-run's import hook loads them."""
