"""The command line itself: help, mistakes, terminals and Ctrl-C."""

import json
import os
import pty
import re
import signal
import subprocess
import time
from pathlib import Path

from program import EXAMPLE, PROGRAM, SOURCE, ProgramTest


class Usage(ProgramTest):
    def commands(self) -> list[str]:
        listed = self.flotilla("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
        return re.findall(r"^  (\S+)", listed, re.MULTILINE)

    def test_version(self) -> None:
        self.assertRegex(self.flotilla("--version").stdout, r"^flotilla \d+\.\d+\.\d+\n$")

    def test_no_arguments_give_the_help_as_an_error(self) -> None:
        self.assertEqual(self.flotilla(status=2).stderr, self.flotilla("--help").stdout)

    def test_every_command_is_in_the_help_the_manual_and_the_docs(self) -> None:
        manual = self.flotilla("help", "--man").stdout
        docs = (SOURCE / "docs/commands.md").read_text()
        self.assertIn("solve", self.commands())
        for command in self.commands():
            self.assertIn(f"Example:\n  flotilla {command}", self.flotilla(command, "-h").stdout)
            self.assertIn(f".SS \\&flotilla {command}", manual)
            self.assertIn(f"flotilla {command}", docs)

    def test_the_commands_that_the_docs_show(self) -> None:
        docs = "".join((SOURCE / f"docs/{page}.md").read_text() for page in ("commands", "formats"))
        lines = "".join(re.findall(r"(?s)```sh\n(.*?)```", docs)).splitlines()
        self.assertGreater(len(lines), 5)
        path = f"{Path(PROGRAM).parent}:{os.environ['PATH']}"
        for line in lines:
            done = subprocess.run(["bash", "-o", "pipefail", "-c", line], cwd=self.folder,
                                  env=os.environ | {"PATH": path}, capture_output=True, text=True)
            self.assertEqual(done.returncode, 0, f"{line}\n{done.stderr}")

    def test_mistakes_get_a_suggestion(self) -> None:
        self.assert_refused(["sovle"], "unknown command 'sovle'", "'solve'")
        self.assert_refused(["solve", EXAMPLE, "-a", "astar_r"], "did you mean 'astar-r'")
        self.assert_refused(["solve", EXAMPLE, "-a", "beem-64"], "did you mean 'beam-64'")
        self.assert_refused(["solve", EXAMPLE, "-a", "beam-0"], "'beam-N'", "from 1")
        self.assert_refused(["solve", EXAMPLE, "-a", "quantum"], "greedy", "sweep")
        self.assert_refused(["solve", EXAMPLE, "--time-limt=3"], "did you mean '--time-limit'")
        self.assert_refused(["solve", "builtin:picaso"], "did you mean 'picasso'")

    def test_bad_values_name_their_option(self) -> None:
        for option, value in [("--time-limit", "-1"), ("--time-limit", "nan"), ("--threads", "2x"),
                              ("--memory-limit", "12Q"), ("--memory-limit", "9" * 30),
                              ("--float-gap", "1.5"), ("--distance-from", "side"),
                              ("--style-penalty", "gap"), ("--float-size", "0")]:
            self.assert_refused(["solve", EXAMPLE, option, value], option + ": expected", value)

    def test_too_few_or_too_many_arguments(self) -> None:
        self.assert_refused(["solve"], "INPUT is missing")
        self.assert_refused(["solve", EXAMPLE, "-a"], "-a needs a value")
        self.assert_refused(["solve", EXAMPLE, "more.json"], "too many", "more.json")
        self.assert_refused(["solve", "absent.json"], "absent.json", "No such file")

    def test_colour_is_for_terminals_only(self) -> None:
        def on_a_terminal(**settings: str) -> bytes:
            reader, terminal = pty.openpty()
            self.addCleanup(os.close, reader)
            self.addCleanup(os.close, terminal)
            subprocess.run([PROGRAM, "sovle"], stderr=terminal, env={"TERM": "xterm"} | settings)
            return os.read(reader, 1000)

        self.assertIn(b"\x1b[", on_a_terminal())
        self.assertNotIn(b"\x1b[", on_a_terminal(NO_COLOR="1"))
        self.assertNotIn("\x1b[", self.flotilla("sovle", status=2).stderr)

    def test_ctrl_c_keeps_what_the_search_has_found(self) -> None:
        arguments = [PROGRAM, "solve", "builtin:njhblog", "-a", "dp", "--json", "--time-limit=60"]
        with subprocess.Popen(arguments, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as run:
            while run.poll() is None and not catches(run.pid, signal.SIGINT):
                time.sleep(0.01)
            run.send_signal(signal.SIGINT)
            output, _ = run.communicate()
        self.assertEqual(run.returncode, 130)
        self.assertEqual(json.loads(output)["stopped_by"], "cancelled")


def catches(process: int, number: int) -> bool:
    mask = Path(f"/proc/{process}/status").read_text().split("SigCgt:")[1].split()[0]
    return bool(int(mask, 16) >> (number - 1) & 1)
