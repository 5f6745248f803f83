# SPDX-License-Identifier: GPL-2.0-only
"""Waveshare's library, which reaches a program in one of two ways.

Where it has no such file, modules.py builds a module from its row in catalog.py, and pins.py is
its epdconfig. Where it has one, copies.py runs that against wires.py, and takeover.py listens to
what it sends, through solomon.py, ultrachip.py or colour.py. Both ways draw with the methods of
calls.py, on the planes of planes.py.
"""
