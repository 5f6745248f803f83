# SPDX-License-Identifier: GPL-2.0-only
"""How much of an interface's text Tesseract can read on the glass."""
import os
import subprocess
import tempfile
from pathlib import Path

import numpy as np
from PIL import Image

from rig.build import need
from support.picture_themes import Label

ZOOM, MARGIN = 3, 16


def _edits(wanted: str, read: str) -> int:
    """Return Levenshtein's distance."""
    costs = np.add.outer(np.arange(len(wanted) + 1), np.arange(len(read) + 1))
    for i, j in np.ndindex(len(wanted), len(read)):
        costs[i + 1, j + 1] = min(costs[i, j] + (wanted[i] != read[j]),
                                  costs[i, j + 1] + 1, costs[i + 1, j] + 1)
    return int(costs[-1, -1])


def _page(glass: Image.Image, label: Label) -> Image.Image:
    """Return the label alone, enlarged and dark on light."""
    part = glass.crop(label.box).convert("L")
    grey = np.asarray(part.resize((ZOOM * part.width, ZOOM * part.height),
                                  Image.Resampling.BICUBIC))
    return Image.fromarray(np.pad(~grey if label.light else grey, MARGIN, constant_values=255))


def legibility(glass: Image.Image, labels: list[Label]) -> float:
    """Return the characters that are read rightly, in percent. Each edit costs one."""
    need("tesseract-ocr", "tesseract-ocr-eng")
    with tempfile.TemporaryDirectory() as folder:
        names = [f"{number}.png" for number in range(len(labels))]
        for name, label in zip(names, labels):
            _page(glass, label).save(Path(folder, name))
        Path(folder, "pages").write_text("\n".join(names))
        output = subprocess.run(["tesseract", "pages", "stdout", "--psm", "7"], cwd=folder,
                                env={**os.environ, "OMP_THREAD_LIMIT": "1"}, check=True,
                                capture_output=True, text=True).stdout

    wrong = sum(min(_edits(label.text, read.strip()), len(label.text))
                for label, read in zip(labels, output.split("\f"), strict=True))
    return 100 - 100 * wrong / sum(len(label.text) for label in labels)
