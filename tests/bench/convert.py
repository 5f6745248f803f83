# SPDX-License-Identifier: GPL-2.0-only
"""Speed and memory of the conversion to ink.

Instructions are counted under qemu-user, and the rest is measured in the simulator's plain
kernel. Fails if a target is missed.
"""
import json
import shutil
import sys
import tempfile
from pathlib import Path

from rig import build
from support import guest

build.need("kmod", "python3-numpy", "python3-pil", "python3-scipy")

from convert_count import Counter  # noqa: E402
from support import picture_samples as samples  # noqa: E402
from support import picture_themes as themes  # noqa: E402
from support.picture_driver import COLOUR_INKS, DRIVER  # noqa: E402

HERE = Path(__file__).resolve().parent
SIZE = (960, 680)
# In times of drm_fb_xrgb8888_to_mono()
TARGETS = {"none": None, "ordered": 0.7, "diffusion": 2.5}
# In times of the same dither, upright and with one plane
EXTRAS = {"90": 1.5, "180": 1.5, "270": 1.5, "red": 2, "red+invert": None, "gray": None}
PARTS = ("quarter", "16x16")
# For auto: instructions a pixel in two inks, and how many times that with red
INSTRUCTIONS, WITH_RED = {"ARMv6": 400, "arm64": 200}, 1.5
IN_COLOUR = {"ARMv6": 800}
COUNTED_SIZE = (400, 300)
# For auto: a change of 16x16 pixels, in percent of a whole frame of SIZE
EDIT_PERCENT = 4
# Bytes a pixel, and bytes beside those
MEMORY, MEMORY_IN_COLOUR = (8, 65536), (10, 131072)

TIME_EACH_FRAME = """
insmod epd-convert.ko
for frame in *.frame; do
    cat $frame >/sys/kernel/debug/epd-convert/frame
    cat /sys/kernel/debug/epd-convert/times >${frame%.*}.times
done"""


def frames(size):
    colours = [samples.BLACK, samples.BLACK, (0x80, 0x80, 0x80), (0, 0, 0xFF), (0xFF, 0, 0)]
    words = samples.WORDS.encode() * 3
    themed = themes.buttons(themes.STYLES["Common"], size)[0]
    return {
        "photograph": samples.photograph("astronaut", size),
        "text": samples.text_page([(11 + n % 18, colours[n % 5]) for n in range(34)], size),
        "themed": themed,
        "JPEG": samples.jpeg(themed, 80),
        "console": samples.console([[(words[n:], samples.CONSOLE_COLOURS[1 + n % 15])]
                                    for n in range(43)], size),
    }


def in_guest(parts, command, realtime=False):
    result = guest.run(parts, command, realtime=realtime, timeout=900)
    if result.status != 0 or result.warnings:
        sys.exit("\n".join([*result.log[-40:], result.error, "The simulator's run failed"]))


def measure_times(parts, folder):
    """Return nanoseconds, by frame and then by (dither, variant)."""
    source = shutil.copytree(HERE / "convert_module", folder / "module")
    shutil.copytree(DRIVER / "render", source / "render")
    shutil.copy(DRIVER / "ssd16xx_compat.h", source)
    (source / "hw").mkdir()
    shutil.copy(DRIVER / "hw/ssd16xx_inks.h", source / "hw")
    shutil.copy(build.modules("benchmark", source, parts.kernel) / "epd-convert.ko", folder)
    pictures = frames(SIZE)
    for name, picture in pictures.items():
        (folder / f"{name}.frame").write_bytes(picture.tobytes("raw", "BGRX"))

    in_guest(parts, ["sh", "-ec", f'cd "$0"{TIME_EACH_FRAME}', str(folder)], realtime=True)
    return {name: {(dither, variant): int(time) for dither, variant, time
                   in map(str.split, (folder / f"{name}.times").read_text().splitlines())}
            for name in pictures}


def row(name, figures, target=None, digits=2):
    met = target is None or max(figures) <= target
    verdict = "" if target is None else f"   target {target}: {'met' if met else 'MISSED'}"
    print(f"  {name:40}" + "".join(f"{figure:12.{digits}f}" for figure in figures) + verdict)
    return met


def heading(title, columns):
    print(f"\n{title:42}" + "".join(f"{name:>12}" for name in columns))


def instructions(folder):
    small, large = frames(COUNTED_SIZE), frames(SIZE)
    for processor, most in INSTRUCTIONS.items():
        counter = Counter(processor, folder)
        heading(f"{processor}: instructions a pixel, 400x300", small)
        for dither, inks, target in [
                ("ordered", "bw", None), ("diffusion", "bw", None), ("auto", "bw", most),
                ("auto", "gray", most), ("auto", "red", most * WITH_RED),
                ("auto", "yellow", most * WITH_RED), ("ordered", "spectra6", None),
                ("diffusion", "spectra6", None),
                *(("auto", inks, IN_COLOUR.get(processor)) for inks in COLOUR_INKS)]:
            yield row(f"{dither}, {inks}",
                      [counter.count(frame, dither, inks).frame / (frame.width * frame.height)
                       for frame in small.values()], target, digits=0)
        counts = [counter.count(frame, "auto", "bw") for frame in large.values()]
        yield row("auto, 16x16 in % of 960x680", [100 * edit / whole for whole, edit in counts],
                  EDIT_PERCENT, digits=1)


def speed(times):
    def ratios(case, base):
        return [frame[case] / frame[base] for frame in times.values()]

    helper = ("helper", "plain")
    heading("960x680 to one plane, best time", times)
    row("drm_fb_xrgb8888_to_mono, ms", [frame[helper] / 1e6 for frame in times.values()])
    for dither, target in TARGETS.items():
        yield row(f"{dither}, in times of that", ratios((dither, "plain"), helper), target)

    heading("In times of the same dither, plain", times)
    for dither in TARGETS:
        for variant, target in EXTRAS.items():
            yield row(f"{dither}, {variant}", ratios((dither, variant), (dither, "plain")), target)

    heading("Damage, in times of the whole frame", times)
    for dither in TARGETS:
        for part in PARTS:
            row(f"{dither}, {part}", ratios((dither, part), (dither, "plain")), digits=4)


def memory(parts, folder):
    in_guest(parts, ["/usr/bin/python3", "-Bc", "import convert_memory, sys; "
                     "convert_memory.report(sys.argv[1])", str(folder / "memory")])
    print(f"\n{'Memory':30}{'KiB kept':>10}{'limit':>8}{'bytes/pixel':>13}"
          f"{'worker runs':>13}{'allocations':>13}")
    for name, figures in json.loads((folder / "memory").read_text()).items():
        inks, pixels, kept, allocations, runs = figures
        each, beside = MEMORY_IN_COLOUR if inks in COLOUR_INKS else MEMORY
        limit = each * pixels + beside
        met = pixels < kept < limit and runs and not allocations
        print(f"  {name:28}{kept // 1024:10}{limit // 1024:8}{kept / pixels:13.2f}"
              f"{runs:13}{allocations:13}   {'met' if met else 'MISSED'}")
        yield met


def main():
    parts = build.parts("plain")
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        verdicts = [*instructions(folder), *speed(measure_times(parts, folder)),
                    *memory(parts, folder)]
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    sys.exit(main())
