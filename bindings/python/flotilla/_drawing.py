"""A layout as SVG: bars for lines, and a colour for each float and its reference."""

import bisect
import html
import itertools
from collections import defaultdict
from collections.abc import Sequence

from .placed import Box, Line, NoteLine, PlacedFloat
from .problem import Paragraph, Problem, Wording

# Okabe and Ito's, which colour-blind readers can tell apart.
COLOURS = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9")
WIDTH = 900  # in pixels, as are the next three
MARGIN = 10
TITLE = 24
TALLEST_ROW = 360
COLUMNS_IN_A_ROW = 8


class Rows:
    """The endless row of columns, folded at whole pages. Shapes are given in the problem's unit."""

    def __init__(self, problem: Problem, columns: int) -> None:
        column, page = problem.column, problem.rules.get("page_columns") or 1
        in_a_row = min(-(-columns // page), max(1, COLUMNS_IN_A_ROW // page)) * page
        self.count = -(-columns // in_a_row)
        self.span = in_a_row * (column.width + column.gap)
        self.scale = min(WIDTH / self.span, TALLEST_ROW / column.height)
        self.height = column.height * self.scale
        self.is_mirrored = bool(problem.rules.get("right_to_left"))
        self.origin = column.width + column.gap / 2 if self.is_mirrored else -column.gap / 2
        self.shapes: dict[int, list[str]] = defaultdict(list)

    def row_at(self, x: float) -> int:
        return int((self.origin - x if self.is_mirrored else x - self.origin) // self.span)

    def add(self, element: str, style: str, text: str = "", **lengths: float) -> None:
        """Adds it to each row that it reaches into."""
        xs = [lengths[name] for name in ("x", "cx", "x1", "x2") if name in lengths]
        if width := lengths.get("width"):  # an edge may lie on the fold
            xs = [xs[0] + 0.25, xs[0] + width - 0.25]
        rows = [min(self.row_at(x), self.count - 1) for x in xs]
        scaled = " ".join(f'{name}="{value * self.scale:.1f}"' for name, value in lengths.items())
        for row in range(min(rows), max(rows) + 1):
            self.shapes[row].append(f"<{element} {scaled} {style}>{text}</{element}>")

    def add_bar(self, box: Box, colour: str) -> None:
        self.add("rect", f'fill="{colour}"', x=box.x, y=box.y + box.height / 5, width=box.width,
                 height=box.height * 0.6)

    def svg(self, title: str) -> str:
        width, pitch = self.span * self.scale, self.height + MARGIN
        size = f"{max(width, WIDTH / 2) + 2 * MARGIN:.0f}", f"{TITLE + self.count * pitch:.0f}"
        title = html.escape("".join(each if each.isprintable() else " " for each in title))
        parts = [f'<svg xmlns="http://www.w3.org/2000/svg" width="{size[0]}" height="{size[1]}" '
                 f'viewBox="0 0 {size[0]} {size[1]}" font-family="sans-serif" font-size="12">',
                 f'<title>{title}</title><rect width="100%" height="100%" fill="#eee"/>',
                 f'<text x="{MARGIN}" y="16">{title}</text>']
        for row in range(self.count):
            left = self.origin + (-(row + 1) if self.is_mirrored else row) * self.span
            parts += [f'<svg x="{MARGIN}" y="{TITLE + row * pitch:.1f}" width="{width:.1f}" '
                      f'height="{self.height:.1f}" '
                      f'viewBox="{left * self.scale:.1f} 0 {width:.1f} {self.height:.1f}">',
                      *self.shapes[row], "</svg>"]
        return "\n".join([*parts, "</svg>\n"])


def box_of(placed: Line | PlacedFloat) -> Box:
    if placed.box is None:
        raise ValueError("the layout has no boxes to draw")
    return placed.box


class Text:
    """The words that a layout chose."""

    def __init__(self, problem: Problem, wordings: Sequence[int]) -> None:
        self.edges = [0]  # where each word would start, on one endless line
        self.own_words: list[int] = []  # the chosen word that each of the problem's became
        for paragraph, choice in zip(problem.paragraphs, wordings):
            words: Paragraph | Wording = paragraph.wordings[choice - 1] if choice else paragraph
            first, count = len(self.edges) - 1, len(words.widths)
            self.own_words += [first + min(k, count - 1) for k in range(len(paragraph.widths))]
            for width, space in zip(words.widths, words.spaces or [paragraph.space] * count):
                self.edges.append(self.edges[-1] + width + space)

    def width(self, line: Line, words: int) -> int:
        taken = self.edges[line.first_word + words] - self.edges[line.first_word]
        return min(taken, box_of(line).width)


def draw(problem: Problem, lines: Sequence[Line], floats: Sequence[PlacedFloat],
         note_lines: Sequence[NoteLine], wordings: Sequence[int], title: str) -> str:
    width, height = problem.column.width, problem.column.height
    pitch = width + problem.column.gap
    is_mirrored = bool(problem.rules.get("right_to_left"))
    reaches = [width - box.x if is_mirrored else box.x + box.width for box in map(box_of, floats)]
    columns = 1 + max([0, *(line.column for line in lines), *(line.column for line in note_lines),
                       *((reach - 1) // pitch for reach in reaches)])
    rows, text = Rows(problem, columns), Text(problem, wordings)

    def left_of(column: int) -> int:
        return column * (-pitch if is_mirrored else pitch)

    def along(box: Box, length: int) -> int:
        return box.x + (box.width - length if is_mirrored else length)

    for column in range(columns):
        rows.add("rect", 'fill="#fff" stroke="#ddd"', x=left_of(column), y=0, width=width,
                 height=height)
    for line in lines:
        box, taken = box_of(line), text.width(line, line.words)
        rows.add_bar(box._replace(x=min(along(box, 0), along(box, taken)), width=taken), "#bbb")
    heights = itertools.chain.from_iterable(note.heights for note in problem.notes)
    for note_line, tall in zip(note_lines, heights):
        rows.add_bar(Box(left_of(note_line.column), note_line.top, width, tall), "#d8cfb4")

    first_words = [line.first_word for line in lines]
    for number, (figure, box) in enumerate(zip(problem.floats, map(box_of, floats))):
        colour, word = COLOURS[number % len(COLOURS)], text.own_words[figure.ref]
        line = lines[bisect.bisect_right(first_words, word) - 1]
        x = along(box_of(line), text.width(line, word - line.first_word))
        y = box_of(line).y + box_of(line).height / 2
        middle = box.x + box.width / 2
        rows.add("rect", f'fill="{colour}" fill-opacity="0.25" stroke="{colour}"', **box._asdict())
        rows.add("text", 'text-anchor="middle" dy="4"', str(number), x=middle,
                 y=box.y + box.height / 2)
        rows.add("line", f'stroke="{colour}"', x1=x, y1=y, x2=middle, y2=box.y)
        rows.add("circle", f'r="3" fill="{colour}"', cx=x, cy=y)
    return rows.svg(title)
