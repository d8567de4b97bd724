"""solve --certificate, check --certificate and --optimal, and compare --certify."""

import json

import jsonschema
from program import EXAMPLE, SOURCE, ProgramTest

REAL = "builtin:chess"


class Certificates(ProgramTest):
    def solve(self, problem, *options):
        self.flotilla("solve", problem, "-o", "layout.json", "--certificate", "proof.json",
                      *options)
        return json.loads((self.folder / "proof.json").read_text())

    def check(self, problem, *options, status=0):
        return self.flotilla("check", problem, "layout.json", *options, status=status).stdout

    def test_proves_a_real_document(self):
        proof = self.solve(REAL)
        schema = json.loads((SOURCE / "schemas/certificate.schema.json").read_text())
        jsonschema.validate(proof, schema)
        self.assertGreater(len(proof["cuts"]), 3)
        self.assertIn("certified optimal", self.check(REAL, "--certificate", "proof.json"))
        self.assertIn("work limit", self.check(REAL, "--certificate", "proof.json",
                                               "--work-limit", 100, status=3))
        for cut in proof["cuts"]:
            cut["threshold"] //= 2
        self.assertIn("does not prove",
                      self.check(REAL, "--certificate", self.write("low.json", proof), status=1))

    def test_a_certificate_that_has_lost_cuts_gets_work_by_the_problems_size(self):
        book = "builtin:new-zealand"
        proof = self.solve(book)
        made = len(proof["cuts"])
        for kept in (0, 1):
            self.write("lost.json", {**proof, "cuts": proof["cuts"][made - kept:]})
            said = self.check(book, "--certificate", "lost.json", status=3)
            self.assertIn(f"work limit of {1_000_000 + 200 * 17_096}", said)
            self.assertIn(f"lost {made - kept} of its {made} cuts", said)
        self.assertIn("work limit of 7.", self.check(book, "--certificate", "lost.json",
                                                     "--work-limit", 7, status=3))

    def test_a_long_proof_that_never_had_cuts_gets_no_such_limit(self):
        dense = "builtin:gimp-preferences-el"  # it needs twice that much
        self.assertEqual(self.solve(dense)["cuts"], [])
        self.assertIn("certified optimal", self.check(dense, "--certificate", "proof.json"))

    def test_a_stored_certificate_with_no_surcharges_passes(self):
        stored = SOURCE / "cli/tests/version1/chess-certificate.json"
        cuts = json.loads(stored.read_text())["cuts"]
        self.assertEqual({key for cut in cuts for key in cut}, {"word", "threshold"})
        self.assertTrue(all(cut["surcharges"] for cut in self.solve(REAL)["cuts"]))
        self.assertIn("certified optimal", self.check(REAL, "--certificate", stored))

    def test_a_worse_layout_is_never_accepted(self):
        proof = self.solve("builtin:diode")
        worse = self.json_from("solve", "builtin:diode", "-a", "greedy", "--json")
        self.write("layout.json", worse)
        self.assertIn("for a better one",
                      self.check("builtin:diode", "--certificate", "proof.json", status=1))
        forged = {**proof, "lower_bound": worse["cost"], "style_rank": worse["style_rank"]}
        said = self.check("builtin:diode", "--certificate", self.write("f.json", forged), status=1)
        self.assertIn(f"a layout with cost {proof['lower_bound']}", said)

    def test_a_false_claim_is_named(self):
        proof = {**self.solve(EXAMPLE), "lower_bound": 4}
        self.assertIn("is false",
                      self.check(EXAMPLE, "--certificate", self.write("f.json", proof), status=1))

    def test_a_stopped_run_certifies_its_lower_bound(self):
        proof = self.solve(REAL, "--work-limit", 400000)
        self.assertNotIn("style_rank", proof)
        self.assertIn(f"only a lower bound of {proof['lower_bound']}",
                      self.check(REAL, "--certificate", "proof.json", status=3))

    def test_optimal_finds_its_own_certificate_or_a_better_layout(self):
        self.flotilla("solve", "builtin:diode", "-a", "greedy", "-o", "layout.json")
        said = self.check("builtin:diode", "--optimal", "-o", "better.json", status=1)
        self.assertIn("cost 13460", said)
        (self.folder / "better.json").replace(self.folder / "layout.json")
        self.assertIn("certified optimal", self.check("builtin:diode", "--optimal"))
        self.assertIn("left open",
                      self.check("builtin:diode", "--optimal", "--work-limit", 10, status=3))

    def test_a_layout_without_a_rank_is_judged_by_cost(self):
        layout = self.json_from("solve", EXAMPLE, "--json")
        self.write("layout.json", {key: layout[key] for key in ("cost", "lines", "floats")})
        self.assertIn("not judged", self.check(EXAMPLE, "--optimal"))

    def test_refuses_a_certificate_that_cannot_be_used(self):
        proof = self.solve(EXAMPLE)
        for change, phrases in [
            ({"problem_digest": "0" * 16}, ["problem_digest", "is for the problem"]),
            ({"version": 2}, ["version"]),
            ({"lower_bound": -1}, ["lower_bound"]),
            ({"cuts_made": -1}, ["cuts_made"]),
            ({"trust": True}, ["trust"]),
            ({"cuts": [{"word": 1, "threshold": 0}]}, ["cuts[0].word", "no paragraph"]),
            ({"cuts": [{"word": 2, "threshold": 0}] * 2}, ["cuts[1].word", "must come after"]),
            ({"cuts": [{"word": 2, "threshold": 10**18}]}, ["cuts[0].threshold", "needless work"]),
            ({"cuts": [{"word": 2, "threshold": 0, "surcharges": [3, 2]}]}, ["surcharges[1]"]),
            ({"cuts": [{"word": 2, "threshold": 0, "surcharges": []}]}, ["at least one"]),
        ]:
            self.write("bad.json", {**proof, **change})
            self.assert_refused(["check", EXAMPLE, "layout.json", "--certificate", "bad.json"],
                                "bad.json", *phrases)
        self.write("bad.json", json.dumps(proof)[:40])
        self.assert_refused(["check", EXAMPLE, "layout.json", "--certificate", "bad.json"],
                            "bad.json")

    def test_refuses_options_that_would_lose_a_file(self):
        self.solve(EXAMPLE)
        self.assert_refused(["solve", EXAMPLE, "-o", "a.json", "--certificate", "./a.json"], "same")
        self.assert_refused(["check", EXAMPLE, "layout.json", "--optimal", "-o", "layout.json"],
                            "layout.json")
        self.assert_refused(["check", EXAMPLE, "layout.json", "-o", "b.json"], "--optimal")

    def test_compare_tells_certified_from_claimed(self):
        def states(folder, *options):
            self.flotilla("compare", EXAMPLE, "-a", "sweep", "-o", folder, *options)
            run = json.loads((self.folder / folder / "results.jsonl").read_text())
            return run.get("reference", {}).get("certified", False)

        self.assertFalse(states("plain"))
        self.assertTrue(states("certified", "--certify"))
        for folder, counts in ("plain", ["0", "0", "1"]), ("certified", ["1", "0", "0"]):
            table = (self.folder / folder / "tables/claims.csv").read_text().splitlines()
            self.assertEqual(table[0].split(",")[1:4], ["Certified", "Confirmed", "Claimed"])
            self.assertEqual(table[1].split(",")[1:4], counts)
