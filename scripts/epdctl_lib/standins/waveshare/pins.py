# SPDX-License-Identifier: GPL-2.0-only
"""The stand-in for epdconfig. The driver has the pins: BUSY reads idle, and no write gets out."""

import time

from . import wires

RST_PIN = 17
DC_PIN = 25
CS_PIN = 8
BUSY_PIN = 24
PWR_PIN = 18
MOSI_PIN = 10
SCLK_PIN = 11


def module_init(cleanup: bool = False) -> int:
    return 0


def module_exit(cleanup: bool = False) -> None:
    pass


def digital_write(pin: int, value: int) -> None:
    if pin == DC_PIN:
        wires.BUS.is_data = bool(value)
    elif pin == RST_PIN and not value:
        wires.BUS.reset()


def digital_read(pin: int) -> int:
    return wires.BUS.busy_level() if pin == BUSY_PIN else 0


def delay_ms(delaytime: float) -> None:
    time.sleep(delaytime / 1000)


def DEV_SPI_write(data: int) -> None:
    wires.BUS.write([data], "DEV_SPI_write")


def DEV_SPI_read() -> int:
    """The 4.2" (B) V2 reads the status register, and takes 1 for a Solomon controller."""
    return int(wires.BUS.vendor == "solomon")


def spi_writebyte(data: list[int]) -> None:
    wires.BUS.write(data, "spi_writebyte")


spi_writebyte2 = DEV_SPI_nwrite = spi_writebyte
SPI = wires.SpiDev()
