# SPDX-License-Identifier: GPL-2.0
"""For a script that imports RPLCD.i2c."""

from ._charlcd import CharLCD

__all__ = ["CharLCD"]
