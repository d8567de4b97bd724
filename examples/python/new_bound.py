"""A bound that looks further ahead than the paper's: a float that fills a column's width cannot
stand beside its reference, so it will be a line below it at least, or its own height above it."""
from functools import lru_cache

from flotilla import Float, Problem, Space, State


def fills_a_column(problem: Problem, figure: Float) -> bool:
    width = problem.column.width
    shapes = [(figure.width, style) for style in figure.styles]
    shapes += [(size.width, size.style or s) for size in figure.sizes for s in figure.styles]
    return all(w <= width and (style == "column" or (
        style != "gap" and width - w < problem.min_line_width)) for w, style in shapes)


@lru_cache
def least_distances(problem: Problem) -> list[int]:
    if problem.rules.keys() & {"distance_from", "straight_distance"} or any(
            paragraph.wordings for paragraph in problem.paragraphs):
        return []  # under these, r does not take over once the float or its reference is placed
    line = min([problem.column.height] + [min(p.heights or [p.height]) for p in problem.paragraphs])
    return [min(line, figure.height, *(size.height for size in figure.sizes))
            if fills_a_column(problem, figure) else 0 for figure in problem.floats]


def bound(space: Space, state: State) -> int:
    untouched = max(state.floats, state.references)  # r has the floats before this one
    return state.r - state.s + sum(least_distances(space.problem)[untouched:])
