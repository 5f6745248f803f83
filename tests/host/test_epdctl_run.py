# SPDX-License-Identifier: GPL-2.0-only
"""How epdctl run starts a program: statuses, signals, sudo, and the imports that it diverts."""

import os
import py_compile
import signal
import subprocess
import sys
import venv

import pytest

from epdctl_lib.panels.lookup import PANELS
from epdctl_lib.standins.waveshare import calls, catalog
from support.epdctl import SCRIPT

DEVICE = "sys/bus/spi/drivers/ssd16xx-epd/spi0.0"
MAIN = (f"import sys; sys.path.insert(0, {str(SCRIPT.parent)!r}); from epdctl_lib.cli import main; "
        "sys.exit(main(sys.argv[2:], sys.argv[1]))")
# What stays between a program and its caller while the panel is lent.
SUPERVISOR = f"""import os, sys; sys.path.insert(0, {str(SCRIPT.parent)!r})
from epdctl_lib.commands.run.supervisor import Supervisor, pass_on
with Supervisor() as parent:
    status = parent.run(sys.argv[1:], os.environ)
sys.exit(pass_on(status))
"""
COPY = """import epdconfig
EPD_WIDTH, EPD_HEIGHT = %d, %d
class EPD:
    def send_command(self, command): epdconfig.spi_writebyte([command])
"""
CONFIG = """import gpiozero, spidev
BUSY_PIN = 24
spi, busy = spidev.SpiDev(0, 0), gpiozero.Button(BUSY_PIN)
def digital_write(pin, value): pass
def digital_read(pin): return busy.value
def spi_writebyte(data): spi.writebytes(data)
"""
# The libraries as they are beside the driver.
HARDWARE = {"spidev.py": "raise OSError('no /dev/spidev0.0')",
            "gpiozero.py": "def Button(pin):\n assert pin > 25, 'GPIO busy'\n return f'real {pin}'",
            "RPi/GPIO.py": "setmode = setup = output = cleanup = input = print"}
DESCRIBE = "print(m.EPD_WIDTH, m.EPD_HEIGHT, m.epdconfig.digital_read(m.epdconfig.BUSY_PIN))"


class Bench:
    """A machine whose one panel is a folder of plain files."""

    def __init__(self, root):
        self.root = root
        self.write(f"{DEVICE}/panel", "waveshare-2in13-v4\n")
        for name, text in HARDWARE.items():
            self.write(name, text)

    def write(self, name, text):
        path = self.root / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(text)
        path.chmod(0o755)
        return path

    def start(self, *command, options=(), supervised=False, **variables):
        parent = [SUPERVISOR] if supervised else [MAIN, self.root, "run", *options, "--"]
        return subprocess.Popen(
            [sys.executable, "-c", *parent, *command],
            cwd=self.root, env={**os.environ, **variables}, stdin=subprocess.PIPE, text=True,
            stdout=subprocess.PIPE, stderr=subprocess.STDOUT, start_new_session=True)

    def run(self, *command, **options):
        process = self.start(*command, **options)
        output = process.communicate()[0]
        return process.returncode, output.strip()


@pytest.fixture
def bench(tmp_path):
    return Bench(tmp_path)


@pytest.mark.parametrize("end, status", [("exit 0", 0), ("exit 42", 42), ("kill $$", -15),
                                         ("kill -KILL $$", -9), ("kill -PIPE $$", -13)])
@pytest.mark.parametrize("supervised", [False, True])
def test_the_status_is_the_programs(bench, end, status, supervised):
    assert bench.run("sh", "-c", end, supervised=supervised) == (status, "")


def test_a_program_that_cannot_start_is_named(bench):
    assert bench.run("absent") == (127, "epdctl: cannot run absent: No such file or directory")
    assert bench.run("/dev/null")[0] == 126
    assert bench.run("true", options=["-d", "spi9.9"])[0] == 3


# It counts the signals that come before a later one, which is relayed after any duplicate.
COUNTER = """
import signal, sys
wanted = {int(sys.argv[1]), signal.SIGUSR2}
signal.pthread_sigmask(signal.SIG_BLOCK, wanted)
print("ready", flush=True)
while (number := signal.sigwait(wanted)) != signal.SIGUSR2:
    print("signal", flush=True)
print("done", flush=True)
sys.exit(len(signal.sigpending()))
"""


@pytest.mark.parametrize("send, number", [(os.kill, signal.SIGTERM), (os.kill, signal.SIGHUP),
                                          (os.killpg, signal.SIGINT), (os.killpg, signal.SIGHUP)])
@pytest.mark.parametrize("supervised", [False, True])
def test_a_signal_reaches_the_program_once_whoever_is_sent_it(bench, send, number, supervised):
    process = bench.start(sys.executable, "-c", COUNTER, str(int(number)), supervised=supervised)
    assert process.stdout.readline() == "ready\n"
    send(process.pid, number)
    assert process.stdout.readline() == "signal\n"
    process.send_signal(signal.SIGUSR2)
    assert (process.communicate()[0], process.returncode) == ("done\n", 0)


@pytest.mark.parametrize("copy, program", [
    (None, "from waveshare_epd import epd2in13_V4 as m, epdconfig; epdconfig.module_exit()"),
    ("waveshare_epd/epd2in13_V4.py", "import waveshare_epd.epd2in13_V4 as m"),
    ("app/hw/v4/epd2in13V4.py", "from app.hw.v4 import epd2in13V4 as m"),
    ("drivers/epd_2_in_13_inch.py", "from drivers import epd_2_in_13_inch as m"),
    ("lib/epd2in13_V4.py", "import sys; sys.path += ['lib']; import epdconfig, epd2in13_V4 as m"),
    ("lib/epd2in13_V4.py", "from importlib.util import *; "
     "s = spec_from_file_location('panel', 'lib/epd2in13_V4.py'); m = module_from_spec(s); "
     "s.loader.exec_module(m)"),
], ids=["uninstalled", "installed", "private-package", "renamed", "folder", "by-path"])
def test_every_way_to_a_module_leads_to_ours(bench, copy, program):
    if copy:
        bench.write(copy, COPY % (122, 250))
        bench.write("epdconfig.py", CONFIG)
    assert bench.run(sys.executable, "-c", f"{program}; {DESCRIBE}; m.EPD._epdctl_calls") == \
        (0, "122 250 0")


def test_the_stand_ins_can_be_listed(bench):
    program = ("import pkgutil, waveshare_epd as w\n"
               "for each in pkgutil.walk_packages(w.__path__, 'waveshare_epd.'):\n"
               " __import__(each.name); print(each.name.partition('.')[2])")
    names = sorted(["epdconfig", *(row.name for row in catalog.MODULES)])
    assert bench.run(sys.executable, "-c", program) == (0, "\n".join(names))


@pytest.mark.parametrize("name, text, program", [
    ("epd4in26", "import lgpio_that_claims_the_pins\nclass EPD: pass", "m.EPD.display"),
    ("epdconfig", "raise OSError('GPIO busy')", "m.BUSY_PIN"),
    ("epdconfig", "def module_init(): raise OSError('GPIO busy')", "assert m.module_init() == 0"),
])
def test_a_copy_that_cannot_run_is_replaced_but_not_in_silence(bench, name, text, program):
    bench.write(f"{name}.py", text)
    status, output = bench.run(sys.executable, "-c", f"import {name} as m; {program}")
    assert status == 0 and f"{name}.py does not run" in output and "--spidev" in output


def test_a_board_that_epdconfig_does_not_know_is_no_fault(bench):
    bench.write("epdconfig.py", "class JetsonNano:\n def __init__(self): raise RuntimeError\n"
                "implementation = JetsonNano()")
    assert bench.run(sys.executable, "-c", "import epdconfig as m; print(m.DC_PIN)") == (0, "25")


@pytest.mark.parametrize("name, text, output", [
    ("epdconfig", CONFIG + "print(gpiozero.Button(27))", "real 27"),
    ("epdconfig", "from gpiozero import Button\nEPD_BUSY_PIN = 27\nprint(Button(27).value)", "0"),
    ("epdconfig", "import RPi.GPIO as G\nG.setup(17, G.OUT); G.setup([25, 22], G.OUT)\n"
     "G.output(17, 1); G.output(22, 1); assert G.input(24) == 0; G.cleanup([17, 22])",
     "22 0\n22 1\n[22]"),
    ("device", "class Pi:\n BUSY_PIN = 24\n def digital_write(self): pass\n"
     " def spi_writebyte(self): pass\n"
     " def __init__(self): import gpiozero; print(gpiozero.Button(24).value)\nPi()", "0"),
], ids=["touch", "rewired", "RPi.GPIO", "renamed"])
def test_only_the_panels_pins_lead_nowhere(bench, name, text, output):
    bench.write(f"{name}.py", text)
    assert bench.run(sys.executable, "-c", f"import {name}") == (0, output)


@pytest.mark.parametrize("name, text", [
    ("epd2in13v2", "from waveshare_epd import epd2in13_V2\nclass EPD: pass"),
    ("image_file", "EPD_WIDTH = 800\nclass EPD:\n def display(self, image): pass"),
    ("lcdconfig", "def digital_write(): pass\ndef spi_writebyte(): pass"),
], ids=["layer", "no-controller", "lcd"])
def test_a_file_that_only_resembles_a_copy_gets_the_real_libraries(bench, name, text):
    bench.write(f"{name}.py", f"{text}\nimport spidev")
    assert bench.run(sys.executable, "-c", f"import {name}")[1].endswith("no /dev/spidev0.0")


@pytest.mark.parametrize("library, error, told", [
    ("RPi.GPIO", "Exception('GPIO busy')", True), ("RPi.GPIO", "OSError(2, 'No such file')", True),
    ("RPi.GPIO", "OSError(2, 'No such file', 'font.ttf')", False), ("os", "OSError('busy')", False),
])
def test_a_program_that_dies_of_the_drivers_pins_is_told_the_way_out(bench, library, error, told):
    status, output = bench.run(sys.executable, "-c", f"import {library}; raise {error}")
    assert (status, "Traceback" in output, "run --spidev" in output) == (1, True, told)


def test_a_compiled_copy_is_diverted_in_a_virtual_environment(bench):
    venv.create(bench.root / "venv")
    bench.write("epdconfig.py", CONFIG)
    py_compile.compile(bench.write("source.py", COPY % (800, 480)), bench.root / "epd4in26.pyc")
    bench.write("start", f". venv/bin/activate; exec python -c 'import epd4in26 as m; {DESCRIBE}'")
    assert bench.run("sh", "start") == (0, "800 480 0")


def test_the_programs_own_modules_are_left_alone(bench):
    bench.write("own/sitecustomize.py", "print('customized')")
    bench.write("own/epd2in13_V4.py", "from waveshare_epd.epd2in13_V4 import EPD\nprint('wrapper')")
    bench.write("own/epdinfo.py", "print('other')")
    # epdctl's own interpreter is the first to be customized.
    assert bench.run(sys.executable, "-c", "import epd2in13_V4, epdinfo",
                     PYTHONPATH="own") == (0, "customized\ncustomized\nwrapper\nother")


# It shows what it is asked to run. Its sudoers allows all but what $FORBIDDEN names.
SUDO = """#!/bin/sh
[ "$2" != -l ] || exec test "${3##*/}" != "$FORBIDDEN"
echo "$@"
"""


@pytest.mark.parametrize("command, forbidden, asked", [
    ("sudo clock", "", "EPDCTL clock"),
    ("sudo -Eu pi --preserve-env=A B=1 python3 -u a.py", "",
     "-Eu pi --preserve-env=A B=1 EPDCTL python3 -u a.py"),
    ("sudo -v", "", "-v"),
    ("env sudo -- /usr/bin/python3.11 a.py", "", "-- EPDCTL /usr/bin/python3.11 a.py"),
    ("env sudo bin/sudo", "", "EPDCTL bin/sudo"),
    ("env sudo ls /", "", "ls /"),
    ("env sudo python3 a.py", "epdctl", "python3 a.py"),
])
def test_sudo_is_given_epdctl_to_run_where_python_may_follow(bench, command, forbidden, asked):
    path = f"{bench.write('bin/sudo', SUDO).parent}:{os.environ['PATH']}"
    assert bench.run(*command.split(), options=["-d", "spi0.0"], PATH=path, FORBIDDEN=forbidden) \
        == (0, asked.replace("EPDCTL", f"{SCRIPT} run --device spi0.0 --"))


def test_the_wish_for_originals_gets_past_sudo(bench):
    path = f"{bench.write('bin/sudo', SUDO).parent}:{os.environ['PATH']}"
    assert bench.run("env", "sudo", "python3", options=["--original"], PATH=path) == (
        0, f"{SCRIPT} run --original -- python3")


@pytest.mark.parametrize("name", ["inky.py", "inky/__init__.py"])
def test_a_programs_own_file_named_inky_is_left_alone(bench, name):
    bench.write(name, "class Inky:\n def set_image(self): pass\nprint('own')")
    assert bench.run(sys.executable, "-c", "import inky") == (0, "own")


def test_every_waveshare_panel_has_a_module_and_every_method_a_meaning():
    modules = {panel.module for panel in PANELS.values() if panel.name.startswith("waveshare")}
    assert sorted(modules) == sorted(row.name for row in catalog.MODULES)
    names = {name for row in catalog.MODULES for name in row.signatures()}
    assert {name for name in names if calls.bare_meaning(name) is calls.refuse_raw} == {
        "send_command", "send_data", "send_data2"}
