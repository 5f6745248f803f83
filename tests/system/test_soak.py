# SPDX-License-Identifier: GPL-2.0-only
"""Random drawing, settings, sleep and faults. SOAK_FRAMES and SOAK_SEED change the run."""

import collections
import os
import random
import time

import pytest

import cards
import kms
from panels import COLOUR, ULTRACHIP, card, inks_of
from rig.board import suspend

FRAMES = int(os.environ.get("SOAK_FRAMES", 400))
SEED = int(os.environ.get("SOAK_SEED", 1))
CURSOR = (8, 8, 16, 24)
# These blink for as long as the soak runs: where, and for how many tenths of a second on and off.
CARETS = {(26, 10, 28, 22): (8, 4), (70, 60, 78, 76): (2, 2), (96, 150, 104, 152): (5, 5)}
RIGS = [("waa0154", "", "after-partial=swap"),
        ("waa0420", "read-back,power-gpio=18", "after-partial=keep reset-loses-ram"),
        ("gdey0213b74", "three-line", "after-partial=copy no-busy-irq busy-delay-ms=10"),
        ("waa0213", "", "max-transfer=64 reset-hang-ms=5"),
        ("waveshare-2in9d", "read-back,power-gpio=18", "no-busy-irq"),
        ("waveshare-2in13g", "power-gpio=18", "")]
SHARES = {name: 1 / len(RIGS) for name, _, _ in RIGS}
# A run of a chosen length gives each other UltraChip and colour panel a short turn: most are large.
if "SOAK_FRAMES" in os.environ:
    RIGS += [(name, "rotate=0", "") for name in [*ULTRACHIP, *COLOUR] if name not in SHARES]


class Soak:
    """Frames are in pure inks, so under every setting the glass must equal the last one."""

    def __init__(self, panel, name, generator):
        self.panel, self.name, self.random = panel, name, generator
        self.inks = inks_of(name)
        self.image = card(name)
        self.drm = self.buffer = None
        self.counts = collections.Counter()
        # After a loss of power that the driver cannot see, only a full refresh is owed.
        self.spoilt = False
        self.tenths = 0
        self.send()

    def sleep(self, seconds):
        for _ in range(int(seconds * 10)):
            time.sleep(0.1)
            self.tenths += 1
            for box, (on, off) in CARETS.items():
                if self.tenths % (on + off) in (0, on):
                    self.image.paste(self.inks[self.tenths % (on + off) == on], box)
                    self.patch(box)
        time.sleep(seconds % 0.1)

    def patch(self, box):
        if self.drm:
            self.drm.dirty(self.buffer, [self.buffer.draw(self.image.crop(box), box[:2])])
        else:
            with cards.Framebuffer(self.panel.fb) as fb:
                fb.write(self.image.crop(box), box[:2])

    def send(self):
        if self.drm:
            self.drm.dirty(self.buffer, [self.buffer.draw(self.image)])
        else:
            self.random.choice([cards.write, cards.poke])(self.panel.fb, self.image)
        self.counts["frames"] += 1

    def draw_small(self):
        x, y = (self.random.randrange(side - 1) for side in self.image.size)
        self.image.paste(self.random.choice(self.inks),
                         (x, y, x + self.random.randint(1, 60), y + self.random.randint(1, 60)))
        self.send()

    def draw_large(self):
        self.image = card(self.name, self.random.randrange(1000))
        self.send()

    def blink(self):
        for step in range(self.random.randint(3, 8)):
            self.image.paste(self.inks[step % 2], CURSOR)
            self.send()
            self.sleep(0.2)

    def change_client(self):
        if self.drm:
            self.close()
            self.send()
        else:
            self.drm = kms.Card(self.panel.card)
            self.buffer = self.drm.show(self.image, self.random.choice([kms.XRGB8888, kms.RGB565]))

    def change_setting(self):
        name, values = self.random.choice([
            ("refresh_mode", self.panel.get("refresh_modes").split()),
            ("dither", ["auto", "none", "ordered", "diffusion"]), ("tone", [-60, 0, 60]),
            ("ghost_limit", [0, 5, 50]), ("min_interval_ms", [0, 0, 4000]),
            ("sleep_delay_ms", [0, 200, 3000]), ("full_refresh_interval_s", [0, 60, 86400]),
            ("cleaning", ["auto"]), ("booster_hold", ["auto", "auto", "off"]),
            ("saturation", [-60, 0, 60] if self.name in COLOUR else [0]),
            ("border", ["white", "black"]), ("refresh", [1])])
        time.sleep(0.1)
        self.panel.set(name, self.random.choice(values))

    def pause(self):
        self.sleep(self.random.choice([0.001, 0.03, 0.1, 0.4, 1, 4, 30]))

    def break_something(self):
        fault = self.random.choice(["busy-stuck", "no-panel", "spi-dead", "power-loss",
                                    f"spi-error={self.random.randint(1, 40)}"])
        self.spoilt |= fault in ("power-loss", "no-panel")
        self.panel.fault(fault)
        for _ in range(self.random.randint(1, 3)):
            self.draw_small()
            self.pause()
        self.panel.fault("clear")
        self.counts["faults"] += 1

    def settle(self):
        """Blink on until the driver has had nothing to do for longer than it holds an area."""
        calm = 0
        for _ in range(2000):
            self.sleep(0.5)
            calm = calm + 1 if self.panel.get("state") in ("idle", "asleep") else 0
            if calm > 6:
                return
        raise AssertionError("the carets keep the panel busy")

    def check(self):
        if self.spoilt:
            time.sleep(70)
            self.panel.set("refresh", 1)
            self.spoilt = False
        self.settle()
        glass = self.panel.glass()
        for box in CARETS:
            glass.paste(self.image.crop(box), box)
        cards.assert_same(glass, self.image)
        assert not self.panel.status()["high_voltage"]
        self.counts["checks"] += 1

    def finish(self):
        """The carets stop, and must land with no further help."""
        self.check()
        time.sleep(200)
        cards.assert_same(self.panel.glass(), self.image)

    def close(self):
        if self.drm:
            self.drm.close()
        self.drm = None


@pytest.mark.parametrize("name, params, traits", RIGS, ids=[rig[0] for rig in RIGS])
def test_soak(board, name, params, traits):
    panel = board.attach(name, params, traits.split())
    panel.write("trace", "off")
    soak = Soak(panel, name, random.Random(f"{SEED} {name}"))
    weights = {soak.draw_small: 30, soak.draw_large: 6, soak.blink: 2, soak.change_client: 4,
               soak.change_setting: 12, soak.pause: 25, suspend: 1, soak.break_something: 4,
               soak.check: 16}
    try:
        while soak.counts["frames"] < FRAMES * SHARES.get(name, 1 / 50):
            soak.random.choices(list(weights), list(weights.values()))[0]()
        soak.finish()
    finally:
        soak.close()
    print(f"\n{name}: {dict(soak.counts)}, refreshes {dict(collections.Counter(panel.kinds()))},"
          f" {panel.get('failures')} failed attempts")
