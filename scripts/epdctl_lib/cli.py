# SPDX-License-Identifier: GPL-2.0-only
"""The command line: parse it, run one command, and turn its failure into an exit status."""

import argparse
import importlib
import io
import os
import re
import sys
from collections.abc import Callable, Sequence

from .commands.run import options as run_options
from .errors import Exit, Failure, explain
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


class _Version(argparse.Action):
    def __call__(self, parser: argparse.ArgumentParser, *_: object, **__: object) -> None:
        from .version import version
        print(f"epdctl {version()}")
        parser.exit()


def _add_device(parser: argparse.ArgumentParser, default: str | None = argparse.SUPPRESS) -> None:
    parser.add_argument("-d", "--device", default=default,
                        help="which of several panels: spi0.1, fb1, a path under /dev or the "
                        "panel's name (default: $EPDCTL_DEVICE)")


def _add_waiting(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("-q", "--quiet", action="store_true", help="show no progress")
    sub.add_argument("-t", "--timeout", type=_seconds, metavar="SECONDS",
                     help="stop waiting for the glass after this long")


def _add_json(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--json", action="store_true", help="print JSON")


def _add_config(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--config", metavar="FILE", help="the config.txt to use (default: the one in "
                     "/boot/firmware, or else in /boot)")


def _declare_panels(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("words", nargs="*", metavar="WORD",
                     help="a shop's title, a part number, or words such as: waveshare 4.2 red")


def _declare_setup(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("panel", nargs="?", metavar="PANEL",
                     help="a name from 'epdctl panels', or auto to ask one of Pimoroni's boards")
    sub.add_argument("params", nargs="*", metavar="KEY=VALUE", default=[],
                     help="overlay parameters, such as rotate=90; 'epdctl panels PANEL' lists "
                     "them. Also cs-gpio=N for a chip select on another pin, and power-gpio=none")
    sub.add_argument("--keep", action="store_true",
                     help="keep the pins and settings that config.txt has, and change only these")
    sub.add_argument("--add", action="store_true",
                     help="keep the panel that is set up, and add this one on another chip select")
    sub.add_argument("--undo", action="store_true",
                     help="remove what setup added: all of it, or one panel or chip select")
    sub.add_argument("--section", metavar="MODEL", help="only for one model, such as pi4")
    sub.add_argument("--waveforms", metavar="FILE_OR_FOLDER",
                     help="take the waveform tables from your copy of Waveshare's library: its "
                     "module for this panel, or a folder that holds it")
    sub.add_argument("--disable-leftovers", action="store_true",
                     help="comment out lines that are in the way and serve nothing, such as "
                     "dtoverlay=spi0-0cs; --undo restores them")
    sub.add_argument("--force", action="store_true", help="go ahead in spite of conflicts")
    sub.add_argument("-n", "--dry-run", action="store_true", help="check, but change nothing")
    # Scripts may have shortened --dry-run this far.
    sub.add_argument("--d", dest="dry_run", action="store_true", help=argparse.SUPPRESS)


def _declare_set(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("key", metavar="KEY", help="a setting that 'epdctl status' lists")
    sub.add_argument("value", nargs="?", metavar="VALUE",
                     help="its new value; leave it out to see the valid ones")
    sub.add_argument("--save", action="store_true", help="also keep it in config.txt (needs root)")


def _declare_show(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("image", metavar="IMAGE", help="a picture file, or - for standard input")
    sub.add_argument("--fit", choices=("contain", "cover", "stretch", "none"), default="contain",
                     help="show all of it on white (default), crop it to fill the panel, "
                     "distort it to fill the panel, or centre it unscaled")
    sub.add_argument("--rotate", type=int, choices=(0, 90, 180, 270), default=0,
                     help="turn it clockwise by so many degrees")


def _declare_console(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("state", nargs="?", choices=("on", "off", "yield"),
                     help="leave it out to see which it is; udev runs yield, which gives a "
                     "monitor the consoles of every panel that has them off")


def _declare_seat(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("what", nargs="?", choices=("keyboard", "desktop"),
                     help="leave it out to see the panel's seat and the keyboards")
    sub.add_argument("name", nargs="?", metavar="NAME",
                     help="which of several keyboards: part of its name, or such as input3")
    sub.add_argument("--undo", action="store_true", help="take that back")


def _declare_selftest(sub: argparse.ArgumentParser) -> None:
    sub.add_argument("--pause", type=_seconds, metavar="SECONDS",
                     help="show each card for this long, instead of asking how it looks")


# The function under commands/ that runs each, its summary, and what declares its arguments.
_COMMANDS: dict[str, tuple[str, str, list[Callable[[argparse.ArgumentParser], None]]]] = {
    "panels": ("panels.run", "list the panels, with the names on their boxes",
               [_add_json, _declare_panels]),
    "setup": ("setup.command.run", "add a panel to the Raspberry Pi's config.txt",
              [_declare_setup, _add_config]),
    "status": ("status.run", "print each panel's state, settings and counters",
               [_add_device, _add_json]),
    "set": ("set.command.run", "change a setting, until the next boot or for good",
            [_add_device, _declare_set, _add_config]),
    "show": ("draw.show", "fit a picture to the panel and wait until it shows",
             [_add_device, _add_waiting, _declare_show]),
    "clear": ("draw.clear", "make the glass white, with a full refresh",
              [_add_device, _add_waiting]),
    "refresh": ("draw.refresh", "give the current picture a full refresh",
                [_add_device, _add_waiting]),
    "wait": ("draw.wait", "wait until all that has been drawn is on the glass",
             [_add_device, _add_waiting]),
    "run": ("run.command.run", run_options.SUMMARY, [_add_device, run_options.declare]),
    "console": ("console.run", "move the text console to the panel, or off it",
                [_add_device, _declare_console]),
    "seat": ("seat.run", "give the panel a keyboard, or give it to the desktop",
             [_add_device, _declare_seat]),
    "doctor": ("doctor.command.run", "explain why a panel stays blank",
               [_add_device, _add_waiting, _add_json, _add_config]),
    "selftest": ("selftest.command.run", "show test cards and time each refresh mode",
                 [_add_device, _add_waiting, _add_json, _declare_selftest]),
}


def build_parser(first_word: str = "") -> argparse.ArgumentParser:
    """If the first word is a command, the others are left out: they are a tenth of show's time."""
    parser = argparse.ArgumentParser(
        prog="epdctl", description="Set up, draw on and diagnose SPI e-paper panels.",
        epilog=_EPILOG, formatter_class=argparse.RawDescriptionHelpFormatter)
    _add_device(parser, os.environ.get("EPDCTL_DEVICE"))
    parser.add_argument("-V", "--version", action=_Version, nargs=0, help="print the version")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    for name in [first_word] if first_word in _COMMANDS else _COMMANDS:
        handler, summary, declarations = _COMMANDS[name]
        sub = commands.add_parser(name, help=summary,
                                  description=summary[0].upper() + summary[1:] + ".")
        sub.set_defaults(handler=handler)
        for declare in declarations:
            declare(sub)
    return parser


def _hint_at_parameter(argv: Sequence[str], extra: Sequence[str]) -> None:
    from .panels.lookup import PANELS
    from .panels.parameters import NAMES

    for option in extra:
        key, _, value = option.lstrip("-").partition("=")
        if option.startswith("--") and key in NAMES | {"cs-gpio"}:
            following = [*argv, ""][list(argv).index(option) + 1]
            if not value and following not in PANELS and not re.search("^--|=", following):
                value = following
            word = f"{key}={value}" if value else key
            raise Failure(Exit.USAGE, f"{key} is an overlay parameter, which takes no dashes and "
                          f"has its value after an equals sign: epdctl setup PANEL {word}\n"
                          "Add --keep to leave the parameters that it has as they are.")


def _parse(argv: Sequence[str]) -> argparse.Namespace:
    parser = build_parser(argv[0])
    args, extra = parser.parse_known_args(argv)
    # argparse stops collecting a list of words at the first option among them.
    if args.handler == "setup.command.run" and not any(word.startswith("-") for word in extra):
        args.params = [*args.params, *extra]
        if not args.panel and args.params:
            args.panel = args.params.pop(0)
    elif args.handler == "set.command.run" and args.value is None and len(extra) == 1 and (
            not extra[0].startswith("--")):
        args.value = extra[0]
    elif extra:
        if args.handler == "setup.command.run":
            _hint_at_parameter(argv, extra)
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    if args.handler == "run.command.run":
        run_options.check(parser, args)
    return args


def main(argv: Sequence[str], root: str = "/") -> int:
    """Run one command against the machine whose files are under `root`."""
    # Lines of config.txt are quoted, also where the locale lacks their letters.
    if isinstance(sys.stdout, io.TextIOWrapper):
        sys.stdout.reconfigure(errors="backslashreplace")
    try:
        if len(argv) == 2 and argv[0] == "--complete":
            from .commands.completion import complete
            print(*complete(Host(root), build_parser(), argv[1]), sep="\n", end="")
            return Exit.OK
        try:
            args = _parse(argv or ["--help"])
        except SystemExit as stop:
            return Exit.USAGE if stop.code or not argv else Exit.OK
        module, function = args.handler.rsplit(".", 1)
        handler = getattr(importlib.import_module(f".commands.{module}", __package__), function)
        status = int(handler(Host(root), args))
        sys.stdout.flush()
        return status
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except BrokenPipeError:
        # The reader has left. Without this, Python complains when it flushes at exit.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.PROBLEM
    except ModuleNotFoundError as error:
        if error.name != "PIL":
            raise
        failure = Failure(Exit.PROBLEM, "this needs Pillow: sudo apt install python3-pil")
    except OSError as error:
        failure = explain(error)
    except Failure as error:
        failure = error
    print(f"epdctl: {failure}", file=sys.stderr)
    return failure.status
