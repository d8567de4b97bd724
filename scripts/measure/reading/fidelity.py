"""Holds what Flotilla reads from the documents of documents.tsv against Pandoc and Chromium.

It exits 1 if a document or the formulas fall below the figures of docs/reading.md.
The PDFs stay in build/fidelity.
"""

import argparse
import csv
import gzip
import json
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Any

import formulas
import words


def unpack(package: str, folder: Path) -> None:
    with tempfile.TemporaryDirectory(dir=folder.parent) as name:
        scratch = Path(name)
        subprocess.run(["apt-get", "-qq", "download", package], cwd=scratch, check=True)
        subprocess.run(["dpkg-deb", "--extract", next(scratch.glob("*.deb")), scratch / "files"],
                       check=True)
        (scratch / "files").rename(folder)


def document_of(row: dict[str, str], packages: Path) -> Path:
    if not (packages / row["package"]).exists():
        unpack(row["package"], packages / row["package"])
    file = packages / row["package"] / row["path"]
    for packed in file.parent.glob("*.gz"):
        if packed.is_file():
            packed.with_suffix("").write_bytes(gzip.decompress(packed.read_bytes()))
            packed.unlink()
    named = file.with_suffix(".rst") if row["format"] == "rst" else file  # Debian's end in .txt
    if not named.exists():
        shutil.copy(file, named)
    return named


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/measure/fidelity", description=__doc__)
    parser.add_argument("--build", type=Path, required=True, help="the build's folder")
    parser.add_argument("--only", choices=["words", "formulas"])
    parser.add_argument("--match", default="", help="only documents with this in their path")
    parser.add_argument("--seed", type=int, default=1, help="picks the formulas (default: 1)")
    options = parser.parse_args()
    build = options.build.resolve()
    folder = build / "fidelity"
    (folder / "packages").mkdir(parents=True, exist_ok=True)
    with Path(__file__).with_name("documents.tsv").open(encoding="utf-8") as table:
        rows = [row for row in csv.DictReader(table, delimiter="\t")
                if options.match in row["path"] and options.only in (None, *row["for"].split())]

    verdicts = []
    pool: list[dict[str, Any]] = []
    for row in rows:
        document = document_of(row, folder / "packages")
        lines = words.output_of(build / "typeset/document_contents", document, folder=folder).stdout
        contents = [json.loads(line) for line in lines.splitlines()]
        if "formulas" in row["for"]:
            pool += contents
        if "words" in row["for"] and options.only != "formulas":
            images = sum(entry["image"] for entry in contents)
            verdicts.append(words.compare(document, row["format"], images,
                                          float(row["least_percent"]) / 100, build / "flotilla",
                                          folder))
    if verdicts:
        print(f"{sum(verdicts)} of {len(verdicts)} documents have the share of their words that "
              "documents.tsv asks, and each picture or a warning of it")
    if options.only != "words" and not options.match:
        verdicts.append(formulas.compare(pool, options.seed, folder))
    return 0 if all(verdicts) else 1


if __name__ == "__main__":
    try:
        sys.exit(main())
    except subprocess.CalledProcessError as error:
        sys.exit(f"{error}\n{error.stderr or ''}")
