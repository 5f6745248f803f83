# SPDX-License-Identifier: GPL-2.0-only
"""How a stand-in tells the program that it cannot serve it."""

import contextlib
from collections.abc import Iterator
from typing import NoReturn

from ..errors import Failure, explain

WAY_OUT = "To let the program drive the panel itself, use 'sudo epdctl run --spidev -- COMMAND'."


class PanelError(RuntimeError):
    """Not an OSError, which the vendor's examples catch and log before they exit with 0."""

    def __str__(self) -> str:
        return f"epdctl run: {self.args[0]}. {WAY_OUT}"


def refuse_raw(name: str, *unused: object) -> NoReturn:
    raise PanelError(f"the program calls {name}() to talk to the controller itself, which only "
                     "the driver can do")


@contextlib.contextmanager
def as_panel_error() -> Iterator[None]:
    try:
        yield
    except (Failure, OSError) as error:
        failure = explain(error) if isinstance(error, OSError) else error
        raise PanelError(str(failure).rstrip(".")) from None
