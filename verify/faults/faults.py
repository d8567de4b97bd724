"""Writes the faults of faults.toml into a copy of the engine and the checker, and sets the fuzzer
on each."""

import argparse
import os
import re
import subprocess
import sys
import tempfile
import tomllib
from dataclasses import dataclass
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[1]
COPIED = ("engine/**/*pp", "verify/certificate/*pp")
MOST_SECONDS, MOST_WORDS, MOST_FLOATS = 10, 30, 4
MOST_LONG_SECONDS = 60
FINDING = re.compile(r"FAILED (?P<trial>.*)\n.*\n  case (?P<case>\d+), after (?P<seconds>\S+) s, "
                     r"shrunk to (?P<words>\d+) words? and (?P<floats>\d+) float")


@dataclass
class Fault:
    number: int
    name: str
    what: str
    file: str
    old: str
    new: str
    extensions: bool = False
    long: bool = False
    algorithm: str = ""
    escapes: bool = False
    sample: bool = False

    def aim(self) -> list[str]:
        if not self.algorithm:
            return []
        return ["-a", self.algorithm, *([] if self.long else ["--size", "tiny"])]


def read_faults() -> list[Fault]:
    tables = tomllib.loads((HERE / "faults.toml").read_text())
    return [Fault(number, name, **table) for number, (name, table) in enumerate(tables.items(), 1)]


def faulty_sources(faults: list[Fault]) -> dict[str, str]:
    """The text of each file that is copied, with every fault in it behind its switch."""
    files = {str(path.relative_to(ROOT)): path.read_text()
             for pattern in COPIED for path in ROOT.glob(pattern)}
    stale = []
    for fault in faults:
        text = files.get(fault.file, "")
        # Any run of white space matches any other, so that reformatting breaks nothing.
        places = list(re.finditer(r"\s+".join(map(re.escape, fault.old.split())), text))
        if len(places) != 1:
            stale.append(f"{fault.name}: {fault.file} has {fault.old!r} {len(places)} times")
            continue
        new = fault.new.replace("FAULT", f"(seeded_fault == {fault.number})")
        new = new.replace("OLD", places[0].group())
        files[fault.file] = text[:places[0].start()] + new + text[places[0].end():]
    if stale:
        sys.exit("\n".join(["Bring verify/faults/faults.toml up to date with the code:", *stale]))
    return files


def write_sources(faults: list[Fault], folder: Path) -> None:
    for name, text in faulty_sources(faults).items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        if not path.exists() or path.read_text() != text:
            path.write_text(text)


def fuzz(program: str, number: int, *options: str) -> str:
    """What `fuzz` prints with that fault on. Fault 0 is none."""
    return subprocess.run([program, "fuzz", "--time-limit", "2", *options],
                          env={**os.environ, "FLOTILLA_FAULT": str(number)},
                          capture_output=True, text=True, check=False).stdout


def search(program: str, seed: int, number: int, extensions: bool, *options: str) -> str:
    return fuzz(program, number, "--seed", str(seed), "--max-failures", "1", *options,
                *(["--extensions"] if extensions else []))


def is_due_to(fault: Fault, program: str, counterexample: Path) -> bool:
    """On a busy machine a sound run could pass for a hang, so a catch must replay."""
    replay = ("--replay", str(counterexample))
    return ("FAILED" in fuzz(program, fault.number, *replay)
            and "every property holds" in fuzz(program, 0, *replay))


def missed(fault: Fault) -> bool:
    print(f"{fault.name:<28} {'escapes, as is known' if fault.escapes else 'MISSED'}: {fault.what}",
          flush=True)
    return False


def find(program: str, seed: int, fault: Fault, *options: str) -> re.Match[str] | None:
    """The first failure with the fault on, if it is due to that."""
    with tempfile.TemporaryDirectory() as folder:
        found = FINDING.search(search(program, seed, fault.number, fault.extensions, "-o", folder,
                                      *options, *fault.aim()))
        if found and is_due_to(fault, program, next(Path(folder).glob("*.json"))):
            return found
    return None


def print_catch(fault: Fault, found: re.Match[str], remark: str) -> None:
    print(f"{fault.name:<28} {found['seconds']:>7} {found['case']:>6} {found['words']:>5} "
          f"{found['floats']:>6}  {found['trial']}{remark}", flush=True)


def catches(program: str, seed: int, fault: Fault) -> bool:
    seconds = MOST_LONG_SECONDS if fault.algorithm else MOST_SECONDS
    found = find(program, seed, fault, "--seconds", str(seconds))
    if not found:
        return missed(fault)
    small = int(found["words"]) <= MOST_WORDS and int(found["floats"]) <= MOST_FLOATS
    soon = float(found["seconds"]) <= seconds
    print_catch(fault, found, ("" if small else "  TOO LARGE") + ("" if soon else "  TOO LATE"))
    return small and soon


def certificate_catches(program: str, seed: int, fault: Fault) -> bool:
    """A fault of long documents must escape the tiny problems, or it shows nothing of these."""
    with tempfile.TemporaryDirectory() as folder:
        tiny = search(program, seed, fault.number, fault.extensions, "--size", "tiny",
                      "--seconds", str(MOST_SECONDS), "-o", folder)
    found = find(program, seed, fault, "--size", "long", "--seconds", str(MOST_LONG_SECONDS))
    if not found:
        return missed(fault)
    escaped = re.search(r"(\d+) cases .* no disagreement", tiny)
    print_catch(fault, found, f"; escaped {escaped[1]} tiny cases" if escaped else "; NOT LONG")
    return escaped is not None


def hunt(program: str, seed: int, faults: list[Fault]) -> bool:
    for extensions in (False, True):
        with tempfile.TemporaryDirectory() as folder:
            control = search(program, seed, 0, extensions, "--cases", "500", "-o", folder)
        if "no disagreement" not in control:
            sys.exit(f"It fails with every fault off, so a catch proves nothing:\n{control}")
    print(f"{'fault':<28} seconds   case words floats  caught by")
    caught = [(certificate_catches if fault.long else catches)(program, seed, fault)
              for fault in faults]
    print(f"{sum(caught)} of {len(faults)} caught: the long and the aimed within "
          f"{MOST_LONG_SECONDS} s, and the rest within {MOST_SECONDS} s, in at most {MOST_WORDS} "
          f"words and {MOST_FLOATS} floats")
    return all(was_caught or fault.escapes for was_caught, fault in zip(caught, faults))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)
    commands.add_parser("check", help="see that every edit still applies")
    commands.add_parser("seed", help="write the copies in FOLDER").add_argument("folder", type=Path)
    hunter = commands.add_parser("hunt", help="fuzz each fault with the faulty program")
    hunter.add_argument("program")
    hunter.add_argument("--seed", type=int, default=1)
    hunter.add_argument("--sample", action="store_true", help="only those marked for CI")
    hunter.add_argument("--only", action="extend", nargs="+", metavar="NAME")
    arguments = parser.parse_args()

    faults = read_faults()
    if arguments.command == "check":
        faulty_sources(faults)
    elif arguments.command == "seed":
        write_sources(faults, arguments.folder)
    else:
        by_name = {fault.name: fault for fault in faults}
        names = arguments.only or [fault.name for fault in faults
                                   if fault.sample or not arguments.sample]
        if unknown := [name for name in names if name not in by_name]:
            parser.error(f"no fault is called {unknown[0]}")
        sys.exit(not hunt(arguments.program, arguments.seed, [by_name[name] for name in names]))


if __name__ == "__main__":
    main()
