"""tidy.py BUILD FILE...: clang-tidy on every file, in less than half the usual time.

Most of that time goes on the same library headers again and again, so files with the same flags
are checked joined together. A file that may be the cause of a finding is then checked alone, and
that is what gets reported.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import tempfile
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

TIDY = ["clang-tidy-19", "--quiet", "--config-file=.clang-tidy"]
# clang-tidy wants one check at least, and this one costs nothing.
ONLY_COMPILE = ["--checks=-*,readability-duplicate-include", "--extra-arg=-ferror-limit=0"]
BATCH_SIZE = 24

Flags = tuple[str, ...]


def sources_in(compiled: Path) -> list[Path]:
    """The file itself, or those that the build has joined in it."""
    if compiled.parent.name != "Unity":
        return [compiled]
    return [Path(name) for name in re.findall(r'#include "(.*)"', compiled.read_text())]


def flags_by_file(build: Path) -> dict[Path, Flags]:
    flags = {}
    for entry in json.loads((build / "compile_commands.json").read_text()):
        words = shlex.split(entry["command"])
        if "-Winvalid-pch" in words:  # then `-include FILE`, which only GCC can read
            start = words.index("-Winvalid-pch")
            del words[start:words.index("-include", start) + 2]
        for file in sources_in(Path(entry["file"])):
            flags[file.resolve()] = tuple(words[1:words.index("-o")])
    wasm_flags = (build / "bindings/npm/wasm_flags.txt").read_text().splitlines()[1:]
    for folder in ("bindings/npm/wasm", "typeset/live/wasm"):
        flags |= {file.resolve(): tuple(wasm_flags) for file in Path(folder).glob("*.cpp")}
    return flags


def tidy_joined(files: list[Path], flags: Flags, options: list[str]) -> tuple[set[Path], bool]:
    """The files in which there are errors, and whether that clears the others."""
    lines: list[tuple[Path, str]] = []
    for file in files:
        included = {line for _, line in lines if line.startswith("#include")}
        lines += [(file, line) for line in file.read_text().split("\n") if line not in included]
    with tempfile.NamedTemporaryFile("w", suffix=".cpp") as joined:
        joined.write("\n".join(line for _, line in lines))
        joined.flush()
        done = subprocess.run([*TIDY, *options, joined.name, "--", *flags],
                              capture_output=True, text=True)
    errors = re.findall(r"^(.+):(\d+):\d+: error", done.stdout, re.MULTILINE)
    blamed = [lines[int(number) - 1][0] for name, number in errors if name == joined.name]
    # A crash, a finding in a header, or code that does not compile leaves every file in doubt.
    explained = (done.returncode == 1 and 0 < len(blamed) == len(errors)
                 and "[clang-diagnostic-error]" not in done.stdout)
    return set(blamed), done.returncode == 0 or explained


def left_to_check(files: list[Path], flags: Flags) -> list[Path]:
    """The files that no batch clears."""
    if len(files) < 3 or not flags:
        return files
    # Two files may use one private name. The later one then waits for another batch.
    clashing, _ = tidy_joined(files, flags, ONLY_COMPILE)
    batch = [file for file in files if file not in clashing]
    if not batch:
        return files
    blamed, others_clear = tidy_joined(batch, flags, [])
    return (sorted(blamed) if others_clear else batch) + left_to_check(sorted(clashing), flags)


def passes_alone(file: Path, flags: Flags, build: Path) -> bool:
    # For a file that the build leaves out, clang-tidy guesses from its neighbours.
    how = ["--", *flags] if flags else ["-p", str(build)]
    done = subprocess.run([*TIDY, str(file), *how], capture_output=True, text=True)
    if done.returncode != 0:
        print(done.stdout or done.stderr, end="", flush=True)
    return done.returncode == 0


def main(build: Path, files: list[Path]) -> int:
    flags = flags_by_file(build)
    groups: dict[Flags, list[Path]] = {}
    for file in files:
        groups.setdefault(flags.get(file.resolve(), ()), []).append(file)
    batches = [(group[start:start + BATCH_SIZE], shared)
               for shared, group in groups.items() for start in range(0, len(group), BATCH_SIZE)]
    batches.sort(key=lambda batch: -len(batch[0]))
    with ThreadPoolExecutor(len(os.sched_getaffinity(0))) as pool:
        singles = [file for left in pool.map(lambda batch: left_to_check(*batch), batches)
                   for file in left]
        failures = list(pool.map(
            lambda file: passes_alone(file, flags.get(file.resolve(), ()), build), singles
        )).count(False)
    print(f"clang-tidy: {len(files)} files, {len(singles)} checked alone, {failures} with findings")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main(Path(sys.argv[1]), [Path(name) for name in sys.argv[2:]]))
