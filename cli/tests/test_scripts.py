"""The scripts that submit to Slurm, keep a history on a branch, and track someone's solver."""

import json
import os
import re
import shlex
import subprocess
from typing import Any

from experiments import ExperimentTest, find
from program import PROGRAM, SOURCE

GOOD, POOR = (f"{shlex.quote(PROGRAM)} solve - --json -a {name}" for name in ["sweep", "greedy"])

# Stands in for sbatch: it keeps Slurm's limit on arrays and its --quiet, and runs each job at once.
SBATCH = """#!/bin/bash
tasks=1
while [[ $1 != /dev/stdin ]]; do
  case $1 in
    --array=*) tasks=${1#*-*-*-} ;;
    --cpus-per-task=*) export SLURM_CPUS_PER_TASK=${1#*=} ;;
    --quiet | -Q) quiet=yes ;;
  esac
  shift
done
((tasks < 3)) || { echo "Invalid job array specification" >&2; exit 1; }
echo "$SLURM_CPUS_PER_TASK" >>cores
cat >job
for ((task = 1; task <= tasks; task++)); do SLURM_ARRAY_TASK_ID=$task bash job "${@:2}" >&2; done
[[ $quiet ]] || echo "7;cluster"
"""


class ScriptTest(ExperimentTest):
    def start(self, *words: object, where: str = "", **settings: str) -> "subprocess.Popen[str]":
        environment = {"PATH": f"{self.folder}/bin:{SOURCE}/scripts:{os.environ['PATH']}",
                       "FLOTILLA": PROGRAM, "HOME": str(self.folder), **settings}
        return subprocess.Popen(list(map(str, words)), cwd=self.folder / where, env=environment,
                                stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)

    def finish(self, process: "subprocess.Popen[str]", status: int = 0) -> str:
        output = process.communicate(timeout=300)[0]
        self.assertEqual(process.returncode, status, output)
        return output


class Slurm(ScriptTest):
    def setUp(self) -> None:
        super().setUp()
        self.write("bin/sbatch", SBATCH).chmod(0o755)
        self.write("bin/scontrol", "#!/bin/sh\necho 'MaxArraySize            = 3'").chmod(0o755)
        self.problem("one")

    def test_more_shards_than_an_array_holds_and_a_quiet_sbatch(self) -> None:
        algorithms = [f"--algorithm=beam-{width}" for width in range(1, 6)]
        output = self.finish(self.start("slurm-submit", 5, "out", "--quiet", "--", "one.json",
                                        *algorithms))
        self.assertTrue(output.endswith("\n7 7\n"), output)
        self.assertEqual(len(self.runs("out")), 5)

    def test_a_tasks_cores_are_shared_between_jobs_and_threads(self) -> None:
        self.write("layout", self.json_from("solve", "one.json", "--json"))
        alone = "exec:mkdir running && sleep 0.1 && rmdir running && cat layout"
        self.finish(self.start("slurm-submit", 1, "out", "--", "one.json", "-a", alone,
                               "--repeat", 2, "--threads", 2))
        self.assertEqual(self.text("cores").split(), ["2", "1"])
        self.assertEqual([run["status"] for run in self.runs("out")], ["optimal"] * 2)


class Repository(ScriptTest):
    def setUp(self) -> None:
        super().setUp()
        self.finish(self.start("git", "init", "-q", "--bare", "remote"))
        self.finish(self.start("git", "clone", "-q", "remote", "clone"))

    def git(self, *words: str) -> str:
        return self.finish(self.start("git", "-c", "user.name=a", "-c", "user.email=", *words,
                                      where="clone"))

    def history(self) -> list[str]:
        lines = self.git("--git-dir=../remote", "show", "past:history.jsonl").splitlines()
        return [json.loads(line)["commit"] for line in lines]

    def test_jobs_that_push_at_once_lose_no_entry(self) -> None:
        self.compare("-o", "out")
        for job in [self.start("save-history", "past", "../out", "--commit", name, where="clone")
                    for name in "abc"]:
            self.finish(job)
        self.assertEqual(sorted(self.history()), list("abc"))

    def commit(self, solver: str = "", file: str = "mine.sh") -> str:
        """A commit of that solver, or else a harmless one."""
        if solver:
            self.write(f"clone/{file}", solver)
            self.git("add", file)
        self.git("commit", "--allow-empty", "-m", "A change")
        return self.git("rev-parse", "HEAD").strip()

    def gate(self, status: int, where: str = "clone", **settings: str) -> str:
        return self.finish(self.start("track-solver", "sh mine.sh", self.problem("one"),
                                      where=where, **{"ROUNDS": "3", **settings}), status)

    def test_a_solver_is_judged_against_its_last_commit(self) -> None:
        commits = []
        for solver, status, phrase in [(GOOD, 0, "nothing to judge against"),
                                       (POOR, 1, "one/solver: cost 3 → 4")]:
            commits.append(self.commit(solver))
            self.assertIn(phrase, self.gate(status, HISTORY="past"))
        self.assertEqual(self.history(), commits)

    def test_a_regression_is_not_hidden_by_a_harmless_commit_in_the_same_push(self) -> None:
        before = self.commit(GOOD)
        self.gate(0, HISTORY="past")
        self.git("push", "-u", "origin", "HEAD")
        self.commit(POOR)
        self.commit()
        self.assertIn(before, self.gate(1))
        self.git("push")
        self.assertIn(before, self.gate(1))
        event = self.write("event", {"commits": [{"message": '"before": "ab"'}], "before": before})
        for number, settings in enumerate([{"GITHUB_EVENT_PATH": str(event)}, {"BASE": before},
                                           {"CI_COMMIT_BEFORE_SHA": before}, {"HISTORY": "past"}]):
            self.git("clone", "--depth=1", f"file://{self.folder}/remote", f"../shallow{number}")
            self.assertIn("cost 3 → 4", self.gate(1, f"shallow{number}", **settings))

    def test_a_new_branch_and_a_pull_requests_head_are_judged_from_where_they_began(self) -> None:
        start = self.commit(GOOD)
        self.git("push", "origin", "HEAD:refs/heads/trunk")
        self.git("checkout", "--detach")
        self.commit(POOR)
        self.commit()
        for name, event in [
                ("push", {"before": "0" * 40, "repository": {"default_branch": "trunk"}}),
                ("pull_request", {"before": "ab", "pull_request": {
                    "base": {"repo": {"id": 1}, "sha": start}, "head": {"sha": "cd"}}})]:
            path = self.write("event", json.dumps(event, indent=1))
            self.assertIn(start, self.gate(1, GITHUB_EVENT_NAME=name, GITHUB_EVENT_PATH=str(path)))

    def test_edits_at_a_desk_are_judged_against_what_was_pushed(self) -> None:
        for solver in [POOR, GOOD]:
            self.commit(solver)
            self.git("push", "-u", "origin", "HEAD")
        self.write("clone/mine.sh", POOR)
        self.assertIn("cost 3 → 4", self.gate(1))

    def test_the_timeline_blames_the_whole_push(self) -> None:
        self.commit(GOOD)
        self.gate(0, HISTORY="past")
        self.commit(POOR)
        self.commit()
        self.gate(1, HISTORY="past")
        self.assertEqual({step["suspects"] for step in self.timeline()["steps"]}, {2})

    def timeline(self) -> Any:
        page = self.git("--git-dir=../remote", "show", "past:history.html")
        return json.loads(re.findall(r'id="data"[^>]*>(.*?)</script>', page, re.DOTALL)[0])

    def test_jobs_that_end_out_of_order_blame_the_right_commit(self) -> None:
        self.compare("-o", "out")
        runs = self.runs("out")
        commits = [self.commit() for _ in range(4)]
        for index in [3, 0, 2, 1]:
            find(runs, "one", "greedy")["cost"] = 20 if index < 2 else 30
            self.finish(self.start("save-history", "past", self.write_runs("now", runs), "--commit",
                                   commits[index], where="clone"))
        timeline = self.timeline()
        self.assertEqual([entry["commit"] for entry in timeline["entries"]], commits)
        self.assertEqual([(step["entry"], step["worse"], step["suspects"])
                          for step in timeline["steps"]], [(2, True, 1)])

    def test_the_base_is_built_with_its_own_commit_of_a_submodule(self) -> None:
        self.git("init", "../library")
        self.write("library/solve.sh", GOOD)
        self.git("-C", "../library", "add", ".")
        self.git("-C", "../library", "commit", "-m", "Good")
        self.git("-c", "protocol.file.allow=always", "submodule", "add",
                 str(self.folder / "library"), "the library")
        self.commit("sh built.sh")
        self.write("clone/the library/solve.sh", POOR)
        self.git("-C", "the library", "commit", "-am", "Poor")
        self.git("commit", "-am", "Take the new library")
        self.assertIn("cost 3 → 4",
                      self.gate(1, BUILD="git rev-parse HEAD; cp 'the library/solve.sh' built.sh"))

    def test_a_gate_that_cannot_judge_says_why_and_fails(self) -> None:
        self.commit("exit 1")
        self.commit(GOOD, "extra")
        self.write("clone/mine.sh", GOOD)
        for settings, reason in [({}, "no solver that gives a layout"),
                                 ({"BUILD": "cat extra"}, "does not build"),
                                 ({"BUILD": "false"}, "it does not build"),
                                 ({"BASE": "f" * 40}, "could not be fetched")]:
            self.assertRegex(self.gate(2, **settings), f"could not judge.*{reason}")
            self.assertIn(reason, self.text("clone/flotilla-tracking/summary.md"))
        self.gate(0, BASE="none")

    def test_a_failure_in_the_first_round_gives_the_true_reason(self) -> None:
        self.commit(GOOD)
        self.commit("echo out of ink >&2; exit 1")
        output = self.gate(1)
        self.assertRegex(output, "(?s)Stopped after round 1.*out of ink")
        self.assertNotIn("take turns", output)

    def test_a_random_solver_is_not_failed_on_its_first_round(self) -> None:
        # It ignores its seed, and the old build, which goes first, is the lucky one.
        calls = self.folder / "calls"
        self.commit(f"echo >>{calls}; if [ $(($(wc -l <{calls}) % 3)) = 2 ]; "
                    f"then {GOOD}; else {POOR}; fi")
        self.commit()
        self.assertIn("in 9 runs (9 paired by seed)", self.gate(0, ROUNDS="9"))
