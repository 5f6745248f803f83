# SPDX-License-Identifier: GPL-2.0-only
"""The package and the build scripts, as far as they can be tested without installing."""

import os
import re
import shutil
import subprocess

import pytest

from rig.build import TOP, need


def run(*command, **options):
    return subprocess.run(command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True,
                          **options)


def write_script(path, body):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(f"#!/bin/sh\n{body}\n")
    path.chmod(0o755)


@pytest.fixture(scope="module")
def deb(tmp_path_factory):
    out = tmp_path_factory.mktemp("deb")
    subprocess.run(["make", "deb", f"BUILD={out}"], cwd=TOP, check=True)
    path, = out.glob("ssd16xx-epd-dkms_*_all.deb")
    return path


def test_lintian_finds_nothing(deb):
    need("lintian")
    result = run("lintian", "--allow-root", "--pedantic", "--display-info", deb)
    assert (result.returncode, result.stdout) == (0, "")


def test_the_packaged_epdctl_runs_and_each_of_its_panels_has_an_overlay(deb, tmp_path):
    subprocess.run(["dpkg-deb", "-x", deb, tmp_path], check=True)
    listing = run(tmp_path / "usr/bin/epdctl", "panels", check=True).stdout.split()
    packaged = {path.stem.removeprefix("epd-")
                for path in tmp_path.glob("usr/share/ssd16xx-epd/overlays/*.dtbo")}
    assert len(packaged) == len(list(TOP.glob("dts/*-overlay.dts")))
    assert packaged <= set(listing)
    assert not (tmp_path / "boot").exists()


def test_the_package_has_the_whole_library_driver_and_manual(deb, tmp_path):
    subprocess.run(["dpkg-deb", "-x", deb, tmp_path], check=True)
    version = deb.name.split("_")[1]
    assert run(tmp_path / "usr/bin/epdctl", "--version").stdout == f"epdctl {version}\n"
    assert run(tmp_path / "usr/bin/epd-waveform", "--help").returncode == 0

    for source, target, left_out in [
            ("scripts/epdctl_lib", "share/ssd16xx-epd/epdctl_lib", "$^"),
            ("drivers/gpu/drm/ssd16xx-epd", f"src/ssd16xx-epd-{version}", r"tests/|Kconfig|\."),
            ("Documentation", "share/doc/ssd16xx-epd-dkms", r"ABI/|devicetree/|.*\.(1|py)$")]:
        for name in run("git", "ls-files", cwd=TOP / source, check=True).stdout.split():
            ours, shipped = TOP / source / name, tmp_path / "usr" / target / name
            if not re.match(left_out, name):
                assert shipped.read_bytes() == ours.read_bytes()
                assert os.access(shipped, os.X_OK) == os.access(ours, os.X_OK)


def test_udev_opens_exactly_the_writable_attributes_to_the_video_group():
    abi = (TOP / "Documentation/ABI/testing/sysfs-driver-ssd16xx-epd").read_text()
    writable = {name for entry in abi.split("\n\n") if re.search(r"\((RW|WO)\)", entry)
                for name in re.findall(r"What:.*/(\w+)", entry)}
    rules = (TOP / "scripts/package/72-ssd16xx-epd.rules").read_text()
    assert set(re.findall(r"\w+", re.search(r"set -- ([^&]*)", rules)[1])) == writable


def test_a_wrong_kdir_is_named(tmp_path):
    result = run("make", f"KDIR={tmp_path}", cwd=TOP)
    assert result.returncode != 0 and f"KDIR={tmp_path} holds no kernel headers" in result.stdout


def test_the_demo_names_a_missing_image(tmp_path):
    result = run("make", "demo", "IMAGE=Bob's cat.jpg", f"BUILD={tmp_path}", cwd=TOP)
    assert result.returncode != 0 and "IMAGE=Bob's cat.jpg is not a file" in result.stdout


@pytest.mark.parametrize("second, total", [
    ("echo 3 passed, 0 failed", "5 passed, 0 failed"),
    ("echo 3 passed, 2 failed; exit 1", "5 passed, 2 failed"),
    ("echo 3 passed, 0 failed; exit 1", "5 passed, 1 failed"),
    ("echo 0 passed, 0 failed", "2 passed, 1 failed"),
    ("echo no total", "2 passed, 1 failed"),
])
def test_suites_add_up_and_one_that_breaks_down_fails_the_run(tmp_path, second, total):
    write_script(tmp_path / "scripts/dev/lint", "echo 2 passed, 0 failed")
    write_script(tmp_path / "scripts/dev/cross-build", second)
    runner = shutil.copy(TOP / "scripts/dev/run-suites", tmp_path / "scripts/dev")
    result = run(runner, tmp_path / "logs", "lint", "cross")
    assert result.stdout.splitlines()[-1] == total
    assert (result.returncode == 0) == total.endswith(" 0 failed")


@pytest.mark.parametrize("name, text", [
    ("page.md", "[a](here.rst#top) [b](https://example.org/)\n![c](gone.png)"),
    ("page.html", '<a href="here.rst"><a href="https://example.org/">\n<img src="gone.png">'),
])
def test_only_links_to_missing_files_are_reported(tmp_path, name, text):
    (tmp_path / "here.rst").touch()
    (tmp_path / name).write_text(text)
    result = run(TOP / "scripts/dev/check-links", name, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (1, f"{name}:2: broken link to gone.png\n")
