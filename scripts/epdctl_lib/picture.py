# SPDX-License-Identifier: GPL-2.0-only
"""Decode a picture file and fit it to the panel. It stays in colour: inks are the driver's job."""

import io
import os
import stat
import sys
import warnings
from typing import Any, BinaryIO, cast

from PIL import Image, UnidentifiedImageError

from .errors import Exit, Failure, warn

Size = tuple[int, int]

# What a Pi with 512 MB can hold. A JPEG is scaled down while it is decoded, so may be larger.
MAX_BYTES = 128 << 20
MAX_PIXELS = 50_000_000
MAX_JPEG_PIXELS = 250_000_000

_JPEG_MAGIC = b"\xff\xd8\xff"
_OTHER_FORMATS = {b"ftyphei": "HEIC", b"ftypmif1": "HEIF", b"ftypavif": "AVIF", b"%PDF": "PDF",
                  b"%!PS": "PostScript", b"<svg": "SVG", b"<html": "a web page"}
_EXIF_ORIENTATION = 0x0112
_TIFF_BITS_PER_SAMPLE = 258
_LINE_ART_COLOURS = 16

# EXIF orientation -> whether to mirror, and the clockwise turn that follows.
_ORIENTATIONS = {2: (True, 0), 3: (False, 180), 4: (True, 180), 5: (True, 270), 6: (False, 90),
                 7: (True, 90), 8: (False, 270)}


class _Refused(Exception):
    pass


def _open(name: str) -> BinaryIO:
    """A seekable file of bounded size."""
    file: BinaryIO = sys.stdin.buffer if name == "-" else open(name, "rb")
    status = os.fstat(file.fileno())
    size = status.st_size
    if file.isatty():
        raise _Refused("it is a terminal; name a file or pipe one in")
    if name == "-" or not stat.S_ISREG(status.st_mode):
        copy = io.BytesIO()
        while copy.tell() <= MAX_BYTES and (chunk := file.read(1 << 20)):
            copy.write(chunk)
        if name != "-":
            file.close()
        file, size = copy, copy.tell()
        file.seek(0)
    if not 0 < size <= MAX_BYTES:
        file.close()
        raise _Refused(f"it is larger than {MAX_BYTES >> 20} MiB" if size else "it is empty")
    return file


def _unknown_format(head: bytes) -> _Refused:
    for magic, kind in _OTHER_FORMATS.items():
        if magic in head:
            return _Refused(f"it is {kind}, which epdctl cannot read; save it as PNG or JPEG")
    return _Refused("it is not a picture in a format that Pillow knows, or its header is damaged")


def _decode(file: BinaryIO, side: int) -> Image.Image:
    """Decode the first frame, keeping at least `side` pixels each way where it has them."""
    head = file.read(512)
    file.seek(0)
    limit = MAX_JPEG_PIXELS if head.startswith(_JPEG_MAGIC) else MAX_PIXELS
    Image.MAX_IMAGE_PIXELS = limit
    try:
        image = Image.open(file)
        if image.format == "EPS":  # A program, which Pillow would hand to Ghostscript.
            raise _unknown_format(b"%!PS")
        image.draft(image.mode, (side, side))
        image.load()
    except UnidentifiedImageError as error:
        raise _unknown_format(head) from error
    except (Image.DecompressionBombError, Image.DecompressionBombWarning) as error:
        raise _Refused(f"it has more than {limit // 1_000_000} million pixels; "
                       "scale it down first") from error
    return image


def _orientation(image: Image.Image) -> tuple[bool, int]:
    if image.format == "TIFF":  # Pillow has turned it already.
        return False, 0
    try:
        return _ORIENTATIONS.get(image.getexif().get(_EXIF_ORIENTATION, 1), (False, 0))
    except Exception:  # Damaged EXIF data raise almost anything, and the pixels are good.
        warn("ignoring the picture's damaged EXIF data")
        return False, 0


def _eight_bit_grey(image: Image.Image) -> Image.Image:
    """Scale deep greys, which Pillow's own conversion would clip to white."""
    if image.mode.startswith("I;16"):
        bits = getattr(image, "tag_v2", {}).get(_TIFF_BITS_PER_SAMPLE, (16,))[0]
        white = (1 << bits) - 1
        wide = image.convert("I")
    else:
        wide = image
        peak = cast(Any, image).getextrema()[1]
        ranges = (1, 255, 65535) if image.mode == "F" else (65535,)
        white = next((top for top in ranges if peak <= top), peak)
    transparent = image.info.get("transparency")
    if isinstance(transparent, int):
        return wide.point([255 if level == transparent else level >> 8
                           for level in range(1 << 16)], "L")
    return wide.point(lambda level: level * (255 / white) + 0.5).convert("L")


def _opaque(image: Image.Image) -> Image.Image:
    """The picture on white, in a mode that resamples well: L, RGB or CMYK."""
    if image.mode == "F" or image.mode.startswith("I"):
        return _eight_bit_grey(image)
    palette_alpha = image.mode == "P" and getattr(image.palette, "mode", "") == "RGBA"
    if image.mode in ("LA", "PA", "RGBA", "RGBa") or palette_alpha or "transparency" in image.info:
        if image.mode != "RGBA":
            image = image.convert("RGBA")
        paper = Image.new("RGB", image.size, "white")
        paper.paste(image, mask=image)
        return paper
    if image.mode in ("L", "RGB", "CMYK"):
        return image
    return image.convert("L" if image.mode == "1" else "RGB")


def _srgb(image: Image.Image, profile: bytes | None) -> Image.Image:
    if profile and image.mode != "L":
        from PIL import ImageCms
        try:
            managed: Image.Image | None = ImageCms.profileToProfile(
                image, io.BytesIO(profile), ImageCms.createProfile("sRGB"), outputMode="RGB")
            if managed:
                return managed
        except (ImageCms.PyCMSError, ImportError):
            warn("ignoring the picture's colour profile, which cannot be applied")
    return image.convert("RGB")


def _scale(image: Image.Image, size: Size, fit: str) -> Image.Image:
    """Scale and crop about the centre, to at most `size`."""
    ratios = (size[0] / image.width, size[1] / image.height)
    x_scale, y_scale = {"contain": (min(ratios),) * 2, "cover": (max(ratios),) * 2,
                        "stretch": ratios, "none": (1.0, 1.0)}[fit]
    width = min(image.width, max(1, round(size[0] / x_scale)))
    height = min(image.height, max(1, round(size[1] / y_scale)))
    left, top = (image.width - width) // 2, (image.height - height) // 2
    target = (min(size[0], max(1, round(image.width * x_scale))),
              min(size[1], max(1, round(image.height * y_scale))))
    # Smoothing would give an enlarged QR code or icon grey edges, and the driver would dither them.
    line_art = min(x_scale, y_scale) >= 1 and image.getcolors(_LINE_ART_COLOURS)
    method = Image.Resampling.NEAREST if line_art else Image.Resampling.LANCZOS
    return image.resize(target, method, (left, top, left + width, top + height), reducing_gap=3)


def _fit(file: BinaryIO, size: Size, fit: str, rotate: int) -> Image.Image:
    source = _decode(file, sys.maxsize if fit == "none" else max(size))
    mirror, turn = _orientation(source)
    turn = (turn + rotate) % 360
    # Scale first, so that the other steps work on few pixels.
    image = _scale(_opaque(source), (size[1], size[0]) if turn % 180 else size, fit)
    image = _srgb(image, source.info.get("icc_profile"))
    if mirror:
        image = image.transpose(Image.Transpose.FLIP_LEFT_RIGHT)
    image = image.rotate(-turn, expand=True)
    frame = Image.new("RGB", size, "white")
    frame.paste(image, ((size[0] - image.width) // 2, (size[1] - image.height) // 2))
    return frame


def load(name: str, size: Size, fit: str = "contain", rotate: int = 0) -> Image.Image:
    """The file, or standard input for "-", as an RGB picture of exactly `size`."""
    try:
        with _open(name) as file, warnings.catch_warnings():
            warnings.simplefilter("ignore")
            warnings.simplefilter("error", Image.DecompressionBombWarning)
            return _fit(file, size, fit, rotate)
    except _Refused as error:
        reason = str(error)
    except MemoryError:
        reason = "there is not enough memory to decode it; scale it down first"
    except Exception as error:  # Pillow's decoders have no common exception for bad data.
        reason = getattr(error, "strerror", None) or f"it is damaged ({error})"
    raise Failure(Exit.BAD_PICTURE,
                  f"cannot show {'standard input' if name == '-' else name}: {reason}")


def xrgb(image: Image.Image) -> bytes:
    return bytes(image.tobytes("raw", "BGRX"))
