"""The sizes of real formulas, as Flotilla sets them and as Chromium sets the same MathML."""

import json
import os
import random
import re
import subprocess
from pathlib import Path
from typing import Any

Formula = dict[str, Any]

SAMPLE = 200
TOLERANCE = 0.05
# With the default seed. Most of the rest differ on purpose; see SET_OTHERWISE.
LEAST_CLOSE = 142
# A formula with fewer elements is a letter or two, which any program gets right.
LEAST_ELEMENTS = 6
# Chromium gives a fence or a root the room of its widest size, leaves a gap after an integral's
# subscript, rests an accent on its letter, and raises a prime twice. Flotilla follows TeX there.
SET_OTHERWISE = re.compile('stretchy="true"|accent="true"|<msqrt|<mroot|[∫-∳′]')

# The zoom keeps Chromium from rounding each glyph's box to whole pixels.
PAGE = """<!DOCTYPE html><meta charset="utf-8"><style>
math {{ font-family: "Latin Modern Math"; display: inline math; zoom: 10 }}
math[display=block] {{ math-style: normal }}
p {{ font-size: 16px; width: max-content }}
</style>{}<script>
document.title = JSON.stringify([...document.querySelectorAll("math")].map((formula) => {{
  const box = formula.getBoundingClientRect();
  return [box.width / 160, box.height / 160];
}}));
</script>"""


def sample_of(contents: list[Formula], seed: int) -> list[Formula]:
    distinct = {entry["mathml"]: entry for entry in contents
                if entry.get("mathml", "").count("</") > LEAST_ELEMENTS}
    return random.Random(seed).sample(list(distinct.values()), SAMPLE)


def sizes_in_chromium(formulas: list[Formula], folder: Path) -> list[list[float]]:
    page = PAGE.format("".join(f"<p>{formula['mathml']}</p>\n" for formula in formulas))
    (folder / "formulas.html").write_text(page, encoding="utf-8")
    command = ["chromium", "--headless", "--disable-gpu", "--disable-quic", "--no-first-run",
               "--disable-background-networking", "--disable-component-update", "--disable-sync",
               "--user-data-dir=profile", *(["--no-sandbox"] if os.geteuid() == 0 else []),
               "--dump-dom", "formulas.html"]
    dom = subprocess.run(command, cwd=folder, check=True, capture_output=True, text=True).stdout
    sizes: list[list[float]] = json.loads(re.findall(r"<title>(.*)</title>", dom)[0])
    return sizes


def compare(contents: list[Formula], seed: int, folder: Path) -> bool:
    """Prints those that differ. Gives whether enough do not."""
    formulas = sample_of(contents, seed)
    close = []
    for formula, (width, height) in zip(formulas, sizes_in_chromium(formulas, folder), strict=True):
        errors = formula["width"] / width - 1, formula["height"] / height - 1
        if max(abs(error) for error in errors) <= TOLERANCE:
            close.append(formula)
        else:
            tex = " ".join(formula["tex"].split())
            print(f"width {errors[0]:+4.0%}, height {errors[1]:+4.0%}: {tex:.100}")
    plain = [sum(not SET_OTHERWISE.search(formula["mathml"]) for formula in group)
             for group in (close, formulas)]
    print(f"{len(close)} of {SAMPLE} formulas are within {TOLERANCE:.0%} of Chromium's width and "
          f"height, and {plain[0]} of the {plain[1]} with no growing sign, accent, integral or "
          "prime")
    return len(close) >= LEAST_CLOSE
