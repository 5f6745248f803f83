# SPDX-License-Identifier: GPL-2.0-only
"""Build the shipped overlays, and apply parameters as the Raspberry Pi's firmware does.

Only the kinds of override that the overlays use are known; any other raises OverlayError.
"""

import re
import subprocess
from collections.abc import Iterator, Sequence
from pathlib import Path

from . import fdt

_TOP = Path(__file__).resolve().parents[3]
_ACTIVE, _DORMANT = "__overlay__", "__dormant__"
# The label of a cell that refers to a node of the overlay itself.
_LOCAL = ""
_WORDS = {"y": 1, "yes": 1, "on": 1, "true": 1, "down": 1, "up": 2,
          "n": 0, "no": 0, "off": 0, "false": 0}
_TARGET = re.compile(r"(?P<name>[^.;:#?!\[{=]+)(?::(?P<offset>\d+)|(?P<flag>\?))?"
                     r"(?:=(?P<literal>.*)|\{(?P<table>.*)\})?")


class OverlayError(Exception):
    """An overlay cannot be built, or does not take a parameter or its value."""


def names() -> list[str]:
    """The panels that have an overlay."""
    return sorted(source.name.removeprefix("epd-").removesuffix("-overlay.dts")
                  for source in (_TOP / "dts").glob("epd-*-overlay.dts"))


def build(name: str, out_dir: Path) -> Path:
    """Compile dts/epd-NAME-overlay.dts, and return the path of the result."""
    if name not in names():
        raise OverlayError(f"unknown panel '{name}'; choose from: {', '.join(names())}")
    result = subprocess.run([_TOP / "scripts/build-overlays", out_dir, name],
                            capture_output=True, text=True)
    if result.returncode:
        raise OverlayError(f"cannot build the overlay for {name}: {result.stderr.strip()}")
    return out_dir / f"epd-{name}.dtbo"


def split(words: str) -> list[tuple[str, str]]:
    """The parameters in a list such as "touch,rotate=90"."""
    return [(key, value if equals else "true")
            for key, equals, value in (word.partition("=") for word in words.split(",") if word)]


def parameters(dtbo: bytes) -> list[str]:
    return list(_Overlay(dtbo).overrides.properties)


def apply_parameters(dtbo: bytes, params: Sequence[tuple[str, str]]) -> bytes:
    """Return a plain overlay, for fdtoverlay or the kernel."""
    overlay = _Overlay(dtbo)
    for name, value in params:
        if name not in overlay.overrides.properties:
            choices = ", ".join(sorted(overlay.overrides.properties))
            raise OverlayError(f"unknown parameter '{name}'; choose from: {choices}")
        try:
            overlay.apply(name, value)
        except ValueError as error:
            raise OverlayError(f"{name}={value}: {error}") from None
    return overlay.finish()


def _number(value: str) -> int:
    """As strtoull() reads it in base 0, or one of the firmware's words."""
    if value in _WORDS:
        return _WORDS[value]
    match = re.fullmatch(r"\s*([+-]?)(?:(0[xX][0-9a-fA-F]+)|(0[0-7]*)|([1-9][0-9]*))", value or "0")
    if not match:
        raise ValueError("the value must be a number, on or off")
    sign, hexadecimal, octal, decimal = match.groups()
    number = int(hexadecimal or octal or decimal, 16 if hexadecimal else 8 if octal else 10)
    if number >= 2**64:
        return 2**64 - 1
    return -number if sign == "-" else number


def _look_up(table: str, key: str) -> str:
    """In a table such as a=1,b='x,y',=2, the empty key gives the default."""
    entries: dict[str, str] = {
        name: value.strip("'")
        for name, value in re.findall(r"([^=,]*)=('[^']*'|[^,]*)", table)}
    if key not in entries and "" not in entries:
        raise ValueError(f"choose from: {', '.join(entries)}")
    return entries[key if key in entries else ""]


class _Overlay:
    """An overlay whose references stay with their cells while nodes are renamed and merged."""

    def __init__(self, dtbo: bytes) -> None:
        try:
            self.root = fdt.load(dtbo)
        except ValueError as error:
            raise OverlayError(str(error)) from None
        self.overrides = self.root.make_child("__overrides__")
        self.phandles = {fdt.to_cells(node.properties["phandle"])[0]: node
                         for path, node in self.root.walk() if "phandle" in node.properties}
        # For each node and property: the label that the cell at each offset refers to.
        self.labels: dict[tuple[fdt.Node, str], dict[int, str]] = {}

        nodes = dict(self.root.walk())
        for label, places in self.root.make_child("__fixups__").properties.items():
            for place in fdt.to_strings(places):
                path, name, offset = place.split(":")
                self.labels_of(nodes[path], name)[int(offset)] = label
        for path, mirror in self.root.make_child("__local_fixups__").walk():
            for name, offsets in mirror.properties.items():
                self.labels_of(nodes[path], name).update(
                    dict.fromkeys(fdt.to_cells(offsets), _LOCAL))

    def labels_of(self, node: fdt.Node, name: str) -> dict[int, str]:
        return self.labels.setdefault((node, name), {})

    def targets(self, parameter: str) -> Iterator[tuple[int, str, str | None]]:
        """Each phandle and what to do there, with the label of a literal cell."""
        data = self.overrides.properties[parameter]
        at = 0
        while at < len(data):
            phandle, = fdt.to_cells(data[at:at + 4])
            end = data.index(0, at + 4)
            target, label = data[at + 4:end].decode(), None
            at = end + 1
            if re.search(r":\d+=$", target):
                target += str(fdt.to_cells(data[at:at + 4])[0])
                label = self.labels_of(self.overrides, parameter).get(at)
                at += 4
            yield phandle, target, label

    def apply(self, parameter: str, given: str) -> None:
        for phandle, target, label in self.targets(parameter):
            if not phandle:
                self.switch_fragments(target, given)
                continue

            match = _TARGET.fullmatch(target)
            if not match or phandle not in self.phandles or match["literal"] == "":
                raise ValueError(f"the override '{target}' is not supported")
            node, name = self.phandles[phandle], match["name"]
            value = _look_up(match["table"], given) if match["table"] else match["literal"] or given
            if match["offset"]:
                self.set_cell(node, name, int(match["offset"]), _number(value), label)
            elif match["flag"]:
                node.properties.pop(name, None)
                if _number(value):
                    node.properties[name] = b""
            elif name == "name":
                node.name = value
            else:
                node.properties[name] = fdt.strings(value)

    def set_cell(self, node: fdt.Node, name: str, offset: int, value: int,
                 label: str | None) -> None:
        old = node.properties.get(name, b"").ljust(offset + 4, b"\0")
        node.properties[name] = old[:offset] + fdt.cells(value) + old[offset + 4:]
        self.labels_of(node, name).pop(offset, None)
        if label is not None:
            self.labels_of(node, name)[offset] = label
        if name == "reg" and not offset:
            node.name = re.sub("@.*", f"@{value % 2**32:x}", node.name)

    def switch_fragments(self, switches: str, value: str) -> None:
        try:
            on = bool(_number(value))
        except ValueError:
            on = True  # Here the firmware takes any other word as true.
        for kind, number in re.findall(r"([-+=!])(\d+)", switches):
            fragment = self.root.child(f"fragment@{number}")
            if fragment is None:
                raise ValueError(f"there is no fragment {number}")
            active = {"+": True, "-": False, "=": on, "!": not on}[kind]
            fragment.children[0].name = _ACTIVE if active else _DORMANT

    def merge(self, source: fdt.Node, target: fdt.Node) -> None:
        for name, value in source.properties.items():
            target.properties[name] = value
            self.labels[target, name] = self.labels_of(source, name)
        for child in source.children:
            self.merge(child, target.make_child(child.name))

    def finish(self) -> bytes:
        """Fold in the fragments that patch the overlay itself, and keep the rest that are on."""
        result = fdt.Node("", self.root.properties)
        for fragment in self.root.children:
            content = fragment.child(_ACTIVE)
            if content is None or not fragment.name.startswith("fragment@"):
                continue
            content.properties.pop("phandle", None)
            if self.labels_of(fragment, "target").get(0) == _LOCAL:
                self.merge(content, self.phandles[fdt.to_cells(fragment.properties["target"])[0]])
            else:
                result.children.append(fragment)

        # Labels stay private, as in the firmware, so that two panels' do not clash.
        fixups, local_fixups = fdt.Node("__fixups__"), fdt.Node("__local_fixups__")
        for path, node in result.walk():
            for name in node.properties:
                for offset, label in self.labels_of(node, name).items():
                    if label == _LOCAL:
                        holder, key, entry = local_fixups, name, fdt.cells(offset)
                        for part in path.split("/")[1:]:
                            holder = holder.make_child(part)
                    else:
                        holder, key, entry = fixups, label, fdt.strings(f"{path}:{name}:{offset}")
                    holder.properties[key] = holder.properties.get(key, b"") + entry
        result.children += [fixups, local_fixups]
        return fdt.dump(result)
