# SPDX-License-Identifier: GPL-2.0-only
"""The command line: parse it, run one command, and turn its failure into an exit status."""

import argparse
import importlib
import os
import sys
from collections.abc import Sequence

from .errors import Exit, Failure
from .host import Host

_EPILOG = """\
exit status:
  0 done           1 a problem was found   2 bad usage or value   3 no panel
  4 bad picture    5 the panel failed      6 display is held      7 not permitted
  8 timed out      9 config.txt not changed

'epdctl COMMAND --help' and 'man epdctl' say more."""


def _seconds(text: str) -> float:
    try:
        if 0 < float(text) < float("inf"):
            return float(text)
    except ValueError:
        pass
    raise argparse.ArgumentTypeError(f"'{text}' is not a number of seconds above 0")


def _add_device(parser: argparse.ArgumentParser, default: str | None) -> None:
    parser.add_argument("-d", "--device", default=default,
                        help="which of several panels: spi0.1, fb1, a path under /dev or the "
                        "panel's name (default: $EPDCTL_DEVICE)")


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="epdctl", description="Set up, draw on and diagnose SSD16xx e-paper panels.",
        epilog=_EPILOG, formatter_class=argparse.RawDescriptionHelpFormatter)
    _add_device(parser, os.environ.get("EPDCTL_DEVICE"))
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)

    def command(name: str, handler: str, summary: str, *, device: bool = True,
                waits: bool = False, json: bool = False) -> argparse.ArgumentParser:
        sub = commands.add_parser(name, help=summary,
                                  description=summary[0].upper() + summary[1:] + ".")
        sub.set_defaults(handler=handler)
        if device:
            _add_device(sub, argparse.SUPPRESS)
        if waits:
            sub.add_argument("-q", "--quiet", action="store_true", help="show no progress")
            sub.add_argument("-t", "--timeout", type=_seconds, metavar="SECONDS",
                             help="stop waiting for the glass after this long")
        if json:
            sub.add_argument("--json", action="store_true", help="print JSON")
        return sub

    sub = command("show", "draw.show", "fit a picture to the panel and wait until it shows",
                  waits=True)
    sub.add_argument("image", metavar="IMAGE", help="a picture file, or - for standard input")
    sub.add_argument("--fit", choices=("contain", "cover", "stretch", "none"), default="contain",
                     help="show all of it on white (default), crop it to fill the panel, "
                     "distort it to fill the panel, or centre it unscaled")
    sub.add_argument("--rotate", type=int, choices=(0, 90, 180, 270), default=0,
                     help="turn it clockwise by so many degrees")

    command("clear", "draw.clear", "make the glass white, with a full refresh", waits=True)
    command("refresh", "draw.refresh", "give the current picture a full refresh", waits=True)
    command("wait", "draw.wait", "wait until all that has been drawn is on the glass", waits=True)
    return parser


def _explain(error: OSError) -> Failure:
    message = f"{error.filename}: {error.strerror}" if error.filename else str(error)
    if isinstance(error, PermissionError):
        return Failure(Exit.PERMISSION, f"{message}; use sudo, or join the video group with "
                       "'sudo adduser $USER video' and log in again")
    return Failure(Exit.PROBLEM, message)


def main(argv: Sequence[str], root: str = "/") -> int:
    """Run one command against the machine whose files are under `root`."""
    try:
        args = build_parser().parse_args(argv)
    except SystemExit as stop:
        return Exit.USAGE if stop.code else Exit.OK
    module, function = args.handler.split(".")
    try:
        handler = getattr(importlib.import_module(f".{module}", __package__), function)
        status = int(handler(Host(root), args))
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except BrokenPipeError:
        # The reader has left. Without this, Python complains when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.PROBLEM
    except OSError as error:
        failure = _explain(error)
    except Failure as error:
        failure = error
    print(f"epdctl: {failure}", file=sys.stderr)
    return failure.status
