#!/usr/bin/env python3
"""An exact outside solver for a part of the model: floats that fill a column's width.

It breaks the lines, leaves the floats to column_floats.mzn, and prints each better layout that
MiniZinc finds. It needs Debian's package minizinc. Try it:

    flotilla fuzz --only column-floats,even-words -a 'exec:python3 examples/solver/column_floats.py'
"""
import json
import signal
import subprocess
import sys
from bisect import bisect_right
from pathlib import Path
from typing import Any, NamedTuple

Json = dict[str, Any]

MODEL = Path(__file__).with_suffix(".mzn")
# Gecode's integers have 32 bits.
LARGEST_INTEGER = 2**31 - 2


class Line(NamedTuple):
    first_word: int
    words: int
    height: int
    space_after: int
    penalty: int


def why_unsupported(problem: Json) -> str | None:
    paragraphs, floats, column = problem["paragraphs"], problem["floats"], problem["column"]
    extensions = {"break_before", "wordings", "sizes", "style_penalties"}
    if problem.get("rules") or any(extensions & each.keys() for each in paragraphs + floats):
        return "it uses an extension"
    if any({"heights", "spaces"} & paragraph.keys() for paragraph in paragraphs):
        return "the words of a paragraph differ in height or spacing"
    if any(each["styles"] != ["column"] or each["width"] > column["width"] for each in floats):
        return "a float does not fill exactly one column's width"
    return None


def break_lines(problem: Json) -> list[Line]:
    room, column_height = problem["column"]["width"], problem["column"]["height"]
    lines: list[Line] = []
    words_before = 0
    for paragraph in problem["paragraphs"]:
        widths, space = paragraph["widths"], paragraph["space"]
        first = 0
        while first < len(widths):
            end = first + 1
            width = widths[first] + (paragraph.get("indent", 0) if first == 0 else 0)
            while end < len(widths) and width + space + widths[end] <= room:
                width += space + widths[end]
                end += 1
            slack, last = max(room - width, 0), end == len(widths)
            reached = [pays for least, pays in problem.get("whitespace", []) if slack >= least]
            lines.append(Line(words_before + first, end - first,
                              min(paragraph["height"], column_height),
                              paragraph.get("space_after", 0) if last else 0,
                              reached[-1] if reached and not last else 0))
            first = end
        words_before += len(widths)
    return lines


def model_data(problem: Json, lines: list[Line]) -> Json:
    height = problem["column"]["height"]
    first_words = [line.first_word for line in lines]
    return {"column_height": height,
            "line_height": [line.height for line in lines],
            "space_after": [min(line.space_after, height) for line in lines],
            "float_height": [min(each["height"], height) for each in problem["floats"]],
            "reference_line": [bisect_right(first_words, each["ref"])
                               for each in problem["floats"]]}


def largest_value(data: Json) -> int:
    length = sum(data["line_height"] + data["space_after"] + data["float_height"])
    return int(2 * (length + 2 * data["column_height"]) * max(2, len(data["float_height"])))


def layout_of(found: Json, lines: list[Line], height: int) -> Json:
    def place(position: int) -> Json:
        return {"column": position // height, "top": position % height}

    return {"cost": found["distance"] + sum(line.penalty for line in lines),
            "lines": [{**place(top), "first_word": line.first_word, "words": line.words}
                      for top, line in zip(found["lines"], lines)],
            "floats": [{**place(top), "style": "column"} for top in found["floats"]]}


def say(answer: Json) -> None:
    print(json.dumps(answer), flush=True)


def search(data: Json, lines: list[Line]) -> int:
    """Prints each layout as it is found, and the last again once it is proved."""
    command = ["minizinc", "--solver", "gecode", "--json-stream", "--intermediate-solutions",
               "--statistics", str(MODEL), "--input-from-stdin"]
    # MiniZinc gets the SIGTERM too. We outlive it, to pass on its last layout.
    signal.signal(signal.SIGTERM, lambda *_: None)
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE,
                          text=True) as minizinc:
        assert minizinc.stdin and minizinc.stdout
        with minizinc.stdin:
            minizinc.stdin.writelines(f"{name} = {value};\n" for name, value in data.items())
        layout: Json = {"status": "limit"}
        for message in (json.loads(line) for line in minizinc.stdout if line.startswith("{")):
            if message["type"] == "solution":
                layout = layout_of(json.loads(message["output"]["raw"]), lines,
                                   data["column_height"])
                say(layout)
            elif message["type"] == "status" and message["status"] == "OPTIMAL_SOLUTION":
                layout["status"] = "optimal"
            elif message["type"] == "statistics" and "solveTime" in message["statistics"]:
                layout["stats"] = {"seconds": message["statistics"]["solveTime"],
                                   "expands": message["statistics"].get("nodes", 0)}
            elif message["type"] in ("error", "warning"):
                print(message.get("message"), file=sys.stderr)
    say(layout)
    return minizinc.returncode


def main() -> int:
    problem = json.load(sys.stdin)
    if reason := why_unsupported(problem):
        say({"status": "unsupported", "reason": reason})
        return 0
    lines = break_lines(problem)
    data = model_data(problem, lines)
    if not lines:
        say({"status": "optimal", "cost": 0, "lines": [], "floats": []})
    elif largest_value(data) > LARGEST_INTEGER:
        say({"status": "unsupported", "reason": "its lengths are too large for 32 bits"})
    else:
        return search(data, lines)
    return 0


if __name__ == "__main__":
    sys.exit(main())
