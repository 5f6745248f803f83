# SPDX-License-Identifier: GPL-2.0-only
"""Find out whether another program has the display."""

import fcntl
import os

from .device import Device
from .host import Host

DRM_IOCTL_AUTH_MAGIC = 0x40046411


def has_master(device: Device) -> bool:
    """Whether another program is DRM master; False too if the card is closed to this user.

    Opening a card that has no master makes the caller master, and only the master gets past the
    permission check of AUTH_MAGIC, to be told that no magic is 0.
    """
    try:
        fd = os.open(device.host.path(f"/dev/dri/{device.card}"), os.O_RDWR)
    except OSError:
        return False
    try:
        fcntl.ioctl(fd, DRM_IOCTL_AUTH_MAGIC, bytes(4))
    except OSError as error:
        return isinstance(error, PermissionError)
    finally:
        os.close(fd)
    return False


def users(host: Host, node: str) -> list[str]:
    """The processes that have a device node open, among those that this user may inspect."""
    found = []
    for pid in filter(str.isdigit, host.entries("/proc")):
        fds = f"/proc/{pid}/fd"
        if any(host.link(f"{fds}/{fd}") == node for fd in host.entries(fds)):
            found.append(f"{host.text(f'/proc/{pid}/comm')} (pid {pid})")
    return found


def card_users(device: Device) -> list[str]:
    return users(device.host, f"/dev/dri/{device.card}")


def culprit(device: Device) -> str:
    return " or ".join(card_users(device)) or "another program ('sudo epdctl doctor' names it)"
