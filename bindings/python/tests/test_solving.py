"""Solving, checking, certifying and drawing."""

import os
import pickle
import re
import signal
import threading
from concurrent.futures import ThreadPoolExecutor
from unittest import mock
from xml.etree import ElementTree

import flotilla
from flotilla._library import c
from support import EXAMPLE, PackageTest, random_problems

HARD = flotilla.load("builtin:povray-tutorial")


class Solving(PackageTest):
    def test_the_worked_example(self):
        layout = flotilla.solve(EXAMPLE, time_limit=60)
        self.assertEqual((layout.status, layout.cost, layout.style_rank), ("optimal", 3, 0))
        self.assertEqual([line.words for line in layout.lines], [3, 1, 2, 3, 3])
        self.assertEqual(layout.floats[0], (0, 2, "left", 0, False, (0, 2, 8, 4)))
        self.assertEqual(layout.costs, {"distance": 2, "whitespace": 1})

    def test_a_limit_may_leave_no_layout(self):
        layout = flotilla.solve(HARD, "astar-r", work_limit=50)
        self.assertFalse(layout)
        self.assertEqual((layout.cost, layout.stopped_by, layout.lines), (None, "work", ()))
        self.assertIsNone(layout._repr_svg_())

    def test_bad_arguments_are_named(self):
        with self.refuses("did you mean 'sweep'"):
            flotilla.solve(EXAMPLE, "swep")
        for limit in (-1, float("nan"), "soon"):
            with self.refuses("options: time_limit"):
                flotilla.solve(EXAMPLE, time_limit=limit)
        with self.assertRaisesRegex(TypeError, "expected a Problem"):
            flotilla.check(flotilla.solve(EXAMPLE), EXAMPLE)
        with self.assertRaisesRegex(TypeError, "load"):
            flotilla.solve("builtin:duck")

    def test_another_thread_runs_meanwhile_and_may_cancel(self):
        found, cancel, layouts = threading.Event(), threading.Event(), []
        threading.Thread(target=lambda: found.wait(60) and cancel.set()).start()
        last = flotilla.solve(HARD, on_layout=lambda each: (layouts.append(each), found.set()),
                              cancel=cancel)
        self.assertEqual((last.status, last.stopped_by), ("feasible", "cancelled"))
        costs = [layout.cost for layout in layouts]
        self.assertEqual(costs, sorted(costs, reverse=True))
        self.assertEqual(costs[-1], last.cost)
        self.assertTrue(flotilla.check(HARD, layouts[0]))

    def interrupt_soon(self, handler):
        self.addCleanup(signal.signal, signal.SIGINT, signal.signal(signal.SIGINT, handler))
        threading.Timer(0.1, os.kill, (os.getpid(), signal.SIGINT)).start()

    def test_ctrl_c_stops_the_search(self):
        for options in [{"algorithm": "astar-s"}, {"algorithm": "dp-oracle"}, {}, {"threads": 2},
                        {"on_layout": repr}]:
            with self.subTest(options), self.assertRaises(KeyboardInterrupt):
                with mock.patch.object(c, "flotilla_cancel", wraps=c.flotilla_cancel) as cancel:
                    self.interrupt_soon(signal.default_int_handler)
                    flotilla.solve(HARD, memory_limit=4 << 30, **options)
            cancel.assert_called()
        for thread in set(threading.enumerate()) - {threading.current_thread()}:
            thread.join(5)
            self.assertFalse(thread.is_alive())

    def test_a_handler_runs_in_mid_search_and_may_solve_and_cancel(self):
        cancel, costs = threading.Event(), []
        self.interrupt_soon(lambda *_: (costs.append(flotilla.solve(EXAMPLE).cost), cancel.set()))
        self.assertEqual(flotilla.solve(HARD, cancel=cancel).stopped_by, "cancelled")
        self.assertEqual(costs, [3])

    def test_any_thread_may_solve_and_be_cancelled(self):
        cancel = threading.Event()
        with ThreadPoolExecutor() as pool:
            hard = pool.submit(flotilla.solve, HARD, cancel=cancel)
            self.assertEqual(pool.submit(flotilla.solve, EXAMPLE).result().cost, 3)
            cancel.set()
        self.assertEqual(hard.result().stopped_by, "cancelled")

    def test_a_layout_that_was_never_read_can_be_pickled(self):
        copy = pickle.loads(pickle.dumps(flotilla.solve(EXAMPLE)))
        self.assertEqual((copy.cost, len(copy.lines), copy.costs["distance"]), (3, 5, 2))

    def test_a_callbacks_exception_ends_the_search_and_is_raised(self):
        with self.assertRaises(ZeroDivisionError):
            flotilla.solve(HARD, on_layout=lambda layout: 1 / 0)


class Verdicts(PackageTest):
    def test_a_false_layout_fails_its_rule(self):
        fields = flotilla.solve(EXAMPLE).to_dict()
        self.assertTrue(flotilla.check(EXAMPLE, fields))
        fields["floats"][0]["style"] = "gap"
        verdict = flotilla.check(EXAMPLE, fields)
        self.assertEqual((bool(verdict), verdict.rule), (False, "style"))
        with self.refuses("style"):
            flotilla.Layout(EXAMPLE, fields).costs

    def test_a_layout_is_judged_in_the_problem_that_is_given(self):
        self.assertEqual(flotilla.check(EXAMPLE.replace(whitespace=[]),
                                        flotilla.solve(EXAMPLE)).rule, "cost")

    def test_an_optimum_is_certified_and_another_layout_is_beaten(self):
        duck = flotilla.load("builtin:duck-a4")
        best, greedy = flotilla.solve(duck), flotilla.solve(duck, "greedy")
        certificate = flotilla.certify(duck, best).certificate
        self.assertEqual(certificate["lower_bound"], best.cost)
        self.assertTrue(flotilla.certify(duck, best, certificate))
        self.assertFalse(flotilla.certify(duck, greedy, certificate))
        self.assertEqual(flotilla.certify(duck, greedy).better.cost, best.cost)
        self.assertEqual(flotilla.certify(duck, best, memory_limit=1).finding, "open")
        with self.refuses("certificate"):
            flotilla.certify(EXAMPLE, flotilla.solve(EXAMPLE), certificate)

    def test_costs_by_kind_add_up_under_every_rule(self):
        paid = set()
        for problem in random_problems(1500):
            layout = flotilla.solve(problem, "greedy")
            self.assertEqual(sum(layout.costs.values()), layout.cost, problem.to_json())
            paid |= {kind for kind, cost in layout.costs.items() if cost > 0}
        self.assertLessEqual({"distance", "whitespace", "widow", "orphan", "stub", "page_turn",
                              "blank", "balance", "late_note", "keep_together", "style", "section",
                              "hole", "pushed_widow"}, paid)

    def test_a_layout_file_comes_back_and_a_bad_one_is_named(self):
        path = self.folder / "layout.json"
        flotilla.solve(EXAMPLE).save(path)
        self.assertEqual(flotilla.Layout.load(EXAMPLE, path).cost, 3)
        path.write_text(re.sub(r'(?<=":)(\d+)(?=[,}])', r"\1.0", path.read_text()))
        self.assertIn("cost 3,", flotilla.Layout.load(EXAMPLE, path).to_svg())
        path.write_text('{"cost": "three"}', encoding="utf-16")
        with self.refuses("layout.json.*cost"):
            flotilla.Layout.load(EXAMPLE, path)


class Drawing(PackageTest):
    def shapes(self, layout, element, **attributes):
        return [shape for shape in ElementTree.fromstring(layout._repr_svg_()).iter()
                if shape.tag.endswith(element) and attributes.items() <= shape.attrib.items()]

    def test_each_line_and_reference_is_drawn_once(self):
        for problem in random_problems(200):
            layout = flotilla.solve(problem, "greedy")
            self.assertEqual(len(self.shapes(layout, "rect", fill="#bbb")), len(layout.lines))
            self.assertEqual(len(self.shapes(layout, "circle")), len(layout.floats))

    def test_a_name_stays_text(self):
        layout = flotilla.solve(EXAMPLE.replace(name="<script>\x01&"))
        self.assertEqual(self.shapes(layout, "title")[0].text, "<script> &: cost 3, optimal")
