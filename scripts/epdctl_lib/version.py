# SPDX-License-Identifier: GPL-2.0-only
"""The version, whose one source is the Makefile."""

import os
import re

from .host import Host


def version() -> str:
    beside = Host(os.path.dirname(os.path.dirname(os.path.realpath(__file__))))
    # The package has no Makefile, so build-deb leaves the number in a file.
    match = re.search(r"(?m)^PACKAGE_VERSION := (\S+)", beside.text("/../Makefile"))
    return beside.text("/VERSION") or (match[1] if match else "unknown")
