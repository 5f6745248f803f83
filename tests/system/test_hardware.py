# SPDX-License-Identifier: GPL-2.0-only
"""Three-line SPI, reading back, temperature, border and VCOM."""

import time

import pytest

import cards
from panels import MONO, card, commands, last_data, messages, show, touch_up
from rig import model
from test_faults import assert_fails, assert_recovers

CARD = card("waa0154")


def temperature(panel):
    return int(next(panel.sysfs.glob("hwmon/hwmon*/temp1_input")).read_text())


@pytest.mark.parametrize("host", [[], ["nine-bit-words"], ["max-transfer=64"]],
                         ids=["8-bit", "9-bit", "short"])
@pytest.mark.parametrize("name", ["waa0154", "gdey0213b74"])
def test_three_lines_carry_what_four_do(board, name, host):
    four = board.attach(name, "spi1-0,reset-gpio=5,dc-gpio=6,busy-gpio=13")
    three = board.attach(name, "three-line", host)
    streams = []
    for panel in (four, three):
        assert panel.reaches("asleep")
        panel.write("trace", "clear")
        touch_up(panel, show(panel, card(name)))
        streams.append("".join(f" {e.argument}:" if e.name == "CMD" else e.argument
                               for e in panel.trace() if e.name in ("CMD", "DATA")))
    assert streams[0] == streams[1]


@pytest.mark.parametrize("name", ["waa0213", "waa0420", "waa1330"])
def test_three_lines_work_on_the_other_panels(board, name):
    show(board.attach(name, "three-line"), card(name))


def test_without_read_back_nothing_is_read(board):
    panel = board.attach("waa0154")
    show(panel, CARD)
    assert panel.status()["max_read_hz"] == 0
    assert not (panel.sysfs / "hwmon").exists() and not (panel.sysfs / "user_id").exists()
    assert panel.get("temperature_status") == "unknown"


@pytest.mark.parametrize("name", MONO)
def test_the_otp_identity_is_read_slowly(board, name):
    panel = board.attach(name, "read-back,verify-ram", ["strict"])
    touch_up(panel, show(panel, card(name)))
    status = panel.status()
    assert panel.get("user_id") == status["user_id"]
    assert panel.get("waveform_version") == status["waveform_version"]
    assert int(panel.get("vcom_mv")) == -abs(status["factory_vcom_mv"])
    assert 0 < status["max_read_hz"] <= 2500000 < status["max_write_hz"]
    assert panel.get("resends") == "0"
    # The SSD1683 defines no lower level of detection, and two more bytes for reading RAM.
    assert last_data(panel, "15") == "04"
    assert last_data(panel, "41") == ("010816" if name == "waa0420" else "01")


@pytest.mark.parametrize("name, step", [("waa0154", 62.5), ("gdey0213b74", 62.5),
                                        ("waa0420", 1000), ("waveshare-4in26", 62.5)])
def test_hwmon_gives_the_panels_temperature(board, name, step):
    panel = board.attach(name, "read-back")
    for degrees in (23, 31.25, -7.5):
        panel.fault(f"temperature={int(degrees * 1000)}")
        time.sleep(65)
        assert abs(temperature(panel) - degrees * 1000) < step
    assert panel.refreshes() == []
    assert panel.reaches("asleep") and panel.status()["asleep"]


@pytest.mark.parametrize("name", ["waa0154", "waa0420"])
def test_hwmon_never_gives_a_fast_refreshs_false_value(board, name):
    panel = board.attach(name, "read-back,refresh-mode=fast", ["temperature=21000"])
    show(panel, card(name))
    cards.write(panel.fb, card(name, 1))
    for _ in range(30):
        time.sleep(0.15)
        assert temperature(panel) == 21000
    assert panel.kinds() == ["full", "fast"]


def test_polling_hwmon_keeps_no_panel_awake_and_ignores_the_zone(board):
    model.write(model.ROOT / "thermal", "12000")
    panel = board.attach("waa0154", "read-back,thermal-zone=air-thermal", ["temperature=21000"])
    show(panel, CARD)
    for _ in range(10):
        time.sleep(0.7)
        assert temperature(panel) == 21000
    assert panel.status()["asleep"]


@pytest.mark.parametrize("params, host", [("three-line", ["nine-bit-words"]),
                                          ("", ["max-transfer=64"])])
def test_reading_back_works_on_other_hosts(board, params, host):
    panel = board.attach("waa0154", f"read-back,verify-ram,{params}", ["temperature=19000", *host])
    show(panel, CARD)
    assert temperature(panel) == 19000 and messages(board) == []


def test_three_lines_on_an_8_bit_host_draw_without_reading(board):
    panel = board.attach("waa0154", "read-back,three-line")
    show(panel, CARD)
    assert panel.status()["max_read_hz"] == 0 and "ignoring spi-3wire" in messages(board)[0]


def test_a_board_that_cannot_answer_still_draws(board):
    panel = board.attach("waa0154", "read-back,verify-ram", ["no-read-back"])
    touch_up(panel, show(panel, CARD))
    assert len(messages(board)) == 1 and "does not answer" in messages(board)[0]
    with pytest.raises(OSError):
        temperature(panel)


@pytest.mark.parametrize("name", ["waa0154", "waa0213", "waa0420", "waveshare-4in26"])
def test_a_corrupted_plane_is_sent_again(board, name):
    panel = board.attach(name, "read-back,verify-ram", ["corrupt-ram=2"])
    show(panel, card(name))
    assert panel.get("resends") == "2" and len(panel.refreshes()) == 1


def test_the_check_of_ram_is_opt_in(board):
    panel = board.attach("waa0154", "read-back")
    show(panel, CARD)
    assert "27" not in commands(panel)


def test_a_bad_cable_is_named_and_spoils_no_picture(board):
    panel = board.attach("waa0154", "read-back,verify-ram")
    show(panel, CARD)
    panel.fault("corrupt-ram=1000")
    cards.write(panel.fb, card("waa0154", 1))
    assert_fails(panel, "ram-mismatch")
    cards.assert_same(panel.glass(), CARD)
    panel.fault("clear")
    assert_recovers(panel, card("waa0154", 1))


@pytest.mark.parametrize("name", ["waa0154", "waa0420"])
@pytest.mark.parametrize("params, degrees", [("", 20), ("temperature-sensor=external", 30),
                                             ("thermal-zone=air-thermal", 12)])
def test_the_chosen_sensor_picks_the_waveform(board, name, params, degrees):
    model.write(model.ROOT / "thermal", "12000")
    panel = board.attach(name, params, ["temperature=20000", "external-temperature=30000"])
    touch_up(panel, show(panel, card(name)))
    assert [refresh["temperature"] for refresh in panel.refreshes()] == [degrees * 1000] * 2


def test_a_hot_zone_never_picks_the_fast_or_grey_waveform(board):
    model.write(model.ROOT / "thermal", "90000")
    panel = board.attach("waa0420", "thermal-zone=air-thermal")
    show(panel, card("waa0420"))
    assert panel.kinds() == ["full"] and panel.get("temperature_status") == "hot"


def test_a_failing_zone_gives_way_to_the_panels_sensor(board):
    model.write(model.ROOT / "thermal", "fail")
    panel = board.attach("waa0154", "thermal-zone=air-thermal", ["temperature=20000"])
    touch_up(panel, show(panel, CARD))
    model.write(model.ROOT / "thermal", "25000")
    assert panel.refreshes()[-1]["temperature"] == 20000
    assert len(messages(board)) == 1 and "air-thermal" in messages(board)[0]


@pytest.mark.parametrize("params", ["read-back", "thermal-zone=air-thermal"])
def test_the_cold_is_reported_and_makes_fast_full(board, params):
    panel = board.attach("waa0154", f"refresh-mode=fast,{params}")
    image, seen = CARD, []
    for step, degrees in enumerate([20, 20, 5, -3, -4, 20, 55]):
        model.write(model.ROOT / "thermal", str(degrees * 1000))
        panel.fault(f"temperature={degrees * 1000}")
        image = touch_up(panel, image, step)
        seen.append(panel.get("temperature_status"))
    assert seen == ["ok", "ok", "ok", "cold", "cold", "ok", "hot"]
    assert panel.kinds()[:6] == ["full", "fast", "full", "full", "full", "fast"]
    assert [line.split(":")[0] for line in messages(board)] == ["too cold", "too hot"]


@pytest.mark.parametrize("name, colour", [
    *((name, "black") for name in [*MONO, "waa0213", "gdey042z98", "waa1330"]),
    *((name, "red") for name in ["waa0213", "gdey042z98", "waa1330"])])
def test_the_border_takes_its_colour(board, name, colour):
    panel = board.attach(name, f"border={colour}")
    panel.write("trace", "off")
    image = show(panel, card(name))
    image.paste(cards.BLACK, (8, 8, 24, 24))
    show(panel, image)
    assert panel.status()["border"] == colour
    panel.set("border", "white")
    panel.wait()
    assert panel.status()["border"] == "white"
    cards.assert_same(panel.glass(), image)


@pytest.mark.parametrize("mode", ["full", "fast", "partial", "gray"])
def test_vcom_is_overridden_in_every_mode(board, mode):
    panel = board.attach("waa0420", f"vcom-mv=1725,refresh-mode={mode}")
    touch_up(panel, show(panel, card("waa0420")))
    assert panel.kinds()[-1] == mode
    assert {abs(refresh["vcom_mv"]) for refresh in panel.refreshes()} == {1725}
