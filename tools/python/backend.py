# SPDX-License-Identifier: GPL-2.0
"""Build the wheel for pip, as PEP 517 says.

Unlike setuptools, this needs no download, leaves nothing in the source folder,
and takes the version from debian/changelog.
"""

import base64
import hashlib
import re
import shutil
import zipfile
from pathlib import Path

HERE = Path(__file__).resolve().parent

METADATA = """Metadata-Version: 2.1
Name: gpio-lcd
Version: {}
Summary: RPLCD's interface, for the character panels that gpio-lcd drives
License: GPL-2.0-only
Requires-Python: >=3.9
"""

WHEEL = """Wheel-Version: 1.0
Generator: gpio-lcd
Root-Is-Purelib: true
Tag: py3-none-any
"""

# Python has just cached this file. After sudo, only root could remove that.
shutil.rmtree(HERE / "__pycache__", ignore_errors=True)


def version() -> str:
    """It is 0 for a copy of this folder alone, as in a container's image."""
    changelog = HERE.parent.parent / "debian/changelog"
    top = changelog.read_bytes() if changelog.exists() else b""
    found = re.match(rb"gpio-lcd \(([0-9.]*[0-9])", top)
    return found[1].decode() if found else "0"


def write_wheel(folder: str, files: dict[str, bytes]) -> str:
    stem = f"gpio_lcd-{version()}"
    files[f"{stem}.dist-info/METADATA"] = METADATA.format(version()).encode()
    files[f"{stem}.dist-info/WHEEL"] = WHEEL.encode()

    record = ""
    for name, data in files.items():
        digest = base64.urlsafe_b64encode(hashlib.sha256(data).digest())
        record += f"{name},sha256={digest.decode().rstrip('=')},{len(data)}\n"
    name = f"{stem}.dist-info/RECORD"
    files[name] = f"{record}{name},,\n".encode()

    path = Path(folder, f"{stem}-py3-none-any.whl")
    with zipfile.ZipFile(path, "w") as wheel:
        for name, data in files.items():
            wheel.writestr(zipfile.ZipInfo(name), data)
    return path.name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: object = None) -> str:
    paths = *sorted(HERE.glob("gpio_lcd/*.py")), HERE / "gpio_lcd/py.typed"
    return write_wheel(wheel_directory, {
        f"gpio_lcd/{path.name}": path.read_bytes() for path in paths})
