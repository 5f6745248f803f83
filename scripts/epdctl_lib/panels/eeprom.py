# SPDX-License-Identifier: GPL-2.0-only
"""Read the EEPROM of Pimoroni's boards, without sending it a byte.

The record is at address 0, and an address takes two bytes. Any other chip at 0x50, such as a
smaller EEPROM, would store the second as data. So this reads on from wherever the chip's pointer
stands, which wraps at the end, until the record comes by.
"""

import errno
import fcntl
import re
import struct
from typing import NamedTuple

from ..errors import Exit, Failure
from ..host import Host
from . import inky

_BUS = "i2c-1"
_ADDRESS = 0x50
_I2C_SLAVE = 0x0703
_RECORD = struct.Struct("<HHBBB22p")
_CHUNK = 256
# Once round a 24C64, which takes under a second at 100 kHz.
_MOST = 8192 + _CHUNK
# A record begins with a size that we know, or else ends with the date of its writing.
_START = re.compile(b"|".join([
    *(re.escape(struct.pack("<HH", *board.size)) for board in inky.BOARDS),
    rb".{7}\x15\d{4}-\d\d-\d\d"]), re.DOTALL)
_THERE = f"address {_ADDRESS:#x} of I2C bus 1"


class Record(NamedTuple):
    width: int
    height: int
    colour: int
    revision: int
    variant: int
    written: bytes


def _why_no_bus(host: Host) -> str:
    if host.exists(f"/sys/class/i2c-dev/{_BUS}"):
        return (f"/dev/{_BUS} is missing here; pass it in with Docker's --device, or turn "
                "systemd's PrivateDevices= off")
    if host.exists(f"/sys/bus/i2c/devices/{_BUS}"):
        return "the module i2c-dev is not loaded; load it with 'sudo modprobe i2c-dev'"
    return ("I2C is off; turn it on with 'sudo raspi-config nonint do_i2c 0', or put "
            "dtparam=i2c_arm=on into config.txt, reboot and run 'sudo modprobe i2c-dev'")


def _explain(host: Host, error: OSError) -> Failure:
    if isinstance(error, PermissionError):
        return Failure(Exit.PERMISSION, f"you may not open /dev/{_BUS}; use sudo")
    if isinstance(error, FileNotFoundError):
        return Failure(Exit.NO_PANEL, _why_no_bus(host))
    if error.errno == errno.EBUSY:
        return Failure(Exit.NO_PANEL, f"a kernel driver has the device at {_THERE}")
    if error.errno in (errno.ENXIO, errno.EREMOTEIO):
        return Failure(Exit.NO_PANEL, f"nothing answers at {_THERE}; if the board is an Inky, "
                       "power off and see that it sits firmly on the header")
    return Failure(Exit.NO_PANEL, f"reading {_THERE} failed: {error.strerror}")


def read(host: Host) -> Record:
    """A Failure says why there is no record."""
    data = b""
    try:
        with open(host.path(f"/dev/{_BUS}"), "rb", buffering=0) as bus:
            # Two readers would each get a part of the bytes.
            fcntl.flock(bus, fcntl.LOCK_EX)
            fcntl.ioctl(bus, _I2C_SLAVE, _ADDRESS)
            for _ in range(_MOST // _CHUNK):
                data += bus.read(_CHUNK)
                start = _START.search(data)
                if start and start.start() + _RECORD.size <= len(data):
                    return Record(*_RECORD.unpack_from(data, start.start()))
    except OSError as error:
        raise _explain(host, error) from error
    raise Failure(Exit.NO_PANEL, f"the device at {_THERE} holds no Inky's record")
