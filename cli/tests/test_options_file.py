"""--options reads TOML, and the looser files that it has always read."""

from experiments import ExperimentTest


class OptionsFile(ExperimentTest):
    def compare_with(self, text: str, status: int = 0) -> str:
        self.problem("one")
        self.write("options", text)
        return self.flotilla("compare", "--options", "options", status=status).stderr

    def test_strings_and_numbers_mean_what_toml_says(self) -> None:
        errors = self.compare_with('''inputs = ["\\u006Fne.json"]
            work-limit = 1_000
            repeat = 0x2
            threads = [1]
            [compare]
            algorithm = ["""a=exec:echo "#[1]" \\
                           >said; exit 3""", 'b=exec:exit 4 # \\n']
            "é" = { time-limit = +2.5e0, output = 1.10 }''', status=1)
        self.assertEqual(errors, "")
        runs = self.runs("1.10")
        self.assertEqual(len(runs), 4)
        self.assertEqual({run["command"] for run in runs},
                         {'echo "#[1]" >said; exit 3', "exit 4 # \\n"})
        self.assertEqual((runs[0]["limits"]["expands"], runs[0]["limits"]["seconds"]), (1000, 2.5))

    def test_the_looser_form_is_read_with_a_warning(self) -> None:
        errors = self.compare_with("; a comment\ninputs = one.json\nalgorithm = greedy sweep\n"
                                   "algorithm = dp\nmemory_limit = 64M\noutput = out\nfresh\n")
        self.assertRegex(errors, "line 1, column 1: this is not TOML")
        self.assertEqual([key[1] for key in self.keys("out")], ["dp", "greedy", "sweep"])
        self.assertEqual(self.runs("out")[0]["limits"]["bytes"], 64 << 20)

    def test_a_mistake_is_named(self) -> None:
        for text, phrases in [("repaet = 2", ["repaet", "--repeat"]),
                              ("repeat = 1\ninputs = [[1]]", ["line 2", "within a list"]),
                              ("repeat = [1, 2]", ["one value"]),
                              ("repeat = 1\ntime-limit: 5", ["line 2, column 11", "not TOML"])]:
            self.assert_refused(["compare", "--options", self.write("x.toml", text)], *phrases)
