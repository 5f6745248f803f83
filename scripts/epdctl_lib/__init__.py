# SPDX-License-Identifier: GPL-2.0-only
"""The implementation of epdctl; cli.main() is the way in.

A Pi Zero pays for every import, so each command's module is loaded only when it runs, and
Pillow only by the commands that handle a picture.
"""
