# SPDX-License-Identifier: GPL-2.0-only
"""Every installed kernel gets the module, and no initramfs keeps one."""

import os
import subprocess
from pathlib import Path

import pytest

RELEASE_1_0 = "dfb80aa"


@pytest.fixture
def old_deb(root, tmp_path):
    archive = subprocess.run(["git", "archive", "--prefix=old/", RELEASE_1_0], check=True,
                             cwd=Path(__file__).parents[2], stdout=subprocess.PIPE).stdout
    subprocess.run(["tar", "-x", "-C", tmp_path], input=archive, check=True)
    subprocess.run(["make", "deb", f"BUILD={root / 'srv'}"], cwd=tmp_path / "old", check=True)
    return "/srv/ssd16xx-epd-dkms_1.0.0_all.deb"


def attach_panel(root):
    """Show MODULES=dep and Plymouth's hook what they see on a Pi with a panel."""
    root.run("""
        echo MODULES=dep >>/etc/initramfs-tools/conf.d/test
        cd /sys
        mkdir -p module/ssd16xx_epd devices/spi0.0/driver devices/spi0.0/fb0 \\
            devices/spi0.0/card0 class/graphics class/drm
        echo spi:waa0420 >devices/spi0.0/modalias
        ln -s /sys/module/ssd16xx_epd devices/spi0.0/driver/module
        ln -s .. devices/spi0.0/card0/device
        ln -s /sys/devices/spi0.0/fb0 class/graphics
        ln -s /sys/devices/spi0.0/card0 class/drm

        # MODULES=dep wants to find a disk for the root, unless it is on ubifs.
        mkdir /run/proc
        mount -t proc proc /run/proc
        mount -t tmpfs proc /proc
        ln -s /run/proc/self /run/proc/cpuinfo /run/proc/version /proc
        echo "ubi0 / ubifs rw 0 0" >/proc/mounts""")


def holds_module(root, kernel):
    return "/ssd16xx-epd.ko" in root.run(f"lsinitramfs /boot/initrd.img-{kernel}")


def test_all_kernels_get_the_module_and_no_initramfs_keeps_it(root, old_deb, build_deb):
    root.run("apt-get update && apt-get -y --no-install-recommends install dkms "
             f"linux-image-rt-{root.flavour} linux-headers-rt-{root.flavour}")
    # Debian 13 has DKMS build for all kernels by itself, but the package must not count on that.
    root.run("rm -f /etc/dkms/framework.conf.d/autoinstall_all_kernels.conf")
    # As on a Pi 4, the kernel that runs is the one that DKMS takes for the newest.
    other, running = (name.removeprefix("config-")
                      for name in root.run("cd /boot && echo config-*").split())
    root.run(f"sed -i s/{root.kernel}/{running}/ /usr/bin/uname")
    root.run(f"apt-get -y --no-install-recommends install {old_deb}")
    assert other not in root.run("dkms status")

    attach_panel(root)
    root.run(f"update-initramfs -u -k {running}")
    assert holds_module(root, running)

    root.run(f"apt-get -y install {build_deb('1.1')}")
    for kernel in other, running:
        assert root.run(f"dkms status -k {kernel}").endswith(": installed\n")
    assert not holds_module(root, running)
    # The display's other drivers are still wanted, so the hooks did see the panel.
    assert "drm_shmem_helper" in root.run(f"lsinitramfs /boot/initrd.img-{running}")

    root.run("echo ssd16xx-epd >>/etc/initramfs-tools/modules && update-initramfs -u -k all")
    assert holds_module(root, other) and holds_module(root, running)
    root.run("apt-get -y purge ssd16xx-epd-dkms")
    assert not any(holds_module(root, kernel) for kernel in os.listdir(root / "usr/lib/modules"))
    assert root.leftovers() == []
