"""The paper's A*, over Flotilla's own states and steps. It is also an outside solver:

    flotilla fuzz --extensions -a 'mine=exec:python3 examples/python/astar.py'
"""
from heapq import heappop, heappush

import flotilla


def astar(problem: flotilla.Problem) -> flotilla.Layout:
    space = flotilla.Space(problem)
    queue, closed = [space.start()], set()
    while not (state := heappop(queue)).is_complete:
        if state.key not in closed:
            closed.add(state.key)
            for child in space.steps(state):
                heappush(queue, child)
    return state.layout.claiming(optimal=True, expands=len(closed))


if __name__ == "__main__":
    flotilla.serve(astar)
