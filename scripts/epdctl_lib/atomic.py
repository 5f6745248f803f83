# SPDX-License-Identifier: GPL-2.0-only
"""Replace a file so that a crash or a full disk leaves either the old one or the new."""

import contextlib
import fcntl
import os
import tempfile
from collections.abc import Iterator


@contextlib.contextmanager
def locked_directory(path: str) -> Iterator[None]:
    """Keep other runs of epdctl out, and make the renames inside durable."""
    fd = os.open(path, os.O_RDONLY | os.O_DIRECTORY)
    try:
        fcntl.flock(fd, fcntl.LOCK_EX)
        yield
        os.fsync(fd)
    finally:
        os.close(fd)


def write(path: str, data: bytes, like: os.stat_result | None = None) -> None:
    """Without a file to be `like`, the new one can be read by all."""
    fd, temporary = tempfile.mkstemp(prefix="epdctl-", suffix=".tmp", dir=os.path.dirname(path))
    try:
        with open(fd, "wb") as file:
            file.write(data)
            file.flush()
            # FAT has neither modes nor owners.
            with contextlib.suppress(OSError):
                os.fchmod(fd, like.st_mode & 0o777 if like else 0o644)
                if like:
                    os.fchown(fd, like.st_uid, like.st_gid)
            os.fsync(fd)
        os.replace(temporary, path)
    except BaseException:
        with contextlib.suppress(OSError):
            os.unlink(temporary)
        raise
