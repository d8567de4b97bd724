"""Whether a PDF has the words and pictures that Pandoc finds in its source."""

import re
import subprocess
import unicodedata
from collections import Counter
from pathlib import Path


# What Pandoc prints and a reader should not see: the TeX of a formula that it cannot make plain,
# LaTeX's labels in place of their numbers, and the text that stands for a picture.
FILTER = """
function Math() return pandoc.Space() end
function Link(link) return link.attributes.reference and pandoc.Space() end
function Span(span) return span.attributes.label and pandoc.Space() end
function Image(image)
  io.stderr:write("picture\\n")
  return image.title:match("^fig:") and image.caption or pandoc.Space()
end
"""


def words_of(text: str) -> Counter[str]:
    return Counter(re.findall(r"[^\W\d_]{2,}", unicodedata.normalize("NFKC", text).casefold()))


def output_of(*command: object, folder: Path) -> "subprocess.CompletedProcess[str]":
    return subprocess.run([str(word) for word in command], cwd=folder, check=True,
                          capture_output=True, text=True, errors="replace")


def compare(document: Path, markup: str, images: int, least_share: float, flotilla: Path,
            folder: Path) -> bool:
    """Prints a line. `images` is how many Flotilla read. Gives whether it has `least_share` of
    the words, and each picture is there or named."""
    (folder / "filter.lua").write_text(FILTER, encoding="utf-8")
    plain = output_of("pandoc", "--quiet", "--from", markup, "--to=plain", "--wrap=none",
                      "--lua-filter", folder / "filter.lua", document, folder=document.parent)
    pdf = folder / f"{document.stem}.pdf"
    said = output_of(flotilla, "layout", document, "-o", pdf, "--no-hyphenate", "--list-omissions",
                     "--work-limit=200000", folder=folder).stderr
    pdf.with_suffix(".log").write_text(said, encoding="utf-8")
    wanted = words_of(plain.stdout)
    missing = wanted - words_of(output_of("pdftotext", "-raw", pdf, "-", folder=folder).stdout)
    share = 1 - missing.total() / wanted.total()
    pictures = plain.stderr.count("picture\n")
    named = len(re.findall(r": picture '", said.partition("warning")[0]))
    print(f"{document.name:32} {share:7.2%} of {wanted.total():6} words; {images:2} of "
          f"{pictures:2} pictures, {named:2} named; most missed:",
          *(word for word, _ in missing.most_common(6)), flush=True)
    return share >= least_share and images + named >= pictures
