# SPDX-License-Identifier: GPL-2.0-only
"""The variables that bring the stand-ins to a program."""

import os

LIBRARY = os.path.dirname(os.path.dirname(os.path.dirname(os.path.realpath(__file__))))
_INJECT = os.path.join(LIBRARY, "standins", "inject")
ORIGINAL = "EPDCTL_ORIGINAL"
_PATHS = ("PYTHONPATH", "PATH")


def is_under_run() -> bool:
    return _INJECT in os.environ.get("PATH", "").split(":")


def others(variable: str) -> list[str]:
    """The folders of a search path, without ours."""
    value = os.environ.get(variable, os.defpath if variable == "PATH" else "")
    return [folder for folder in value.split(":") if folder != _INJECT] if value else []


def with_stand_ins(device: str | None) -> dict[str, str]:
    result = {**os.environ, **{path: ":".join([_INJECT, *others(path)]) for path in _PATHS}}
    return {**result, "EPDCTL_DEVICE": device} if device else result


def without_stand_ins() -> dict[str, str]:
    return {**os.environ, **{path: ":".join(others(path)) for path in _PATHS if path in os.environ}}
