# SPDX-License-Identifier: GPL-2.0-only
"""A throw-away Debian system: an overlay mount on a cached base that has a kernel and headers."""

import hashlib
import os
import shutil
import subprocess
from pathlib import Path

import pytest

TOP = Path(__file__).resolve().parents[2]
CACHE = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "ssd16xx-epd"
SUITE = os.environ.get("DEBIAN_SUITE", "bookworm")


def output(*command, **options):
    return subprocess.run(command, check=True, stdout=subprocess.PIPE, text=True,
                          **options).stdout.strip()


FLAVOUR = output("dpkg", "--print-architecture").replace("armhf", "armmp")


class Root:
    def __init__(self, path):
        self.path, self.flavour = path, FLAVOUR
        self.kernel, = os.listdir(path / "usr/lib/modules")

    def __truediv__(self, name):
        return self.path / name

    def run(self, script, succeeds=True):
        result = subprocess.run(
            ["chroot", self.path, "sh", "-ec", script], stdin=subprocess.DEVNULL, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, timeout=1800,
            env={"PATH": "/usr/sbin:/usr/bin", "HOME": "/root", "LC_ALL": "C.UTF-8",
                 "DEBIAN_FRONTEND": "noninteractive"})
        assert (result.returncode == 0) == succeeds, result.stdout
        return result.stdout

    def leftovers(self):
        return self.run("find /boot /etc /usr /var/lib -name '*ssd16xx*' -o -name 'epd-*' "
                        "-o -name 'epdctl*'").split()


@pytest.fixture(scope="session")
def base():
    """What Raspberry Pi OS comes with, and none of our dependencies."""
    options = (
        "--include=git,make,kmod,python3,initramfs-tools,plymouth,"
        f"linux-image-{FLAVOUR},linux-headers-{FLAVOUR}",
        # An initramfs with few modules is quick to make.
        '--essential-hook=mkdir -p "$1/etc/initramfs-tools/conf.d" && printf '
        '"MODULES=list\\nCOMPRESS=gzip\\nCOMPRESSLEVEL=1\\n" >"$1/etc/initramfs-tools/conf.d/test"')
    path = CACHE / f"install-{SUITE}-{hashlib.sha256(repr(options).encode()).hexdigest()[:8]}"
    if not path.exists():
        part = path.with_suffix(".part")
        shutil.rmtree(part, ignore_errors=True)
        CACHE.mkdir(parents=True, exist_ok=True)
        output("mmdebstrap", "--variant=apt", "--mode=root", *options, SUITE, part,
               output(TOP / "scripts/dev/debian-mirror"))
        part.rename(path)
    return path


@pytest.fixture(scope="session")
def repository(tmp_path_factory):
    """The work tree as a repository of its own, so that uncommitted changes are tested too."""
    path = tmp_path_factory.mktemp("repository")
    for name in output("git", "ls-files", "-co", "--exclude-standard", cwd=TOP).splitlines():
        if (TOP / name).is_file():
            (path / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy(TOP / name, path / name)
    output("git", "init", "-q", "-b", "main", cwd=path)
    output("git", "add", ".", cwd=path)
    output("git", "-c", "user.name=test", "-c", "user.email=test@localhost", "commit", "-qm",
           "Snapshot", cwd=path)
    return path


@pytest.fixture
def root(base, repository, tmp_path):
    path, upper, work = (tmp_path / name for name in ("root", "upper", "work"))
    for directory in path, upper, work:
        directory.mkdir(mode=0o755)
    output("mount", "-t", "overlay", "overlay", path,
           "-o", f"lowerdir={base},upperdir={upper},workdir={work}")
    try:
        output("mount", "-t", "proc", "proc", path / "proc")
        shutil.copytree(repository / ".git", path / "srv/driver.git")
        (path / "boot/firmware").mkdir()
        output("mount", "-t", "tmpfs", "boot", path / "boot/firmware")
        (path / "boot/firmware/overlays").mkdir()
        (path / "boot/firmware/overlays/other.dtbo").write_text("not ours")
        (path / "boot/firmware/config.txt").write_text("dtparam=audio=on\n")

        # Programs must take the root's kernel for the running one, and not the host's.
        system = Root(path)
        (path / "usr/bin/uname").rename(path / "usr/bin/uname.real")
        (path / "usr/bin/uname").write_text(
            f'#!/bin/sh\n[ "$1" = -r ] && exec echo {system.kernel}\nexec uname.real "$@"\n')
        (path / "usr/bin/uname").chmod(0o755)
        yield system
    finally:
        output("umount", "--recursive", path)
        shutil.rmtree(upper)


@pytest.fixture
def build_deb(root, repository, tmp_path):
    source = shutil.copytree(repository, tmp_path / "source")

    def build(version):
        subprocess.run(["make", "deb", f"PACKAGE_VERSION={version}", f"BUILD={root / 'srv'}"],
                       cwd=source, check=True)
        return f"/srv/ssd16xx-epd-dkms_{version}_all.deb"

    build.source = source
    return build
