# SPDX-License-Identifier: GPL-2.0-only
"""Build what the simulator loads. Results are cached by the content of their sources."""

import fcntl
import hashlib
import os
import shutil
import subprocess
import sys
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import NamedTuple

TOP = Path(__file__).resolve().parents[3]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ssd16xx-epd/sim"
_KEPT = 8

Sources = dict[Path, bytes]


class BuildError(Exception):
    """A step has failed, and its output has been shown."""


class Parts(NamedTuple):
    """The kernel, and the folders of the driver's modules, the model's and the device trees."""

    kernel: Path
    driver: Path
    model: Path
    trees: Path


def need(*packages: str) -> None:
    _run(TOP / "scripts/need", *packages)


def _run(*command: str | Path) -> str:
    env = {name: value for name, value in os.environ.items() if not name.startswith("MAKE")}
    result = subprocess.run(command, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, text=True,
                            env=env)
    if result.returncode:
        raise BuildError(f"{Path(command[0]).name} failed")
    return result.stdout


def _read(folder: Path, *patterns: str) -> Sources:
    return {file.relative_to(folder): file.read_bytes()
            for pattern in patterns for file in sorted(folder.glob(pattern))}


def _cached(name: str, sources: Sources, salt: object, make: Callable[[Path], None]) -> Path:
    """Return a folder that make() has filled, now or earlier, from these sources."""
    folder = CACHE / name
    result = folder / hashlib.sha256(repr((sources, salt)).encode()).hexdigest()[:16]
    if not result.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with open(folder / "lock", "w") as lock:
            fcntl.flock(lock, fcntl.LOCK_EX)
            if not result.exists():
                part = folder / "part"
                shutil.rmtree(part, ignore_errors=True)
                part.mkdir()
                make(part)
                part.rename(result)
            for old in sorted(folder.glob("?" * 16), key=os.path.getmtime)[:-_KEPT]:
                shutil.rmtree(old)
    result.touch()
    return result


def modules(name: str, source: Path, kernel: Path, options: Sequence[str] = ()) -> Path:
    """Build a folder of kernel modules, and return the folder that has the results."""
    sources = _read(source, "**/*.[ch]", "**/Makefile", "**/Kbuild")
    key = f"{name}-{kernel.name}"

    def make(result: Path) -> None:
        print(f"Building the {name} for the simulator", file=sys.stderr)
        # Kbuild writes beside the sources, and rebuilds only those that are touched here.
        work = CACHE / key / "work"
        for path, content in sources.items():
            copy = work / path
            if not copy.exists() or copy.read_bytes() != content:
                copy.parent.mkdir(parents=True, exist_ok=True)
                copy.write_bytes(content)
        _run("make", "-s", f"-j{os.cpu_count()}", "-C", kernel, "ARCH=um", f"M={work}", *options,
             "modules")
        for line in (work / "modules.order").read_text().split():
            shutil.copy((work / line).with_suffix(".ko"), result)

    return _cached(key, sources, (options, (kernel / "linux").stat().st_mtime), make)


def _trees(result: Path) -> None:
    _run(TOP / "scripts/build-overlays", result)
    _run("dtc", "-@", "-o", result / "base.dtb", TOP / "scripts/sim/rig/base.dts")


def trees() -> Path:
    """Return the folder that has base.dtb and every overlay."""
    sources = _read(TOP, "dts/*", "scripts/sim/rig/base.dts", "scripts/build-overlays")
    return _cached("trees", sources, None, _trees)


def parts(flavour: str) -> Parts:
    """Build for the plain, the debug or the newest kernel. That last one is a debug kernel too."""
    need("make", "gcc", "python3-pil")
    kernel = Path(_run(TOP / "scripts/sim/rig/build-kernel", flavour).strip())
    options = ["CONFIG_DRM_SSD16XX_EPD=m"]
    if flavour != "plain":
        options.append("CONFIG_DRM_SSD16XX_EPD_KUNIT_TEST=m")
    return Parts(kernel, modules("driver", TOP / "drivers/gpu/drm/ssd16xx-epd", kernel, options),
                 modules("model", TOP / "scripts/sim/model", kernel), trees())
