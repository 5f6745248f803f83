# SPDX-License-Identifier: GPL-2.0-only
"""Make Python hand us a program's copies of the makers' libraries, and serve those it lacks.

'epdctl run' puts this folder on PYTHONPATH, so every interpreter that the program starts runs this
file. It therefore suits Python 3.6 too, and loads little until such a module is wanted.
"""

import importlib.machinery
import os
import sys

TYPE_CHECKING = False
if TYPE_CHECKING:
    from collections.abc import Iterator
    from types import CodeType, ModuleType
    from typing import Any

_HERE = os.path.dirname(os.path.realpath(__file__))
_STANDARD = os.path.dirname(os.__file__) + os.sep
# A name of its own, in case the program has another epdctl_lib or sees this one.
_LIBRARY = "_epdctl_lib"
_CODE = type((lambda: 0).__code__)
_WAY_OUT = "To let the program drive the panel itself, use 'sudo epdctl run --spidev -- COMMAND'."
_BUS_LIBRARIES = {"spidev", "lgpio", "gpiod", "periphery", "RPi.GPIO", "adafruit_blinka"}

_diverted = {}  # type: dict[str, CodeType]


def _ours(name: str) -> "ModuleType":
    if sys.version_info < (3, 10):
        raise ImportError("epdctl run serves Python 3.10 and newer only. " + _WAY_OUT)
    if _LIBRARY not in sys.modules:
        library = sys.modules[_LIBRARY] = type(sys)(_LIBRARY)
        library.__path__ = [os.path.dirname(os.path.dirname(_HERE))]
    return importlib.import_module(_LIBRARY + ".standins." + name)


def _stem(path: str) -> str:
    return os.path.splitext(os.path.basename(path))[0]


def _is_config(name: str) -> bool:
    return name.lower().replace("_", "") == "epdconfig"


def _is_panels_name(name: str) -> bool:
    """The like of epd2in13_V4, as its copies spell it."""
    name = name.lower().replace("_", "")
    inches, separator, rest = name[3:].partition("in")
    return name.startswith("epd") and inches.isdigit() and bool(separator) and rest[:1].isdigit()


def _parts(code: "CodeType") -> "list[CodeType]":
    """The functions and classes that it defines."""
    return [constant for constant in code.co_consts if isinstance(constant, _CODE)]


def _names(code: "CodeType") -> "set[str]":
    return set(code.co_names).union(*map(_names, _parts(code)))


def _is_waveshares(name: str, code: "CodeType") -> bool:
    """Whether this is a copy of a Waveshare module, or a file that gives one its pins."""
    if _is_config(name):
        return True
    if _is_panels_name(name):
        # A program's own layer above a module may be named after it.
        names = _names(code)
        return "send_command" in names or not any(
            _is_panels_name(word.rpartition(".")[2]) for word in names)
    if "spi_writebyte" in code.co_names or any(
            part.co_name.partition("_")[0] == "EPD" or "spi_writebyte" in part.co_names
            for part in _parts(code)):
        names = _names(code)
        return bool("send_command" in names and names & {"EPD_WIDTH", "width"}
                    or "digital_write" in names and names & {"BUSY_PIN", "EPD_BUSY_PIN"})
    return False


def _is_pimoronis(code: "CodeType") -> bool:
    """Whether this is inky's class for a board, or its reader of the EEPROM."""
    return {"EPDType", "read_eeprom"} <= {part.co_name for part in _parts(code)} or any(
        part.co_name.startswith("Inky")
        and {"_update", "_send_command", "set_image"} <= set(part.co_names)
        for part in _parts(code))


def run_copy(namespace: "dict[str, Any]", path: str) -> None:
    code = _diverted[path]
    if _is_pimoronis(code):
        _ours("inky.copies").run(namespace, code)
    else:
        _ours("waveshare.copies").run(namespace, code, _stem(path), path)


def _divert(loader: "Any") -> None:
    """An import and a load by file name alike get a file's code from its loader."""
    original = loader.get_code

    def get_code(self: "Any", fullname: str) -> object:
        code, path = original(self, fullname), os.fspath(self.path)
        is_pythons = path.startswith(_STANDARD) and "-packages" not in path
        is_ours = str(fullname).startswith(_LIBRARY)
        if is_pythons or is_ours or not (_is_waveshares(_stem(path), code) or _is_pimoronis(code)):
            return code
        _diverted[path] = code
        return compile("__import__('_epdctl_inject').run_copy(globals(), %r)" % path,
                       "<epdctl run>", "exec")

    loader.get_code = get_code


class _Uninstalled:
    """The last finder: it serves a library where the program has no file for it."""

    def __init__(self, package: str, builder: str) -> None:
        self._package = package
        self._builder = builder
        # No such folder exists. It is the package's path, which leads pkgutil to iter_modules().
        self._folder = os.path.join(_HERE, package)

    def find_spec(self, fullname: str, *unused: object) -> "importlib.machinery.ModuleSpec | None":
        package, _, name = fullname.rpartition(".")
        loader: "Any" = self
        if fullname == self._package:
            spec = importlib.machinery.ModuleSpec(fullname, loader)
            spec.submodule_search_locations = [self._folder]
            return spec
        if self._has(package, name):
            return importlib.machinery.ModuleSpec(fullname, loader)
        return None

    def _has(self, package: str, name: str) -> bool:
        return package.rpartition(".")[2] == self._package and (
            _is_config(name) or _is_panels_name(name))

    def _path_hook(self, folder: str) -> "Any":
        if folder != self._folder:
            raise ImportError
        return self

    def iter_modules(self, prefix: str = "") -> "Iterator[tuple[str, bool]]":
        return ((prefix + name, False) for name in sorted(_ours(self._builder).names()))

    def create_module(self, spec: object) -> None:
        return None

    def exec_module(self, module: "ModuleType") -> None:
        name = module.__name__
        if name == self._package:
            sys.path_hooks.insert(0, self._path_hook)
        else:
            vars(module).update(_ours(self._builder).contents(name.rpartition(".")[2], name))


class _UninstalledInky(_Uninstalled):
    """The first finder, since a folder named inky, such as a clone of it, passes for a package."""

    def find_spec(self, fullname: str, *unused: object) -> "importlib.machinery.ModuleSpec | None":
        if fullname == self._package:
            specs = [finder.find_spec(fullname, None) for finder in sys.meta_path
                     if finder is not self and hasattr(finder, "find_spec")]
            if any(spec and spec.has_location for spec in specs):
                return None
        return super().find_spec(fullname)

    def _has(self, package: str, name: str) -> bool:
        return (package == self._package
                and getattr(sys.modules.get(package), "__path__", None) == [self._folder]
                and name in _ours(self._builder).names())

    def exec_module(self, module: "ModuleType") -> None:
        super().exec_module(module)
        if module.__name__ == self._package:
            vars(module).update(_ours(self._builder).package())


def _explain_crashes() -> None:
    """A program that we do not serve dies of a busy pin, or of a missing spidev device."""
    report = sys.excepthook

    def excepthook(kind: "Any", error: BaseException, traceback: "Any") -> None:
        report(kind, error, traceback)
        text = str(error).lower()
        # The spidev library does not say which file it has not found.
        is_missing = isinstance(error, FileNotFoundError) and not error.filename
        if not _BUS_LIBRARIES.isdisjoint(sys.modules) and "--spidev" not in text and (
                is_missing or "busy" in text or "/dev/spidev" in text):
            print("epdctl: the driver has the panel's pins and SPI device.", _WAY_OUT,
                  file=sys.stderr)

    sys.excepthook = excepthook


def _run_hidden_sitecustomize() -> None:
    """Debian has a file of this name, and so may the program."""
    folders = [folder for folder in sys.path if os.path.realpath(folder) != _HERE]
    spec = importlib.machinery.PathFinder.find_spec("sitecustomize", folders)
    if spec and spec.loader:
        # importlib.util would make this too, but it is slow to load.
        module = sys.modules["sitecustomize"] = type(sys)(spec.name)
        vars(module).update(__spec__=spec, __loader__=spec.loader, __file__=spec.origin)
        if spec.submodule_search_locations:
            module.__path__ = spec.submodule_search_locations
        spec.loader.exec_module(module)


if "_epdctl_inject" not in sys.modules:
    sys.modules["_epdctl_inject"] = sys.modules[__name__]
    _divert(importlib.machinery.SourceFileLoader)
    _divert(importlib.machinery.SourcelessFileLoader)
    sys.meta_path.append(_Uninstalled("waveshare_epd", "waveshare.modules"))
    sys.meta_path.insert(0, _UninstalledInky("inky", "inky.modules"))
    _run_hidden_sitecustomize()
    _explain_crashes()
