"""Builds the Python package, as pip's build backend (PEP 517).

The wheel is the package's files and the library that CMake builds. So it needs no other Python
package, and builds in an empty environment with no network.

    python3 wheel_backend.py BUILD_FOLDER    # a wheel in that folder, of the library built there
"""

import base64
import hashlib
import io
import os
import re
import shutil
import subprocess
import sys
import sysconfig
import tarfile
import tempfile
import zipfile
from pathlib import Path

PACKAGE = Path(__file__).resolve().with_name("flotilla")
ROOT = PACKAGE.parents[2]
VERSION = re.findall(r"project\(flotilla VERSION (\S+)", (ROOT / "CMakeLists.txt").read_text())[0]
NAME = f"flotilla-{VERSION}"
TAG = "py3-none-" + re.sub(r"\W", "_", sysconfig.get_platform())
METADATA = f"""\
Metadata-Version: 2.1
Name: flotilla
Version: {VERSION}
Summary: Optimal float placement in multi-column documents
License: MIT
Requires-Python: >=3.10
Classifier: Typing :: Typed
""".encode()
LICENCES = [ROOT / "LICENSE", ROOT / "NOTICES.md", Path("/usr/share/common-licenses/Apache-2.0")]
SOURCES = ["CMakeLists.txt", "LICENSE", "NOTICES.md", "README.md", "pyproject.toml", "cmake",
           "engine", "formats", "corpora", "verify", "bindings/CMakeLists.txt", "bindings/c",
           "bindings/cpp", "bindings/python"]
NEEDS = ("Flotilla's library did not build. On Debian it needs: apt install cmake g++ pkgconf "
         "libboost-container-dev libtbb-dev libfmt-dev liblzma-dev libxxhash-dev "
         "nlohmann-json3-dev")


def cmake(*arguments: object) -> None:
    if shutil.which("cmake") is None or subprocess.call(["cmake", *map(str, arguments)]) != 0:
        raise SystemExit(NEEDS)


def record_line(name: str, content: bytes) -> str:
    digest = base64.urlsafe_b64encode(hashlib.sha256(content).digest()).rstrip(b"=").decode()
    return f"{name},sha256={digest},{len(content)}\n"


def wheel_of(build: Path, folder: Path) -> str:
    files = {f"flotilla/{file.name}": file.read_bytes()
             for file in sorted(PACKAGE.iterdir()) if file.suffix in (".py", ".typed")}
    with tempfile.TemporaryDirectory() as prefix:
        cmake("--install", build, "--component", "python", "--strip", "--prefix", prefix)
        files |= {f"flotilla/lib/{file.name}": file.read_bytes()
                  for file in sorted(Path(prefix, "flotilla/lib").iterdir())
                  if not file.is_symlink()}
    info = f"{NAME}.dist-info"
    files |= {f"{info}/{file.name}": file.read_bytes() for file in LICENCES if file.exists()}
    files[f"{info}/METADATA"] = METADATA
    files[f"{info}/WHEEL"] = ("Wheel-Version: 1.0\nGenerator: flotilla\nRoot-Is-Purelib: false\n"
                              f"Tag: {TAG}\n").encode()
    record = "".join(record_line(*file) for file in files.items()) + f"{info}/RECORD,,\n"
    files[f"{info}/RECORD"] = record.encode()

    wheel = folder / f"{NAME}-{TAG}.whl"
    draft = wheel.with_suffix(".part")
    with zipfile.ZipFile(draft, "w") as archive:
        for name, content in files.items():
            entry = zipfile.ZipInfo(name)  # with no date, so that equal builds give equal wheels
            entry.external_attr = 0o100644 << 16
            archive.writestr(entry, content, zipfile.ZIP_DEFLATED)
    return draft.replace(wheel).name


def build_wheel(wheel_directory: str, config_settings: object = None,
                metadata_directory: str | None = None) -> str:
    with tempfile.TemporaryDirectory() as build:
        cmake("-S", ROOT, "-B", build, "-DCMAKE_BUILD_TYPE=Release", "-DFLOTILLA_TOOLS=OFF",
              "-DFLOTILLA_BINDINGS=ON")
        jobs = os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL") or os.cpu_count() or 1
        cmake("--build", build, "--target", "flotilla_c", "--parallel", jobs)
        return wheel_of(Path(build), Path(wheel_directory))


def build_sdist(sdist_directory: str, config_settings: object = None) -> str:
    with tarfile.open(Path(sdist_directory, f"{NAME}.tar.gz"), "w:gz") as archive:
        for source in SOURCES:
            archive.add(ROOT / source, f"{NAME}/{source}",
                        filter=lambda entry: None if "__pycache__" in entry.name else entry)
        entry = tarfile.TarInfo(f"{NAME}/PKG-INFO")
        entry.size = len(METADATA)
        archive.addfile(entry, io.BytesIO(METADATA))
    return f"{NAME}.tar.gz"


if __name__ == "__main__":
    print(Path(sys.argv[1], wheel_of(Path(sys.argv[1]), Path(sys.argv[1]))))
