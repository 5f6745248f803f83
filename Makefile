# SPDX-License-Identifier: GPL-2.0-only

# MODULE_VERSION in the driver repeats this.
PACKAGE_VERSION := 1.3.0

KDIR ?= /lib/modules/$(shell uname -r)/build
BUILD := build
DRIVER := drivers/gpu/drm/ssd16xx-epd
SUITES := system cross host lint kunit

.PHONY: all module overlays demo htmldocs lint cross test test-all bench soak deb install \
	uninstall clean help python

all: module overlays

# Before 6.13, kbuild can only write beside the sources, so it is given links to them.
module:
	@scripts/package/check-headers "$(KDIR)"
	@mkdir -p $(BUILD)/module
	@find $(BUILD)/module -xtype l -delete
	@cp -rsf "$(CURDIR)/$(DRIVER)/." $(BUILD)/module
	$(MAKE) -C "$(KDIR)" M="$(abspath $(BUILD))/module" CONFIG_DRM_SSD16XX_EPD=m modules
	@cp $(BUILD)/module/ssd16xx-epd.ko $(BUILD)

overlays:
	scripts/build-overlays $(BUILD)/overlays

# make exports what is set on its command line, so the shell sees IMAGE with any quotes in it.
demo:
	@scripts/sim/demo $(BUILD) "$$PANEL" "$$IMAGE"

htmldocs:
	@scripts/dev/build-manual $(BUILD)/html
	@echo "The manual is in $(BUILD)/html/index.html"

lint:
	@scripts/dev/lint $(FILES)

cross:
	@scripts/dev/cross-build $(KERNELS)

# The test runners are Python programs, and so cannot install it themselves.
python:
	@scripts/need python3

test: python
	@scripts/dev/run-suites $(BUILD)/test $(SUITES)

test-all: python
	@scripts/dev/run-suites $(BUILD)/test pi $(SUITES) wear colour newest programs install

bench: python
	@set -e; for bench in $$(grep -l '^if __name__' tests/bench/*.py); do \
		PYTHONPATH=$(CURDIR)/tests:$(CURDIR)/scripts:$(CURDIR)/scripts/sim \
			/usr/bin/python3 -B $$bench || \
			status=1; \
	done; exit $${status:-0}

soak: python
	SOAK_FRAMES=$${SOAK_FRAMES:-10000} tests/run system -k soak -s

deb:
	@scripts/package/build-deb $(PACKAGE_VERSION) $(BUILD)

install:
	@scripts/package/install $(PACKAGE_VERSION)

uninstall:
	apt-get -y purge ssd16xx-epd-dkms

clean:
	rm -rf build

help:
	@echo 'Building:'
	@echo '  all        - The module and the overlays, in build/ (default)'
	@echo '  module     - The module; KDIR=DIR names the kernel to build for'
	@echo '  overlays   - The device tree overlays'
	@echo '  deb        - The DKMS package'
	@echo '  htmldocs   - The manual, in build/html/'
	@echo '  clean      - Remove build/'
	@echo ''
	@echo 'Installing, as root:'
	@echo '  install    - Build the package and install it'
	@echo '  uninstall  - Remove it'
	@echo ''
	@echo 'Without a panel (these install the Debian packages that they need):'
	@echo '  demo       - Draw a photograph in the simulator; PANEL=NAME IMAGE=FILE'
	@echo '  test       - lint, cross, and the KUnit, host and system tests; SUITES="NAME..."'
	@echo '  test-all   - Also long runs, the newest kernel, real programs, installing and a Pi'
	@echo '  lint       - Linters, mypy and the manual; FILES="FILE..."'
	@echo '  cross      - W=1 builds for each supported kernel, and sparse; KERNELS="NAME..."'
	@echo '  bench      - Picture quality, speed, latency and flashing against their targets'
	@echo '  soak       - Random drawing and faults; SOAK_FRAMES=N SOAK_SEED=N'
