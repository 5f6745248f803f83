# SPDX-License-Identifier: GPL-2.0-only
"""The machine's files, seen from a root directory."""

import os


class Host:
    """Reads /sys, /proc and the like, where a missing file is an answer and not an error."""

    def __init__(self, root: str = "/") -> None:
        self._root = root.rstrip("/")

    def path(self, name: str) -> str:
        return self._root + name

    def exists(self, name: str) -> bool:
        return os.path.exists(self.path(name))

    def entries(self, name: str) -> list[str]:
        try:
            return sorted(os.listdir(self.path(name)))
        except OSError:
            return []

    def data(self, name: str) -> bytes:
        try:
            with open(self.path(name), "rb") as file:
                return file.read()
        except OSError:
            return b""

    def text(self, name: str) -> str:
        return self.data(name).decode(errors="replace").strip("\0 \n")

    def link(self, name: str) -> str:
        try:
            return os.readlink(self.path(name))
        except OSError:
            return ""

    def model(self) -> str:
        return self.text("/sys/firmware/devicetree/base/model")

    def kernel(self) -> str:
        return self.text("/proc/sys/kernel/osrelease")
