"""An article in each program's own markup, under each of the settings that are tried."""

import re
from collections.abc import Callable

from article import (CAPTION_SIZE, FONT_SIZE, GAP, LEADING, MARGIN, PAGE_HEIGHT, PAGE_WIDTH,
                     Article, Figure, Heading)

IMAGE = "grey.png"
HEADING_SIZE = 13.0


def body(article: Article, where: str, markup: Callable[[Figure], str], heading: str,
         paragraph: str = "{}") -> str:
    """`where` a figure's source goes: "at" its reference, or "before" or "after" its paragraph.

    "mixed" is "before" for a spanning figure, and "at" for the others.
    """
    def place(figure: Figure) -> str:
        return where if where != "mixed" else "before" if figure.spans else "at"

    parts: list[str] = []
    for items in article.paragraphs:
        if isinstance(items, Heading):
            parts.append(heading % f"{items.marker} {items.text}")
            continue
        figures = [item for item in items if isinstance(item, Figure)]
        text = paragraph.format(" ".join(
            item if isinstance(item, str)
            else item.reference + (" " + markup(item) if place(item) == "at" else "")
            for item in items))
        parts += [markup(figure) for figure in figures if place(figure) == "before"]
        parts.append(text)
        parts += [markup(figure) for figure in figures if place(figure) == "after"]
    return "\n\n".join(parts) + "\n"


def latex(article: Article, where: str) -> str:
    """With every limit on floats lifted, and spanning floats allowed at a page's foot."""
    def markup(figure: Figure) -> str:
        name = "figure*" if figure.spans else "figure"
        return (rf"\begin{{{name}}}[!htbp]\includegraphics[width=\linewidth,"
                rf"height={figure.height}bp]{{{IMAGE}}}\par\noindent"
                rf"\fontsize{{{CAPTION_SIZE}bp}}{{10bp}}\selectfont {figure.marker}\end{{{name}}}")

    fractions = "".join(rf"\renewcommand{{\{name}fraction}}{{{value}}}" for name, value in [
        ("top", 0.95), ("bottom", 0.95), ("dbltop", 0.95), ("text", 0.05), ("floatpage", 0.85),
        ("dblfloatpage", 0.85)])
    counters = "".join(rf"\setcounter{{{name}number}}{{9}}"
                       for name in ["top", "bottom", "total", "dbltop"])
    text = body(article, where, markup, r"\FloatBarrier\section*{%s}")
    sections = rf"""\usepackage{{placeins,titlesec}}\extrafloats{{200}}
\titleformat*{{\section}}{{\fontsize{{{HEADING_SIZE}bp}}{{15bp}}\bfseries\raggedright}}
\titlespacing*{{\section}}{{0pt}}{{{LEADING}bp}}{{9bp}}"""
    return rf"""\documentclass[twocolumn]{{article}}
\usepackage[a4paper,margin={MARGIN}bp,columnsep={GAP}bp]{{geometry}}
\usepackage{{mathptmx,graphicx,stfloats}}{sections if "FloatBarrier" in text else ""}
\pagestyle{{empty}}{fractions}{counters}
\setlength{{\textfloatsep}}{{10bp}}\setlength{{\dbltextfloatsep}}{{10bp}}
\setlength{{\intextsep}}{{6bp}}\raggedbottom
\begin{{document}}\fontsize{{{FONT_SIZE}bp}}{{{LEADING}bp}}\selectfont
{text}\end{{document}}
"""


def typst(article: Article, where: str, floating: bool) -> str:
    def markup(figure: Figure) -> str:
        content = (f'block(breakable: false, stack(spacing: 5pt, image("{IMAGE}", width: 100%, '
                   f'height: {figure.height}pt, fit: "stretch"), '
                   f'align(left, text({CAPTION_SIZE}pt)[{figure.marker}])))')
        if not figure.spans and not floating:
            return f"#{content}"
        scope = "parent" if figure.spans else "column"
        return f'#place(auto, float: true, scope: "{scope}", clearance: 10pt, {content})'

    # A paragraph that opens with a number is no list.
    text = re.sub(r"(?m)^(\d+)\.", r"\1\\.", body(article, where, markup, "#place.flush()\n= %s"))
    return f"""#set page(paper: "a4", margin: {MARGIN}pt, columns: 2)
#set columns(gutter: {GAP}pt)
#set text(font: "Liberation Serif", size: {FONT_SIZE}pt, top-edge: 0.8em, bottom-edge: -0.2em)
#set par(justify: true, leading: {LEADING - FONT_SIZE}pt, spacing: {LEADING - FONT_SIZE}pt,
         first-line-indent: 1em)
#set block(spacing: 6pt)
#show heading: set text(size: {HEADING_SIZE}pt)
#show heading: set block(above: {LEADING + 2.5}pt, below: 11.5pt)
{text}"""


def chromium(article: Article, where: str, floating: bool) -> str:
    def markup(figure: Figure) -> str:
        return (f'<span class="figure{" wide" if figure.spans else ""}"><img src="{IMAGE}" '
                f'style="height:{figure.height}pt">{figure.marker}</span>')

    return f"""<!DOCTYPE html><meta charset="utf-8"><style>
@page{{size:{PAGE_WIDTH}pt {PAGE_HEIGHT}pt;margin:{MARGIN}pt}}
body{{margin:0;columns:2;column-gap:{GAP}pt;font:{FONT_SIZE}pt/{LEADING}pt "Liberation Serif"}}
p{{margin:0;text-indent:1em;text-align:justify}}
img{{display:block;width:100%}}
.figure{{display:block;width:100%;margin:5pt 0;text-indent:0;font-size:{CAPTION_SIZE}pt;
  break-inside:avoid;float:{"left" if floating else "none"}}}
.wide{{float:none;column-span:all}}
</style>
{body(article, where, markup, "<h2 style=clear:both>%s</h2>", "<p>{}</p>")}"""


def flotilla(article: Article) -> str:
    """A figure may not shrink, and goes only where the peers' may: in a column or across both."""
    points = 12 / FONT_SIZE  # CSS's em is 12 of its points

    def markup(figure: Figure) -> str:
        return (f'<figure data-flotilla-ref="{figure.reference}" '
                f'data-flotilla-styles="{"gap" if figure.spans else "column"}">'
                f'<img src="{IMAGE}" style="width:{figure.width * points:.2f}pt;'
                f'height:{figure.height * points:.2f}pt">'
                f'<figcaption>{figure.marker}</figcaption></figure>')

    page = body(article, "after", markup, "<h2>%s</h2>", "<p>{}</p>")
    return re.sub(r'(?<!")\bREF\d+', r'<span id="\g<0>">\g<0></span>', page)
