# SPDX-License-Identifier: GPL-2.0-only
"""The run command's arguments. Other commands load this too, so it imports little."""

from argparse import REMAINDER, ArgumentParser, Namespace

SUMMARY = "run a program for Waveshare's or Pimoroni's library, or lend any other the panel"


def declare(parser: ArgumentParser) -> None:
    way = parser.add_mutually_exclusive_group()
    way.add_argument("--original", action="store_true",
                     help="let the driver dither each picture, in place of Pimoroni's library or "
                     "Waveshare's colour modules")
    way.add_argument("--spidev", action="store_true",
                     help="lend the panel to a program that drives it itself, in any language: it "
                     "gets /dev/spidevB.C and the pins until it ends (needs root)")
    way.add_argument("--take-back", action="store_true",
                     help="give the driver a panel that stayed lent because epdctl was killed")
    parser.add_argument("command", nargs=REMAINDER, metavar="-- COMMAND...",
                        help="the program and its arguments")


def check(parser: ArgumentParser, args: Namespace) -> None:
    args.command = args.command[args.command[:1] == ["--"]:]
    if args.take_back and args.command:
        parser.error("--take-back runs no program")
    if not args.take_back and not args.command:
        parser.error("name the program, as in: epdctl run -- python3 clock.py")
