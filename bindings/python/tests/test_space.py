"""The model's states and steps, and bounds written in Python."""

import heapq
import math
import pickle

import flotilla
from flotilla import BoundWarning, Part, Space, check_bound
from support import EXAMPLE, PackageTest, papers_bound, random_problems


def expanded_and_best(space):
    queue, closed = [space.start()], {}
    while not (state := heapq.heappop(queue)).is_complete:
        if closed.setdefault(state.key, state) is state:
            for child in space.steps(state):
                heapq.heappush(queue, child)
    return list(closed.values()), state


def uneven_bound(space, state):
    """Admissible, but it falls."""
    return papers_bound(space, state) * (state.word % 2)


class States(PackageTest):
    def test_the_first_steps_of_the_worked_example(self):
        space = Space(EXAMPLE)
        start = space.start()
        self.assertEqual((start.word, start.floats, start.s, start.r), (0, 0, 0, 0))
        self.assertEqual(
            {(child.word, child.y, child.frontier.parts) for child in space.steps(start)},
            {(3, 2, ()), (0, 0, (Part(0, 0, 4, "left", 8),)), (0, 0, (Part(0, 0, 4, "right", 8),))})

    def test_a_search_over_them_finds_the_optimum_under_every_extension(self):
        for problem in random_problems(400):
            space, best = Space(problem), flotilla.solve(problem)
            _, state = expanded_and_best(space)
            self.assertEqual((state.s, state.style_rank), (best.cost, best.style_rank))
            self.assertEqual((state.word, state.floats), (problem.words, len(problem.floats)))
            self.assertEqual(state.layout.cost, state.s)
            self.assertTrue(flotilla.check(problem, state.layout))
            self.assertEqual(space.steps(state), [])

    def test_it_expands_what_the_engine_does_but_for_ties(self):
        problem = flotilla.load("builtin:duck-a4")
        expanded, best = expanded_and_best(Space(problem))
        engine = flotilla.solve(problem, "astar-r")
        self.assertEqual(best.s, engine.cost)
        ties = sum(state.r == best.r for state in expanded)
        self.assertAlmostEqual(engine.stats.expands, len(expanded), delta=ties)

    def test_a_state_keeps_to_its_problem(self):
        start = Space(EXAMPLE).start()
        self.assertEqual(len(Space(EXAMPLE).steps(pickle.loads(pickle.dumps(start)))), 3)
        with self.assertRaisesRegex(ValueError, "another problem"):
            Space(EXAMPLE.replace(floats=[])).steps(start)
        with self.assertRaisesRegex(ValueError, "complete"):
            start.layout


class Searches(PackageTest):
    def test_the_papers_bounds_in_python_give_the_engines_counts(self):
        for problem in [*random_problems(100), flotilla.load("builtin:newspaper")]:
            for ours, theirs, bound in [("astar-r", "astar-r", papers_bound),
                                        ("window-1", "window-1", papers_bound),
                                        ("astar-r", "astar-s", lambda space, state: 0)]:
                given = flotilla.solve(problem, ours, bound=bound)
                own = flotilla.solve(problem, theirs)
                self.assertEqual((given.status, given.cost, given.stats[:3]),
                                 (own.status, own.cost, own.stats[:3]))

    def test_a_bound_that_falls_proves_nothing(self):
        with self.assertWarns(BoundWarning):
            layout = flotilla.solve(flotilla.load("builtin:newspaper"), bound=uneven_bound)
        self.assertEqual((layout.status, layout.lower_bound), ("feasible", 0))

    def test_a_bounds_mistakes_are_raised(self):
        with self.assertRaises(AttributeError):
            flotilla.solve(EXAMPLE, bound=lambda space, state: state.cost)
        for value in (None, math.nan, "3"):
            with self.assertRaisesRegex(TypeError, "not a number"):
                flotilla.solve(EXAMPLE, bound=lambda space, state: value)
        with self.refuses("dead end"):
            flotilla.solve(EXAMPLE, bound=lambda space, state: math.inf)
        with self.refuses("only astar-r"):
            flotilla.solve(EXAMPLE, "sweep", bound=papers_bound)


class CheckBound(PackageTest):
    def test_right_bounds_pass(self):
        self.assertIsNone(check_bound(papers_bound, cases=300, seed=1))
        self.assertIsNone(check_bound(papers_bound, extensions=True, size="tiny"))
        self.assertIsNone(check_bound(lambda *both: papers_bound(*both) / 2, cases=50))

    def test_a_bound_that_is_too_high_gives_a_small_true_counterexample(self):
        def two_ahead(space, state):
            return papers_bound(space, state) + (state.floats > state.references + 1)

        for bound in (two_ahead, lambda space, state: 2 * papers_bound(space, state)):
            found = check_bound(bound, monotonic=False)
            self.assertEqual(found.kind, "inadmissible")
            self.assertLessEqual(found.problem.words, 4)
            self.assertEqual(found.bound, bound(found.state.space, found.state))
            self.assertGreater(found.bound, found.limit)
            self.assertEqual(found.state.s + found.limit, self.best_from(found.state))
            self.assertEqual(str(found), str(check_bound(bound, monotonic=False)))

    def best_from(self, state):
        return state.s if state.is_complete else min(map(self.best_from, state.space.steps(state)))

    def test_a_bound_that_falls_is_told_from_one_that_is_too_high(self):
        found = check_bound(uneven_bound)
        self.assertEqual(found.kind, "falling")
        self.assertIn(found.child, found.state.space.steps(found.state))
        self.assertEqual(found.limit,
                         found.child.s - found.state.s + uneven_bound(None, found.child))
        self.assertIsNone(check_bound(uneven_bound, cases=50, monotonic=False))

    def test_a_false_dead_end_and_a_fault_under_one_extension_are_found(self):
        self.assertEqual(check_bound(lambda _, state: math.inf if state.y else 0).bound, math.inf)

        def with_pages(space, state):
            return int("page_columns" in space.problem.rules)

        self.assertIsNone(check_bound(with_pages, cases=50))
        self.assertEqual(check_bound(with_pages, extensions=True).problem.rules.keys(),
                         {"page_columns"})

    def test_what_was_passed_over_is_said(self):
        with self.assertWarnsRegex(BoundWarning, "tested in part"):
            check_bound(papers_bound, cases=20, max_states=3)
