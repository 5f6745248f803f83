# SPDX-License-Identifier: GPL-2.0-only
"""Pimoroni's inky library, which reaches a program in one of two ways.

Where it is not installed, modules.py builds it from the classes of displays.py. Where it is,
copies.py runs it, and takes over only the methods that talk to the controller. Both ways get the
EEPROM's record from panel.py, and draw through it.
"""
