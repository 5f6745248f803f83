# SPDX-License-Identifier: GPL-2.0-only
"""A panel of the emulated Pi, seen from the host: the model's records and the driver's files."""

import time
from collections.abc import Callable
from dataclasses import dataclass

from PIL import Image, ImageChops

from machine import Machine
from rig import model

DRIVER = "/sys/bus/spi/drivers/ssd16xx-epd"
PATIENCE_S = 120


def eventually(check: Callable[[], object]) -> None:
    """Repeat a function of assertions until it passes."""
    deadline = time.monotonic() + PATIENCE_S
    while True:
        try:
            check()
            return
        except AssertionError:
            if time.monotonic() > deadline:
                raise
        time.sleep(0.5)


def assert_same(glass: Image.Image, *allowed: Image.Image) -> None:
    boxes = [ImageChops.difference(glass, image).getbbox() for image in allowed]
    assert glass.size == allowed[0].size
    assert None in boxes, f"the glass is wrong within {boxes[0]}"


@dataclass
class _GuestPath:
    pi: Machine
    path: str

    def __truediv__(self, name: str) -> "_GuestPath":
        return _GuestPath(self.pi, f"{self.path}/{name}")

    def read_bytes(self) -> bytes:
        return self.pi.read(self.path)

    def read_text(self) -> str:
        return self.read_bytes().decode()


class Panel(model.Model):
    def __init__(self, pi: Machine, name: str, device: str) -> None:
        super().__init__(_GuestPath(pi, f"{model.ROOT}/{name}"))
        self.pi, self.name, self.device = pi, name, device
        self.sysfs = f"/sys/bus/spi/devices/{device}"

    def write(self, file: str, text: str) -> None:
        self.pi.write(f"{self.folder.path}/{file}", text.encode())

    def get(self, attribute: str) -> str:
        return self.pi.read(f"{self.sysfs}/{attribute}").decode().strip()

    def set(self, attribute: str, value: object) -> None:
        self.pi.write(f"{self.sysfs}/{attribute}", str(value).encode())

    def bind(self) -> None:
        self.pi.run(f"echo {self.device} >{DRIVER}/bind; udevadm settle")

    def unbind(self) -> None:
        self.pi.run(f"[ ! -e {self.sysfs}/driver ] || echo {self.device} >{DRIVER}/unbind; "
                    "udevadm settle")

    def rebind(self) -> None:
        self.unbind()
        self.bind()

    def settled(self) -> Image.Image:
        """The glass, once all that has been drawn is on it."""
        self.set("wait", 1)
        return self.glass()

    def shows(self, *allowed: Image.Image) -> None:
        """Watch until the glass is one of these, without hurrying the driver."""
        eventually(lambda: assert_same(self.glass(), *allowed))
