# SPDX-License-Identifier: GPL-2.0-only
"""Sphinx's settings for the manual; "make htmldocs" builds it."""

project = "ssd16xx-epd"
highlight_language = "none"
nitpicky = True

html_show_copyright = False
html_show_sourcelink = False
html_theme_options = {"page_width": "1100px"}
