# SPDX-License-Identifier: GPL-2.0-only
"""Get the stand-ins past sudo."""

import getopt
import os
import shutil
import subprocess

from ...errors import Exit, Failure
from . import environment

_EPDCTL = os.path.join(os.path.dirname(environment.LIBRARY), "epdctl")

# The options with which sudo runs a command. With any other it lists, edits or only validates.
_SUDO_SHORT = "ABbC:D:Eg:HikNnPp:R:r:SsT:t:u:"
_SUDO_LONG = ("askpass background bell chdir= chroot= close-from= command-timeout= group= login "
              "no-update non-interactive preserve-env preserve-groups prompt= reset-timestamp "
              "role= set-home shell stdin type= user=").split()
_LAUNCHERS = ("python", "sh", "bash", "dash", "env", "nice", "nohup", "setsid", "timeout", "uv")


def _split_sudo(words: list[str]) -> tuple[list[str], list[str]]:
    """Part sudo's options and variables from its command, which may be empty."""
    # getopt knows no optional values.
    plain = ["-E" if word.startswith("--preserve-env=") else word for word in words]
    try:
        _, rest = getopt.getopt(plain, _SUDO_SHORT, _SUDO_LONG)
    except getopt.GetoptError:
        return words, []
    start = len(words) - len(rest)
    while start < len(words) and "=" in words[start] and not words[start].startswith("/"):
        start += 1
    return words[:start], words[start:]


def _may_start_python(program: str) -> bool:
    if os.path.basename(program).rstrip("0123456789.") in _LAUNCHERS:
        return True
    try:
        with open(shutil.which(program) or program, "rb") as file:
            return file.read(2) == b"#!"
    except OSError:
        return False


def _permits(sudo: str, program: str) -> bool:
    return not subprocess.call([sudo, "-n", "-l", program], stdin=subprocess.DEVNULL,
                               stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL)


def through_epdctl(words: list[str], device: str | None) -> list[str]:
    """sudo drops the environment, so have it run epdctl, and epdctl the command."""
    sudo = shutil.which("sudo", path=":".join(environment.others("PATH")))
    if not sudo:
        raise Failure(Exit.NOT_FOUND, "cannot run sudo: it is not installed")
    options, command = _split_sudo(words)
    # A program's own 'sudo reboot' must work as ever, also where sudoers allows nothing else.
    if not command or (environment.is_under_run() and (
            not _may_start_python(command[0])
            or (not _permits(sudo, _EPDCTL) and _permits(sudo, command[0])))):
        return [sudo, *words]
    return [sudo, *options, _EPDCTL, "run", *(["--device", device] if device else []),
            *["--original"] * bool(os.environ.get(environment.ORIGINAL)), "--", *command]
