# SPDX-License-Identifier: GPL-2.0-only
"""The framebuffer device, as <linux/fb.h> describes it."""

import fcntl
import os
import struct

from .device import Device
from .errors import Exit, Failure

FBIOGET_VSCREENINFO = 0x4600
FBIOGET_FSCREENINFO = 0x4602
FBIOGET_CON2FBMAP = 0x460F
FBIOPUT_CON2FBMAP = 0x4610

# The leading fields of fb_var_screeninfo and fb_fix_screeninfo, and room for either.
_VAR = struct.Struct("@7I")
_FIX = struct.Struct("@16sL4I3HI")
_INFO_SIZE = 160
_CON2FBMAP = struct.Struct("@Ii")

BYTES_PER_PIXEL = 4


class Framebuffer:
    """An open /dev/fbN, for use in a with statement."""

    def __init__(self, device: Device) -> None:
        self._path = device.framebuffer_path()
        self._fd = os.open(self._path, os.O_RDWR)
        try:
            var = _VAR.unpack_from(fcntl.ioctl(self._fd, FBIOGET_VSCREENINFO, bytes(_INFO_SIZE)))
            fix = _FIX.unpack_from(fcntl.ioctl(self._fd, FBIOGET_FSCREENINFO, bytes(_INFO_SIZE)))
        except OSError:
            os.close(self._fd)
            raise
        width, height, _, _, x_offset, y_offset, self._depth = var
        self.size: tuple[int, int] = (width, height)
        self._pitch: int = fix[-1]
        self._start: int = y_offset * self._pitch + x_offset * BYTES_PER_PIXEL

    def __enter__(self) -> "Framebuffer":
        return self

    def __exit__(self, *exception: object) -> None:
        os.close(self._fd)

    def draw(self, pixels: bytes) -> None:
        """Replace the visible picture with packed XRGB8888 rows, in one write."""
        if self._depth != 8 * BYTES_PER_PIXEL:
            raise Failure(Exit.PROBLEM, f"{self._path} has {self._depth} bits a pixel, and epdctl "
                          "draws 32: remove the depth from video= on the kernel command line")
        row = self.size[0] * BYTES_PER_PIXEL
        if row != self._pitch:
            rows = (pixels[start:start + row] for start in range(0, len(pixels), row))
            pixels = bytes(self._pitch - row).join(rows)
        written = os.pwrite(self._fd, pixels, self._start)
        if written != len(pixels):
            raise Failure(Exit.PROBLEM, f"{self._path} took {written} of {len(pixels)} bytes")

    def console_framebuffer(self, console: int) -> int:
        """The number of the framebuffer that a virtual console is on, or -1."""
        reply = fcntl.ioctl(self._fd, FBIOGET_CON2FBMAP, _CON2FBMAP.pack(console, 0))
        return int(_CON2FBMAP.unpack(reply)[1])

    def map_console(self, console: int, framebuffer: int) -> None:
        fcntl.ioctl(self._fd, FBIOPUT_CON2FBMAP, _CON2FBMAP.pack(console, framebuffer))
