#!/usr/bin/python3
# SPDX-License-Identifier: GPL-2.0
# vm: build=no
"""JPEGs and GIFs in --preview, beside what Debian's Pillow makes of them."""

import io
import random
import struct
import subprocess
import time

from PIL import Image, ImageOps, ImageSequence

from selftests.lib.cases import named, run, same
from selftests.tools.gif import CLEAR, RESTORE, frame, gif
from selftests.tools.host import plain_lcdctl, png, preview, refused
from selftests.tools.live import Live

rng = random.Random(1)


def saved(picture, kind="JPEG", **options):
    file = io.BytesIO()
    picture.save(file, kind, **options)
    return file.getvalue()


def opened(data):
    return Image.open(io.BytesIO(data))


def noise(width, height, zoom=1):
    size = width // zoom, height // zoom
    return Image.frombytes("RGB", size, rng.randbytes(3 * size[0] * size[1])
                           ).resize((width, height), Image.NEAREST)


def jpegtran(data, *args):
    return subprocess.run(["jpegtran", *args], input=data, check=True,
                          stdout=subprocess.PIPE).stdout


def image(data, *args, size="128x64"):
    return preview(size, "image", "-", *args, stdin=data)


def dots(data, *args, size="128x64"):
    result = image(data, *args, size=size)
    same((result.status, result.err), (0, ""))
    return result.out


def looks_like(data, picture, *args, wrong=0, size="128x64"):
    """All but `wrong` dots are as for Pillow's `picture`."""
    both = [dots(file, "--dither=none", *args, size=size)
            for file in (data, saved(picture.convert("L"), "PPM"))]
    assert "#" in both[0] and "." in both[0]
    differ = sum(one != other for one, other in zip(*both))
    assert differ <= wrong, (differ, args)


def grey(data):
    picture = opened(data)
    picture.draft("L", picture.size)
    return picture


def with_segment(data, segment, marker=b"\xff\xe1"):
    return (data[:2] + marker + struct.pack(">H", len(segment) + 2) + segment
            + data[2:])


def exif(order, orientation):
    return b"Exif\0\0" + (b"II" if order == "<" else b"MM") + struct.pack(
        order + "HIH HHII HHIHxx I", 42, 8, 2, 0x100, 4, 1, 7,
        0x112, 3, 1, orientation, 0)


def colour_spaces():
    picture = noise(128, 64, 8)
    for mode, options in (("L", {}), ("RGB", {}), ("RGB", {"subsampling": 0})):
        for progressive in False, True:
            data = saved(picture.convert(mode), progressive=progressive,
                         **options)
            looks_like(data, grey(data))
            looks_like(data, grey(data), "--invert")

    inks = picture.convert("CMYK")
    inks.paste((0, 0, 0, 200), (0, 0, 32, 32))
    cmyk = saved(inks)
    at = cmyk.index(b"Adobe") + 11
    ycck = cmyk[:at] + b"\2" + cmyk[at + 1:]
    rgb = subprocess.check_output(["cjpeg", "-rgb"],
                                  input=saved(picture, "PPM"))
    for data in cmyk, ycck, rgb:
        looks_like(data, opened(data).convert("RGB"), wrong=80)


def stands_upright():
    plain = saved(noise(301, 270, 10).convert("L"))
    seen = set()
    for orientation in range(1, 9):
        for order, scale in ("<", "fit"), (">", "none"):
            data = with_segment(plain, exif(order, orientation))
            upright = ImageOps.exif_transpose(opened(data))
            seen.add(upright.tobytes())
            data = with_segment(data, b"http://ns.adobe.com/xap/1.0/\0<x/>")
            looks_like(data, upright, f"--scale={scale}")
    same(len(seen), 8)


def ignores_damaged_exif():
    plain, good = saved(noise(64, 32, 8)), exif(">", 6)
    for segment in (b"", good[:5], good[:12], good[:37], exif("<", 0),
                    exif(">", 9), good[:10] + b"\xff" * 4 + good[14:],
                    good[:14] + b"\xff\xff"):
        same(dots(with_segment(plain, segment)), dots(plain), segment)


def large_ones_in_any_order_of_scans():
    data = saved(noise(2051, 1283, 64))
    middle = saved(noise(2051, 1283, 3), quality=50)
    looks_like(data, grey(data), wrong=250)
    looks_like(middle, grey(middle), "--scale=none", size="256x256")
    for file, scale in (data, "fit"), (middle, "none"):
        wanted = dots(file, f"--scale={scale}", size="256x256")
        for how in ["-progressive"], ["-progressive", "-arithmetic"]:
            same(dots(jpegtran(file, *how), f"--scale={scale}",
                      size="256x256"), wanted, (scale, how))


def peak_megabytes(data, *args):
    done = subprocess.run(
        ["/usr/bin/time", "-f%M", plain_lcdctl(), "--preview=128x64", "image",
         "-", *args], input=data, capture_output=True, check=True)
    assert b"#" in done.stdout
    return int(done.stderr) * 1024 / 1e6


def a_photograph_of_48_megapixels():
    picture = Image.linear_gradient("L").resize((8000, 6000), Image.NEAREST)
    for mode, options in ("RGB", {}), ("CMYK", {"progressive": True}):
        data = saved(picture.convert(mode), **options)
        for scale in "fit", "none":
            peak = peak_megabytes(data, f"--scale={scale}")
            print(f"# {mode} {options} {scale}: {peak:.1f} MB")
            assert peak < 64
    assert peak_megabytes(png(8000, [b"\xc0" * 24000] * 6000, colour=2)) < 64


def forgives_what_cameras_do():
    data = saved(noise(128, 64, 4))
    tables, scan = data.index(b"\xff\xc4"), data.index(b"\xff\xda")
    restarts = jpegtran(data, "-restart", "1B")
    for marker in range(0xd0, 0xd8):
        marker = bytes([0xff, marker])
        restarts = restarts.replace(marker, b"\x55" * 4 + marker)
    for what, odd in {
            "a film after the end": data + rng.randbytes(999),
            "no end": data[:-2],
            "padding": data[:-2] + bytes(20000) + data[-2:],
            "stray bytes": data[:-2] + b"123456789" + data[-2:],
            "stray bytes at restarts": restarts,
            "rubbish in the header": data[:scan] + b"x" * 99 + data[scan:],
            "no Huffman tables": data[:tables] + data[scan:],
            "a zero in a header": data[:scan + 12] + b"\0" + data[scan + 13:],
            "JFIF 2": data.replace(b"JFIF\0\1", b"JFIF\0\2"),
            "a thumbnail": with_segment(data, saved(noise(8, 8)), b"\xff\xe2"),
    }.items():
        same(dots(odd), dots(data), what)


def refuses_damaged_jpegs():
    data = saved(noise(128, 64))
    progressive = jpegtran(data, "-progressive")
    last_scan, half = progressive.rindex(b"\xff\xc4"), len(data) // 2
    for cut in (data[:2], data[:100], data[:half], data[:-9],
                progressive[:half], progressive[:last_scan]):
        refused(image(cut), 1, "standard input", "ends before")
    for bad in (data[:half] + data[half + 512:],
                data[:half] + data[half - 512:],
                data[:half] + b"\xff\xd9", b"\xff\xd8\xff\xd9"):
        refused(image(bad), 1, "the JPEG is damaged")
    size = data.index(b"\xff\xc0") + 5
    refused(image(data[:size] + b"\xf0\0" * 2 + data[size + 4:]), 1,
            "61440x61440")


def plays(data, wanted, *args):
    """`wanted` has bars between frames, and spaces between their rows."""
    rows = wanted.split("|")[0].split()
    got = dots(data, *args, size=f"{len(rows[0])}x{len(rows)}")
    same(got.split(), wanted.replace("|", " ").split())


def disposes_of_frames():
    for disposal, last in ((0, ".#.#"), (1, ".#.#"), (CLEAR, "...#"),
                           (RESTORE, "#..#")):
        plays(gif(4, 1, frame("#..."), frame(".#", disposal=disposal),
                  frame("??#", left=1)), f"#...|.#..|{last}")
    plays(gif(2, 1, frame("#?", disposal=RESTORE), frame("?#")), "#.|.#")


def palettes_and_transparency():
    plays(gif(3, 1, frame("#.?"), frame("#.?", palette=b"\xff" * 3),
              frame("##?")), "#..|.#.|##.")
    plays(gif(3, 1, frame("#.?")), ".#.", "--invert")
    plays(gif(2, 1, frame("#.", palette=b"\xff" * 3), palette=b""), ".#")


def frames_outside_the_canvas():
    plays(gif(2, 2, frame("#. .."), frame("### ###", left=1, top=1),
              frame("#", left=9, disposal=CLEAR),
              frame("#", top=65535, disposal=RESTORE)), "#. ..|#. .#")
    plays(gif(0, 0, frame("#", left=2)), "..#")


def interlacing():
    for height in 1, 2, 3, 5, 17:
        rows = " ".join(f"#{y:05b}" for y in range(height)).translate(
            str.maketrans("01", ".#"))
        plays(gif(6, height, frame(rows, interlace=True)), rows)


def agrees_with_pillow():
    pictures = [noise(128, 64, 2).convert("1").convert("P")]
    for step in range(5):
        pictures.append(pictures[-1].copy())
        pictures[-1].paste(noise(30, 20).convert("1").convert("P"),
                           (17 * step, 9 * step))
    # Unlike a browser, Pillow never takes the first frame back.
    for disposal in 1, 2, [1, 3, 3, 1, 3, 3]:
        data = saved(pictures[0], "GIF", save_all=True, duration=20,
                     append_images=pictures[1:], disposal=disposal)
        same(dots(data), "".join(
            dots(saved(picture.convert("L"), "PPM"))
            for picture in ImageSequence.Iterator(opened(data))), disposal)
    still = saved(noise(128, 64, 4), "GIF", interlace=True)
    looks_like(still, opened(still), wrong=80)


def counts_rounds():
    two = frame("#."), frame(".#")
    plays(gif(2, 1, *two), "#.|.#")
    plays(gif(2, 1, *two, repeats=2), "#.|.#|#.|.#|#.|.#")
    plays(gif(2, 1, *two, repeats=0), "#.|.#|#.|.#", "--count=2")
    # Otherwise these would outlast the test.
    plays(gif(2, 1, frame("#.", delay=65535), repeats=0), "#.")
    plays(gif(2, 1, frame("#."), frame("#?"), repeats=0), "#.")

    with Live("2x1", "image", "-") as live:
        live.type(gif(2, 1, *two, repeats=0))
        live.process.stdin.close()
        for row in ["#.", ".#"] * 5:
            live.shows(row)


def takes_its_time():
    for delay, seconds in (0, 0.4), (1, 0.4), (15, 0.6):
        start = time.monotonic()
        plays(gif(2, 1, *[frame(row, delay=delay) for row in
                          ("#.", "#.", "#.", ".#")]), "#.|.#")
        assert time.monotonic() - start > seconds - 0.002, delay


def what_stands_still_does_not_shimmer():
    greys = bytes(level for level in (0, 255, 0, 100, 104) for _ in "rgb")
    rows = dots(gif(32, 16, frame([b"\3" * 32] * 16), frame("##", left=3),
                    frame([b"\4" * 32] * 15, top=1), frame("..", left=3),
                    palette=greys), size="32x16").split()
    same(len({tuple(rows[top + 1:top + 16]) for top in (0, 16, 32)}), 1)
    same((rows[16][3:5], rows[32][3:5]), ("##", ".."))
    assert 0.35 < "".join(rows[1:16]).count("#") / 480 < 0.43


def refuses_damaged_gifs():
    data = gif(2, 1, frame("#."), frame(".#"), frame("##"))
    for end in 3, 20, -30, -5, -1:
        refused(image(data[:end]), 1, "standard input", "ends before")
    for bad, phrase in (
            (data[:-1] + b"?", "GIF is damaged"), (gif(1, 1), "no frames"),
            (data.replace(b"\3\x80\1\1", b"\3\x80\x81\1"), "GIF is damaged"),
            (gif(1, 1, frame("#"), palette=b""), "no palette"),
            (gif(65535, 65535, frame("#")), "65535x65535"),
            (b"Good morning, world", "not a PNG, JPEG, GIF")):
        refused(image(bad), 1, phrase)


def a_long_animation_is_refused_within_bounds():
    done = subprocess.run(
        [plain_lcdctl(), "--preview=256x256", "image", "-", "--dither=none"],
        input=gif(2, 1, *[frame("#."), frame(".#")] * 2100),
        capture_output=True)
    same((done.returncode, done.stdout), (1, b""))
    assert b"can play 4088 frames" in done.stderr, done.stderr


run(named(colour_spaces, stands_upright, ignores_damaged_exif,
          large_ones_in_any_order_of_scans, a_photograph_of_48_megapixels,
          forgives_what_cameras_do, refuses_damaged_jpegs, disposes_of_frames,
          palettes_and_transparency, frames_outside_the_canvas, interlacing,
          agrees_with_pillow, counts_rounds, takes_its_time,
          what_stands_still_does_not_shimmer, refuses_damaged_gifs,
          a_long_animation_is_refused_within_bounds))
