# SPDX-License-Identifier: GPL-2.0
"""A program's own driver for a backpack, as the libraries are written.

It keeps the datasheet's times, so that it also runs on the bare board.
"""

import fcntl
import importlib
import os
import random
import time

I2C_SLAVE = 0x0703

# RS, R/W, E, the light and DB4 to DB7. An MCP23017's are on port B.
PINS = {"pcf8574": (0, 1, 2, 3, 4, 5, 6, 7),
        "mjkdz": (6, 5, 4, 7, 0, 1, 2, 3),
        "mcp23008": (1, 0, 2, 7, 3, 4, 5, 6),
        "mcp23017": (7, 6, 5, 8, 4, 3, 2, 1)}


class Bus:
    """`how` is write, smbus, smbus2 or rdwr."""

    def __init__(self, how: str, address: int) -> None:
        self.how, self.address = how, address
        if how == "write":
            self.fd = os.open("/dev/i2c-1", os.O_RDWR)
            fcntl.ioctl(self.fd, I2C_SLAVE, address)
        else:
            self.module = importlib.import_module(
                how.replace("rdwr", "smbus2"))
            self.smbus = self.module.SMBus(1)

    def write(self, *data: int) -> None:
        if self.how == "write":
            os.write(self.fd, bytes(data))
        elif self.how == "rdwr":
            self.smbus.i2c_rdwr(self.module.i2c_msg.write(self.address, data))
        elif len(data) == 1:
            self.smbus.write_byte(self.address, *data)
        elif len(data) == 2:
            self.smbus.write_byte_data(self.address, *data)
        else:
            self.smbus.write_i2c_block_data(self.address, data[0], [*data[1:]])

    def read(self, *register: int) -> int:
        if self.how == "write":
            if register:
                self.write(*register)
            return os.read(self.fd, 1)[0]
        if self.how == "rdwr":
            message = self.module.i2c_msg
            answer = message.read(self.address, 1)
            self.smbus.i2c_rdwr(message.write(self.address, register), answer)
            return bytes(answer)[0]
        call = self.smbus.read_byte_data if register else self.smbus.read_byte
        return int(call(self.address, *register))


class Lcd:
    def __init__(self, board: str = "pcf8574", how: str = "write",
                 address: int = 0, start: bool = True) -> None:
        self.bus = Bus(how, address or (0x27 if board == "pcf8574" else 0x20))
        self.board = board
        self.rs, self.rw, self.e, self.lamp, *self.data = (
            1 << pin & 0xff for pin in PINS[board])
        self.lit = True
        bank = {"mcp23008": [0x00], "mcp23017": [0x10]}.get(board, [])
        self.iodir, self.gpio = bank, [start + 0x09 for start in bank]
        if not start:
            return

        # In bank 1 and byte mode, a message stays on one register.
        if board == "mcp23017":
            self.bus.write(0x0a, 0xa0)
            self.bus.write(0x00, 0xbf)
        elif self.iodir:
            self.bus.write(0x05, 0x20)
        else:
            self.bus.write(0xff & ~self.e)
        self.light(True)
        if self.iodir:
            self.bus.write(*self.iodir, 0)
        for nibble in 3, 3, 3, 2:
            self.nibble(nibble, 0)
            time.sleep(0.007)
        self.command(0x28, 0x0c, 0x06, 0x01)

    def put(self, *levels: int) -> None:
        lamp = self.lamp * (self.lit != (self.board == "mjkdz"))
        self.bus.write(*self.gpio, *(level | lamp for level in levels))

    def light(self, lit: bool) -> None:
        self.lit = lit
        self.put(0)
        if self.board == "mcp23017":
            self.bus.write(0x0a, 0x40 * (not lit))

    def nibble(self, value: int, rs: int) -> None:
        lines = rs + sum(line for bit, line in enumerate(self.data)
                         if value >> bit & 1)
        self.put(lines)
        self.put(lines | self.e, lines)

    def command(self, *codes: int, rs: int = 0) -> None:
        for code in codes:
            self.nibble(code >> 4, rs)
            self.nibble(code, rs)
            if not rs and code < 4:
                time.sleep(0.003)

    def text(self, codes: bytes, at: int | None = None) -> None:
        if at is not None:
            self.command(0x80 | at)
        self.command(*codes, rs=self.rs)

    def read(self, ram: bool) -> int:
        lines, value = self.rw + self.rs * ram + sum(self.data), 0
        if self.iodir:
            self.bus.write(*self.iodir, sum(self.data))
        for _ in range(2):
            self.put(lines, lines | self.e)
            levels = self.bus.read(*self.gpio)
            self.put(lines)
            value = value << 4 | sum(1 << bit for bit, line in
                                     enumerate(self.data) if levels & line)
        if self.iodir:
            self.bus.write(*self.iodir, 0)
        return value

    def scramble(self, dice: random.Random, lines: int) -> None:
        """Do one thing of all that the controller can, and print any read."""
        def address() -> int:
            column = dice.choice([0, 1, 19, 38, 39, dice.randrange(40)])
            return 0x80 + column + dice.choice([0, 64 if lines == 2 else 40])

        choice = dice.randrange(10)
        if choice < 4:
            if choice:
                self.command(address())
            self.text(bytes(dice.randrange(dice.choice([16, 256]))
                            for _ in range(dice.randint(1, 4))))
        elif choice == 4:
            self.command(0x40 + dice.choice([0, 63, dice.randrange(64)]))
            self.text(dice.randbytes(3))
            self.command(address())
        elif choice == 5 and self.board != "mcp23008":
            print(self.read(False))
            self.command(dice.choice([address(), 0x40 + dice.randrange(64)]))
            print(self.read(True), self.read(True), self.read(False))
            self.command(address())
        elif choice == 6:
            self.light(dice.random() < 0.5)
        else:
            self.command(dice.choice([1, 2, *range(4, 8), 8, *range(12, 16),
                                      *range(16, 32, 2)]))
