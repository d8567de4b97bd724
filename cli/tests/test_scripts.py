"""The scripts that submit to Slurm, keep a history on a branch, and track someone's solver."""

import json
import os
import shlex
import subprocess

from experiments import ExperimentTest
from program import PROGRAM, SOURCE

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

    def test_a_solver_is_judged_against_its_last_commit(self) -> None:
        commits = []
        for algorithm, status, phrase in [("sweep", 0, "nothing to judge against"),
                                          ("greedy", 1, "one/solver: cost 3 → 4")]:
            self.write("clone/mine.sh", f"{shlex.quote(PROGRAM)} solve - --json -a {algorithm}")
            self.git("add", "mine.sh")
            self.git("commit", "-m", algorithm)
            commits.append(self.git("rev-parse", "HEAD").strip())
            job = self.start("track-solver", "sh mine.sh", self.problem("one"), where="clone",
                             HISTORY="past")
            self.assertIn(phrase, self.finish(job, status))
        self.assertEqual(self.history(), commits)
