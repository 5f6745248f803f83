# SPDX-License-Identifier: GPL-2.0-only
"""The run command: become a program that has our stand-ins, or lend it the panel."""

import os
from argparse import Namespace

from ...device.sysfs import matching
from ...host import Host
from . import environment, launch


def run(host: Host, args: Namespace) -> int:
    if args.spidev or args.take_back:
        from . import lending
        if args.take_back:
            return lending.take_back(host, args.device)
        return lending.run(host, args.device, args.command, environment.without_stand_ins())
    if args.original:
        os.environ[environment.ORIGINAL] = "1"
    if os.path.basename(args.command[0]) == "sudo":
        from . import sudo
        launch.become(sudo.through_epdctl(args.command[1:], args.device), dict(os.environ))
    matching(host, args.device)
    launch.become(args.command, environment.with_stand_ins(args.device))
