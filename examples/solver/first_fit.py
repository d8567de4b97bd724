#!/usr/bin/env python3
"""An example of an outside solver: a problem on standard input, a layout on standard output.

It places each float at its first chance once its reference has been set. It knows the core model
of docs/model.md, and answers that a problem with an extension is beyond it. Try it:

    flotilla fuzz --cases 100 -a 'exec:python3 examples/solver/first_fit.py'
"""
import json
import sys
from typing import Any, Iterator, NamedTuple

Json = dict[str, Any]


class Bite(NamedTuple):
    """What a float takes from one column. Top and bottom are positions along the columns."""
    top: int
    bottom: int
    left: int
    right: int


class Canvas:
    def __init__(self, problem: Json) -> None:
        self.width: int = problem["column"]["width"]
        self.height: int = problem["column"]["height"]
        self.gap: int = problem["column"]["gap"]
        self.min_line_width: int = problem["min_line_width"]
        self.bites: list[Bite] = []

    def stops(self, cursor: int) -> Iterator[int]:
        """The positions, from the cursor on, at which something may begin to fit."""
        while True:
            start = cursor - cursor % self.height
            bottoms = {start + (bite.bottom % self.height) for bite in self.bites}
            yield from sorted({cursor} | {at for at in bottoms if at > cursor})
            cursor = start + self.height

    def room(self, top: int, height: int, more: Bite = Bite(0, 0, 0, 0)) -> int:
        met = [more] + [b for b in self.bites if b.top < top + height and top < b.bottom]
        return self.width - max(b.left for b in met) - max(b.right for b in met)

    def fits(self, top: int, height: int, width: int, alone: bool) -> bool:
        room = self.room(top, height)
        if top % self.height + height > self.height or room < self.min_line_width:
            return False
        return width <= room or (alone and room == self.width)

    def float_bites(self, width: int, height: int, style: str, top: int) -> list[Bite]:
        pitch = self.width + self.gap
        if style == "column":
            width = max(width, self.width)
        left = {"left": 0, "right": self.width - width, "column": (self.width - width) // 2,
                "gap": (self.width + pitch - width) // 2}[style]
        last = left + width - 1
        if left % pitch >= self.width:
            left -= left % pitch - self.width + 1
        if last % pitch >= self.width:
            last += pitch - last % pitch
        bites = []
        for step, column in enumerate(range(left // pitch, last // pitch + 1)):
            begin, end = max(left - column * pitch, 0), min(last + 1 - column * pitch, self.width)
            at = top + step * self.height
            sides = (end, 0) if begin == 0 else (0, self.width - begin)
            bites.append(Bite(at, at + height, *sides))
        return bites

    def place_float(self, shape: Json, style: str, cursor: int) -> list[Bite]:
        height = min(shape["height"], self.height)
        options = (self.float_bites(shape["width"], height, style, top)
                   for top in self.stops(cursor) if top % self.height + height <= self.height)
        return next(bites for bites in options if not any(map(self.collides, bites)))

    def collides(self, new: Bite) -> bool:
        return any(new.top < old.bottom and old.top < new.bottom and (
            new.left * old.left > 0 or new.right * old.right > 0
            or new.left + old.left + new.right + old.right > self.width) for old in self.bites)


def next_line(canvas: Canvas, paragraph: Json, first: int, cursor: int) -> tuple[int, ...]:
    """The line's top, its number of words, its slack, and where it leaves the cursor."""
    widths = paragraph["widths"]
    heights = paragraph.get("heights", [paragraph["height"]] * len(widths))
    spaces = paragraph.get("spaces", [paragraph["space"]] * len(widths))
    indent = paragraph.get("indent", 0) if first == 0 else 0

    def size(end: int) -> tuple[int, int]:
        return (min(max(heights[first:end]), canvas.height),
                indent + sum(widths[first:end]) + sum(spaces[first:end - 1]))

    end = first + 1
    top = next(at for at in canvas.stops(cursor) if canvas.fits(at, *size(end), True))
    while end < len(widths) and canvas.fits(top, *size(end + 1), False):
        end += 1
    height, width = size(end)
    after = top + height + (paragraph.get("space_after", 0) if end == len(widths) else 0)
    next_column = (top // canvas.height + 1) * canvas.height
    return top, end - first, max(canvas.room(top, height) - width, 0), min(after, next_column)


def solve(problem: Json) -> Json:
    canvas = Canvas(problem)
    waiting = problem.get("floats", [])[::-1]
    layout: Json = {"cost": 0, "lines": [], "floats": []}
    word_tops: list[int] = []

    def place(kind: str, top: int, **fields: Any) -> None:
        layout[kind].append({"column": top // canvas.height, "top": top % canvas.height, **fields})

    def try_float(cursor: int, before: float) -> int | None:
        if not waiting or waiting[-1]["ref"] >= len(word_tops):
            return None
        style = waiting[-1]["styles"][0]
        bites = canvas.place_float(waiting[-1], style, cursor)
        top = bites[0].top
        if top >= before:
            return None
        canvas.bites = [bite for bite in canvas.bites + bites if bite.bottom > top]
        layout["cost"] += top - word_tops[waiting.pop()["ref"]]
        place("floats", top, style=style)
        return top

    cursor = 0
    for paragraph in problem["paragraphs"]:
        first = 0
        while first < len(paragraph["widths"]):
            top, words, slack, after = next_line(canvas, paragraph, first, cursor)
            if (float_top := try_float(cursor, after)) is not None:
                cursor = float_top
                continue
            place("lines", top, first_word=len(word_tops), words=words)
            word_tops += [top] * words
            first, cursor = first + words, after
            reached = [pays for least, pays in problem.get("whitespace", []) if slack >= least]
            if reached and first < len(paragraph["widths"]):
                layout["cost"] += reached[-1]
    while (float_top := try_float(cursor, float("inf"))) is not None:
        cursor = float_top
    return layout


def answer(problem: Json) -> Json:
    extensions = {"break_before", "wordings", "sizes", "style_penalties"}
    parts = problem["paragraphs"] + problem["floats"]
    if problem.get("rules") or any(extensions & part.keys() for part in parts):
        return {"status": "unsupported", "reason": "it uses an extension"}
    return solve(problem)


if __name__ == "__main__":
    json.dump(answer(json.load(sys.stdin)), sys.stdout)
