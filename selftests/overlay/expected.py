# SPDX-License-Identifier: GPL-2.0
"""What each overlay adds to a Pi's tree, and what each parameter changes.

A key is a property of the panel's node, or "/path:property". A value is a
string in quotes, a list of cells in which a path stands for its phandle, or
None for a property that is absent.
"""

from collections.abc import Iterator, Mapping

Changes = Mapping[str, str | None]

GPIO = "/soc/gpio@7e200000"
PWM = "/soc/pwm@7e20c000"
I2C0 = "/soc/i2c@7e205000"
I2C1 = "/soc/i2c@7e804000"
EXPANDER = f"{I2C1}/gpio@27"

BACKPACK = "hd44780-pcf8574"
GRAPHIC = "ks0108-gpio"

# The node, its GPIO controller, and the lines of data, RS and E
PANELS = {
    "hd44780-gpio": ("char-lcd", GPIO, (6, 13, 19, 26), 20, 21),
    "hd44780-gpio-8bit": ("char-lcd-8bit", GPIO,
                          (18, 5, 12, 16, 6, 13, 19, 26), 20, 21),
    BACKPACK: ("char-lcd-i2c", EXPANDER, (4, 5, 6, 7), 0, 2),
    GRAPHIC: ("graphic-lcd", GPIO, (4, 17, 27, 22, 10, 9, 11, 25), 23, 24),
}


def lines(chip: str, *numbers: int, low: bool = False) -> str:
    return " ".join(f"{chip} {number} {int(low)}" for number in numbers)


def inside(path: str, changes: Changes) -> Changes:
    return {key if ":" in key else f"{path}:{key}": value
            for key, value in changes.items()}


def expander(path: str, address: int) -> Changes:
    return inside(path, {"compatible": '"nxp,pcf8574"', "reg": str(address),
                         "gpio-controller": "", "#gpio-cells": "2"})


def pwm_light(path: str, pwms: str) -> Changes:
    return {"backlight": path, "backlight-gpios": None, **inside(path, {
        "compatible": '"pwm-backlight"', "pwms": f"{PWM} {pwms}",
        "brightness-levels": "0 255", "num-interpolated-steps": "255",
        "default-brightness-level": "255"})}


def supply(path: str, low: bool = False) -> Changes:
    return {"vdd-supply": path, **inside(path, {
        "compatible": '"regulator-fixed"', "regulator-name": '"lcd-vdd"',
        "gpio": lines(GPIO, 15, low=low),
        "enable-active-high": None if low else ""})}


def defaults(overlay: str, chip: str = "") -> Changes:
    _, usual_chip, data, rs, en = PANELS[overlay]
    chip = chip or usual_chip
    bus = {"data-gpios": lines(chip, *data), "rs-gpios": lines(chip, rs),
           "enable-gpios": lines(chip, en)}
    if overlay == GRAPHIC:
        return {**bus, "compatible": '"samsung,ks0108"',
                "cs-gpios": lines(chip, 8, 7, low=True)}

    panel = {**bus, "compatible": '"hit,hd44780u"',
             "display-width-chars": "16", "display-height-chars": "2"}
    if overlay == BACKPACK:
        return {**panel, **expander(chip, 0x27), "rw-gpios": lines(chip, 1),
                "backlight-gpios": lines(chip, 3)}
    return panel


def instead(old: Changes, new: Changes) -> Changes:
    return {**dict.fromkeys(old), **new}


def common_cases(overlay: str) -> Iterator[tuple[str, Changes]]:
    node, chip, data, _, _ = PANELS[overlay]
    light, vdd = f"/backlight-{node}", f"/regulator-{node}"

    yield "", {}
    for index in range(len(data)):
        moved = lines(chip, *data[:index], 14, *data[index + 1:])
        yield f"pin_d{8 - len(data) + index}=14", {"data-gpios": moved}
    yield "data_active_low", {"data-gpios": lines(chip, *data, low=True)}
    for name, prop in (("rs", "rs"), ("en", "enable"), ("rw", "rw"),
                       ("bl", "backlight")):
        yield f"pin_{name}=14", {f"{prop}-gpios": lines(chip, 14)}
        yield f"pin_{name}=0,{name}_active_low", {
            f"{prop}-gpios": lines(chip, 0, low=True)}
    yield "pin_rw=14,readable", {"rw-gpios": lines(chip, 14), "readable": ""}
    yield "readable=off", {}
    yield "refresh_interval_ms=0", {"refresh-interval-ms": "0"}
    yield "refresh_interval_ms=500", {"refresh-interval-ms": "500"}
    yield "pwm_bl=0", pwm_light(light, "0 1000000 0")
    yield "pwm_bl=1,pwm_period_ns=50000,pwm_inverted", pwm_light(
        light, "1 50000 1")
    yield "pin_vdd=15", supply(vdd)
    yield "pin_vdd=15,vdd_active_low", supply(vdd, low=True)
    yield "pwm_inverted,vdd_active_low", {}
    yield "id=0", {}
    for n in range(1, 8):
        yield f"id={n},pwm_bl=0,pin_vdd=15", instead(
            defaults(overlay), inside(f"/{node}-{n}", {
                **defaults(overlay), **supply(f"{vdd}-{n}"),
                **pwm_light(f"{light}-{n}", "0 1000000 0")}))


def character_cases(overlay: str) -> Iterator[tuple[str, Changes]]:
    _, chip, _, _, en = PANELS[overlay]
    big = "display_width=40,display_height=4"
    size = {"display-width-chars": "40", "display-height-chars": "4"}

    yield f"{big},pin_en2=14", {**size, "enable-gpios": lines(chip, en, 14)}
    yield f"{big},pin_en=15,pin_en2=14,en_active_low", {
        **size, "enable-gpios": lines(chip, 15, 14, low=True)}
    yield "display_height=1,split_row", {
        "display-height-chars": "1", "split-row": ""}
    yield "internal_buffer_width=20", {"internal-buffer-width": "20"}
    yield "clock_frequency=140000", {"clock-frequency": "140000"}
    for rom in ("a00", "a02", "A00", "A02"):
        yield f"character_rom={rom}", {"character-rom": f'"{rom.lower()}"'}


def backpack_cases() -> Iterator[tuple[str, Changes]]:
    usual = defaults(BACKPACK)
    at_3f, on_i2c0 = f"{I2C1}/gpio@3f", f"{I2C0}/gpio@27"

    yield "no_rw", {"rw-gpios": None}
    yield "no_bl", {"backlight-gpios": None}
    yield "addr=0x3f", instead(
        usual, {**defaults(BACKPACK, at_3f), f"{at_3f}:reg": "0x3f"})
    yield f"i2c-path={I2C0}", instead(usual, defaults(BACKPACK, on_i2c0))


def graphic_cases() -> Iterator[tuple[str, Changes]]:
    for pins, selects in (("pin_cs=5", (5,)),
                          ("pin_cs1=7,pin_cs2=8", (7, 8)),
                          ("pin_cs3=5", (8, 7, 5)),
                          ("pin_cs1=1,pin_cs2=2,pin_cs3=3", (1, 2, 3)),
                          ("pin_cs3=5,pin_cs4=6", (8, 7, 5, 6)),
                          ("pin_cs1=1,pin_cs2=2,pin_cs3=3,pin_cs4=5",
                           (1, 2, 3, 5))):
        yield pins, {"cs-gpios": lines(GPIO, *selects, low=True)}
        yield f"{pins},cs_active_low=off", {"cs-gpios": lines(GPIO, *selects)}
    yield "pin_cs4=6", {"cs-gpios": lines(GPIO, 8, 7, 9999, 6, low=True)}
    yield "cs_map1=0,cs_map2=2,cs_map3=1", {"cs-map": "0 2 1"}
    yield "cs_map1=3,cs_map2=2,cs_map3=1,cs_map4=0", {"cs-map": "3 2 1 0"}
    yield "pin_reset=5", {"reset-gpios": lines(GPIO, 5, low=True)}
    yield "pin_reset=5,reset_active_low=0", {"reset-gpios": lines(GPIO, 5)}
    yield "busy_time_ns=28000", {"busy-time-ns": "28000"}
    yield "rotation=270", {"rotation": "270"}
    yield "invert", {"invert": ""}
    yield "width_mm=67,height_mm=33", {"width-mm": "67", "height-mm": "33"}


def cases(overlay: str) -> Iterator[tuple[list[str], Changes]]:
    """Yield settings, and all that the overlay then adds to the tree."""
    found = list(common_cases(overlay))
    found += (graphic_cases() if overlay == GRAPHIC else
              character_cases(overlay))
    if overlay == BACKPACK:
        found += backpack_cases()
    for settings, changes in found:
        yield (settings.split(",") if settings else [],
               inside(f"/{PANELS[overlay][0]}",
                      {**defaults(overlay), **changes}))
