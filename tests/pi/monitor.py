# SPDX-License-Identifier: GPL-2.0-only
"""The emulated Pi's other display, which is a plain framebuffer."""

from machine import Machine

_DRIVER = "/sys/bus/platform/drivers/simple-framebuffer"
_DEVICE = "3d000000.monitor"


class Monitor:
    def __init__(self, pi: Machine) -> None:
        self.pi = pi

    @property
    def fb(self) -> str:
        return "/dev/" + self.pi.run(f"ls {_DRIVER}/{_DEVICE}/graphics").strip()

    def plug(self) -> None:
        self.pi.run(f"echo {_DEVICE} >{_DRIVER}/bind; udevadm settle")

    def unplug(self) -> None:
        self.pi.run(f"echo {_DEVICE} >{_DRIVER}/unbind; udevadm settle")
