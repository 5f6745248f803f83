# SPDX-License-Identifier: GPL-2.0-only
"""Inside the simulator: what the driver allocates, from the kernel's own tracepoints."""
import json
import os
import random
import re
import time
from pathlib import Path

from rig import board, model, overlay

TRACING = Path("/sys/kernel/tracing")
ALLOCATIONS = ("kmem:kmalloc", "kmem:kmem_cache_alloc", "kmem:mm_page_alloc")


def _traced(action, *events):
    model.write(TRACING / "buffer_size_kb", "16384")
    (TRACING / "trace").write_text("")
    (TRACING / "set_event").write_text("\n".join(events) + "\n")
    action()
    (TRACING / "set_event").write_text("")
    return [line for line in (TRACING / "trace").read_text().splitlines() if line[0] != "#"]


def _kept_by_probe(panel):
    """Count all that kmalloc gave, the DRM core's share too, and the driver's vmalloc areas."""
    panel.unbind()
    kept = {}
    for line in _traced(panel.bind, "kmem:kmalloc", "kmem:kfree"):
        pointer, size = re.search(r"ptr=(\S+)(?:.* bytes_alloc=(\d+))?", line).groups()
        kept[pointer] = 0 if "[epd_model]" in line else int(size or 0)
    areas = re.findall(r" (?:ssd16xx|\w*kvmalloc).* pages=(\d+)",
                       Path("/proc/vmallocinfo").read_text())
    return sum(kept.values()) + sum(map(int, areas)) * os.sysconf("SC_PAGESIZE")


def _allocations_in_worker(panel, pixels):
    """Return how many there were over four frames, and how often the worker ran."""
    def draw():
        for seed in range(4):
            panel.fb.write_bytes(random.Random(seed).randbytes(4 * (pixels >> 3 * seed)))
            panel.wait()

    # Probe starts the worker, and the trace must not begin in the middle of that run.
    time.sleep(10)
    working, count, runs = set(), 0, 0
    for line in _traced(draw, *ALLOCATIONS, "workqueue:workqueue_execute_start",
                        "workqueue:workqueue_execute_end"):
        task = re.search(r"-(\d+) +\[", line)[1]
        if "workqueue_execute_start" in line and "ssd16xx_worker" in line:
            working.add(task)
            runs += 1
        elif "workqueue_execute_end" in line:
            working.discard(task)
        elif task in working and "[epd_model]" not in line:
            count += 1
    return count, runs


def report(output):
    """Write the figures for every overlay that needs no parameters."""
    model.write(TRACING / "options/hash-ptr", "0")
    board.insmod(os.environ["EPD_SIM_MODULE"])
    figures = {}
    for name in sorted(set(overlay.names()) - {"generic", "waveshare-3in7"}):
        bench = board.Board()
        panel = bench.attach(name)
        panel.write("trace", "off")
        width, height = panel.glass().size
        kept = _kept_by_probe(panel)
        figures[name] = (panel.get("inks"), width * height, kept,
                         *_allocations_in_worker(panel, width * height))
        if problems := bench.close():
            raise RuntimeError("\n".join(problems))
    Path(output).write_text(json.dumps(figures))
