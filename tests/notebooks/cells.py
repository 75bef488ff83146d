"""How cells behave, in one real kernel: `cargo lab --python tests/notebooks/cells.py`."""

import os
import re
import tempfile
import unittest
from pathlib import Path

from driver import Driver, Message, started
from jupyter_client.session import Session

ENDLESS = 'Sweep::over("b <= 3000000")?'


def is_progress(message: Message) -> bool:
    return bool(message["msg_type"] == "update_display_data")


def is_text(message: Message) -> bool:
    return bool(message["msg_type"] == "stream")


class Cells(unittest.TestCase):
    kernel: Driver
    folder: Path

    @classmethod
    def setUpClass(cls) -> None:
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory(" √"))).resolve()
        (cls.folder / "evcxr.toml").write_text("not read, or the kernel would not start")
        (cls.folder / "json.py").write_text("raise SystemExit('not imported either')")
        cls.kernel = cls.enterClassContext(started(cls.folder))
        cls.kernel.value("use propmod::prelude::*;")

    def assert_fails(self, code: str, *words: str) -> str:
        ran = self.kernel.run(code)
        self.assertEqual(ran.status, "error", code)
        for word in words:
            self.assertIn(word, ran.error)
        return ran.error

    def test_slips_are_refused_before_anything_runs(self) -> None:
        for slip, place, spelling in [
            ("Semigroup::new(33, 53, 3/2)?.frobenius()", "3/2", '"3/2"'),
            ("Semigroup::new(7, 10^12, 1)?.multiplicity()", "10^12", '"10^12"'),
            ("for b in 2..=10^4 {}", "10^4", "10i64.pow(4)"),
        ]:
            marks = " " * (len("  line 3: ") + slip.index(place)) + "^" * len(place)
            code = f':version\nstd::fs::write("ran", "")?;\n{slip}'
            self.assert_fails(code, f"  line 3: {slip}\n{marks}\n", spelling)
        self.assertFalse((self.folder / "ran").exists())

    def test_the_advised_spellings_and_rusts_own_arithmetic_run(self) -> None:
        cell = """let rust = (7/2, 5^1); // as in Rust
            // 3/2
            (rust, 1.0/2.0, 10/2, Semigroup::new(33, 53, "3/2")?.frobenius(),
             (2..=10i64.pow(4)).is_empty())"""
        self.assertEqual(self.kernel.value(cell), "((3, 4), 0.5, 5, 32, false)")

    def test_a_stored_closure_is_answered_with_a_function_that_works(self) -> None:
        advice = self.assert_fails("let next = |x: i64| x + 1;")
        self.kernel.value(advice[advice.index("fn next") :].split("\n")[0])
        self.assertEqual(self.kernel.value("next(14)"), "15")

    def advised(self, slip: str) -> list[str]:
        """The spellings in the refusal of a cell."""
        spellings = re.findall(r"\b[Ww]rite (.*)", self.assert_fails(slip, "was not run"))
        self.assertTrue(spellings, slip)
        return spellings

    def test_a_quotient_or_a_power_is_refused_with_a_spelling_that_is_exact(self) -> None:
        self.kernel.value(
            "let s = Semigroup::new(4, 11, 1)?; let (f, l) = (s.frobenius(), s.multiplicity());"
            "let k = 7; let sum = vec![1i64, 2, 4];"
        )
        exact = {
            "f / l": "8/3",
            "s.frobenius() / s.multiplicity()": "8/3",
            "(&f + 2) / &l / 2": "5/3",
            "1 - k * (k + 1) / -3": "59/3",
            "k % 4 / 2": "3/2",
            "k /= 1 + 1": "7/2",
            "sum.iter().sum::<i64>() / sum.len() as i64": "7/3",
            "sum[2] / 3": "4/3",
            "-7/2": "-7/2",
            "2^k - 1": "127",
            "10^-3": "1/1000",
        }
        spellings = ", ".join(self.advised(slip)[0] for slip in exact)
        self.assertEqual(self.kernel.value(f"[{spellings}]"), f"[{', '.join(exact.values())}]")

        parameter, half = self.advised("Semigroup::new(33, 53, k / 4)?")[0], self.advised("1/2")[1]
        each = self.advised("(1..4).map(|n| n / &l)")[0]
        cell = f"(Semigroup::new(33, 53, {parameter})?.c().to_string(), {half},"
        cell += f" Vec::from_iter((1..4).map(|n| {each})), &f, &l)"
        self.assertEqual(self.kernel.value(cell), '("7/4", 0.5, [1/3, 2/3, 1], 8, 3)')

    def test_the_spellings_for_a_query_run(self) -> None:
        slips = ['col("L") / col("b")', 'col("b") * col("b")', 'col("b").pow(-1)']
        floats = [self.advised(slip)[0] for slip in slips] + ['col("a") / lit(8.0)']
        columns = ", ".join(f'({x}).alias("{n}")' for n, x in enumerate(floats))
        query = f'Sweep::over("a = 1, b = 4")?.table()?.lazy().select([{columns}]).collect()?'
        self.assertRegex(self.kernel.value(query), r"0\.25 +16(\.0)? +0\.25 +0\.125")
        self.kernel.value('Sweep::over("b = 4")?.table()?.define("r = a^2 L/b")?')

    def test_polars_errors_on_fractions_get_advice_that_runs(self) -> None:
        self.kernel.value(
            'let t = Sweep::over("b <= 9, c in {1, 3/2, 10}")?.table()?;'
            'let u = Sweep::over("b <= 9, c in {1, 5/2}")?.table()?;'
        )
        query = "t.lazy().select([{}]).collect()?"
        one = ["mean()", "cast(DataType::Float64)", "gt(lit(2))", 'gt(lit("5"))', "floor()"]
        one = [query.format(f'col("c").{step}') for step in one]
        one += [query.format('col("c") + lit(1)').removesuffix("?")]
        two = ["t.vstack(&u)?", 't.inner_join(&u, ["c"], ["c"])?']
        two += ["concat([t.lazy(), u.lazy()], UnionArgs::default())?.collect()?"]
        for cells, names in [(one, ("keep", "order_by", "to_float")), (two, ("aligned_with",))]:
            (advice,) = {self.assert_fails(cell, *names).split("\n\n")[0] for cell in cells}
            lines = re.findall(r"^    (.*\?;?)", advice, re.M)
            self.kernel.value("".join(f"{{ {line}; }}" for line in lines) + ";")
            self.assertGreater(len(lines), 1)
        self.assert_fails(query.format('col("c").cast(DataType::Int64)'), "cannot cast fractions")
        self.assertEqual(self.kernel.value("t.stack(&u)?.height()"), "180")
        self.kernel.value("let (t, u) = t.aligned_with(&u)?;")
        self.assertEqual(self.kernel.value(f"{two[1]}.height()"), str(36 * 36))

    def test_a_name_that_polars_lacks_gets_pick(self) -> None:
        self.kernel.value('let t = Sweep::over("b <= 9")?.table()?;')
        self.assert_fails('t.select(["F"])?', 't.pick("b, F")?')
        self.assertEqual(self.kernel.value('t.pick("b, F")?.width()'), "2")
        self.assertEqual(self.kernel.value('t.conjecture("F < b")?.check()?.rows()'), "36")

    def test_an_integer_that_overflows_fails_the_cell(self) -> None:
        self.assert_fails("std::hint::black_box(2i64).pow(64)", "overflow")

    def test_a_newcomers_slip_gets_a_sentence_and_a_line_that_works(self) -> None:
        self.kernel.value('let few = Sweep::over("b = 9")?.table()?;')
        for slip, words, mended in [
            ("Semigroup::new(5, 53, 1).genus()", "a ?", "Semigroup::new(5, 53, 1)?.genus()"),
            ("fresh = 5", "starts with let", "let fresh = 5;"),
            ("fresh = 6;", "let again", "let fresh = 6;"),
            ("let top = few.head(5);", "optional", "let top = few.head(Some(5));"),
            ("few.tail()", "how many", "few.tail(Some(5))"),
            ("let one = 1\nlet two = 2;", "semicolon", "let one = 1;"),
            ("print(fresh)", "println!", 'println!("{:?}", fresh)'),
            ('print("L is", fresh, "{")', "println!", 'println!("L is {:?} {{", fresh)'),
            ('print("L is {}", fresh)', "println!", 'println!("L is {}", fresh)'),
            ('print(f"L is {fresh}")', "println!", 'println!("L is {fresh}")'),
            ("few.head(fresh)", "optional", "few.head(Some(fresh as usize))"),
            ("Sweep::over('b <= 9')?", "double quotes", 'Sweep::over("b <= 9")?'),
            ("Sweep::over('b = 9').keep('a < 5')?", "a ?", 'Sweep::over("b = 9")?.keep("a < 5")?'),
            (r'Sweep::over("b \le 9")?', "an r", r'Sweep::over(r"b \le 9")?'),
        ]:
            sentence, line, *_ = self.assert_fails(slip).split("\n")
            self.assertEqual((words in sentence, line.strip()), (True, mended), sentence)
            self.kernel.value(mended)

    def test_a_line_that_would_not_compile_is_not_advised(self) -> None:
        report = self.assert_fails('print("L is", unheard_of)', "println!")
        self.assertNotIn('println!("L is {:?}"', report)

    def test_tex_between_plain_quotes_is_refused_with_an_r(self) -> None:
        (raw,) = self.advised(r'Sweep::over("b = 13")?.conjecture("L \ne 7")?.check()?')
        self.assertEqual(raw, r'r"L \ne 7"')
        verdict = self.kernel.value(f'Sweep::over("b = 13")?.conjecture({raw})?.check()?')
        self.assertIn("counterexample: a = 2,", verdict)

    def test_mathematics_without_dollars_is_shown_in_them(self) -> None:
        for cell, answer in [
            ("F(<6, 9, 20>)", "43"),
            ("// genus\ng(<6, 9, 20>);", "22"),
            ("L <= 2 sqrt(b) for b <= 100", "b = 15"),
            ("L^2 <= 4b for b <= 100", "b = 15"),
            (r"F(\langle 3, 5 \rangle)", "7"),
        ]:
            advice = self.assert_fails(cell, "between dollars.\n    $")
            self.assertIn(answer, self.kernel.value(re.findall(r"\$.*\$", advice)[0]))
        self.assertNotIn("dollars", self.assert_fails("unheard_of + 1"))
        self.assert_fails("L <= 2 sqr(b) for b <= 100", "If it is mathematics")

    def test_a_variable_stays_though_rust_moves_it(self) -> None:
        self.kernel.value(
            "let one = Semigroup::new(5, 53, 1)?; let h = one.genus();"
            "let maybe = Semigroup::new(5, 53, 1); let mut total = h.clone();"
        )
        genus = int(self.kernel.value("&h"))
        for cell, shown in [("h + 1", genus + 1), ("let u = one;", ""), ("maybe?.genus()", genus)]:
            self.assertEqual(self.kernel.value(cell), str(shown))
        every = "[one.genus(), u.genus(), h, maybe?.genus()]"
        self.assertEqual(self.kernel.value(every), str([genus] * 4))
        # No copy has the right value of these.
        self.assertIn("gone: total.", self.kernel.value("total += 1; total + 1"))
        self.assertIn("gone: new.", self.kernel.value("let new = one.genus(); new + 1"))
        self.assertEqual(self.kernel.value("drop(h);"), "")
        self.assert_fails("(total, h)", "cannot find value `total`", "cannot find value `h`")

    def test_a_compilers_report_has_no_colour_that_a_theme_could_hide(self) -> None:
        (report,) = self.kernel.run("unheard_of + 1").all("error")
        self.assertRegex("\n".join(report["traceback"]), "^[^\x1b]*│ unheard_of \\+ 1[^\x1b]*$")

    def offered(self, code: str) -> list[str]:
        """What Tab inserts at the bar."""
        cell, cursor = code.replace("|", ""), code.index("|")
        reply = self.kernel.client.complete(cell, cursor, reply=True, timeout=600)["content"]
        inserted = [item["text"] for item in reply["metadata"]["_jupyter_types_experimental"]]
        self.assertEqual(inserted, reply["matches"])
        return inserted

    def explained(self, code: str) -> str:
        """What Shift-Tab shows at the bar."""
        cell, cursor = code.replace("|", ""), code.index("|")
        reply = self.kernel.client.inspect(cell, cursor, reply=True, timeout=600)["content"]
        return str(reply["data"].get("text/plain", ""))

    def test_tab_offers_what_a_cell_may_use(self) -> None:
        self.kernel.value(
            'let sw = Sweep::over("b <= 9")?; let trace = Semigroup::new(5, 53, 1)?.trace()?;'
        )
        offered = self.offered("sw.|")
        self.assertIn("conjecture(", offered[:5])
        self.assertIn("count()", offered)
        self.assertEqual([text for text in offered if not re.fullmatch(r"\w+\(\)?", text)], [])
        self.assertNotIn("row_formula(", offered)
        self.assertIn("levels", self.offered("trace.|"))
        for code in ("$2embedding_d|(<3, 5>)$", 'sw.keep("a < 3")?.quantity(r"\\ln embedding_d|")'):
            self.assertEqual(self.offered(code), ["embedding_dimension"])
        self.assertEqual(self.offered('sw.keep("a < 3")?.conj|'), ["conjecture("])

    def test_shift_tab_explains_the_whole_name(self) -> None:
        self.assertIn("fn checkpoint", self.explained('Sweep::over("b = 9")?.check|point("x")'))
        self.assertEqual(self.explained("$P|F(<3, 5>)$"), "PF: the set of pseudo-Frobenius numbers")

    def test_a_formula_keeps_its_values_from_cell_to_cell(self) -> None:
        self.kernel.value(
            'let drawn = Sweep::over("b <= 30")?.keep("a*(b+1) > 0")?.sample(100, 1);'
        )
        true = " and ".join(f"a*(b+{n}) > 99a" for n in range(100, 105))
        self.assertEqual(self.kernel.value(f'drawn.conjecture("{true}")?.check()?.held()'), "true")

    def test_an_error_or_a_panic_fails_the_cell(self) -> None:
        sentence = "c must be positive, but it is 0"
        self.assertEqual(self.assert_fails("Semigroup::new(2, 5, 0)?;"), sentence)
        self.assertEqual(self.assert_fails("Semigroup::new(2, 5, 0)"), sentence)
        self.assertEqual(self.assert_fails('panic!("at {}", 3);'), "The cell panicked: at 3")
        self.assert_fails('Sweep::over("b = 9")?.table()?.save("t.xlsx")', "must end in")

    def test_standard_error_alone_fails_nothing(self) -> None:
        ran = self.kernel.run('eprintln!("a remark"); print!("no newline");')
        self.assertEqual(ran.status, "ok")
        self.assertCountEqual([s["text"] for s in ran.all("stream")], ["a remark\n", "no newline"])

    def test_run_all_stops_at_a_failure(self) -> None:
        for failing in ("Semigroup::new(2, 5, 0)?", "1/2"):
            requests = [self.kernel.client.execute(code) for code in (failing, "1", "2")]
            statuses = [self.kernel.finish(request).status for request in requests]
            self.assertEqual(statuses, ["error", "aborted", "aborted"])

    def test_the_compiler_counts_the_lines_as_the_user_does(self) -> None:
        report = self.assert_fails('// one\nlet wrong = Sweep::over("b = 9")?.tabel()?;', "tabel")
        self.assertRegex(report, r"\n *2 │ let wrong")
        self.assertNotIn("propmod_", report)

    def test_a_failed_let_keeps_the_older_value_or_names_what_went(self) -> None:
        self.kernel.value(
            'struct Only; let only = Only; let k = 1; let t = Sweep::over("b = 10")?.table()?;'
        )
        failing = 'let only = Only; let k = 2; let t = Sweep::over("b = 5")?.threads(0).table()?;'
        self.assert_fails(failing, "of threads", "before this cell: k, t.", "are gone: only.")
        self.assertEqual(self.kernel.value("(k, t.height())"), "(1, 9)")

    def test_an_interrupt_stops_a_sweep_and_keeps_every_variable(self) -> None:
        check = 'conjecture("L < b")?.check()?'
        self.kernel.value(f'let other = 7; let v = Sweep::over("b = 5")?.{check};')
        search = f'let v = {ENDLESS}.checkpoint("long").{check};'
        ran = self.kernel.run(search, is_progress)
        self.assertEqual(ran.status, "error")
        self.assertRegex(ran.error, "^interrupted after [0-9,]+ of 4,499,998,500,000 rows")
        done = ran.error.split()[2]
        self.assertIn(f"\n1 1 {done.replace(',', '')} ", (self.folder / "long").read_text())
        self.assertEqual(self.kernel.value("(other, v.rows())"), "(7, 4)")
        further = self.kernel.run(search, is_progress).error.split()[2]
        self.assertGreater(int(further.replace(",", "")), int(done.replace(",", "")))

    def test_an_interrupt_while_compiling_runs_nothing_and_loses_nothing(self) -> None:
        self.kernel.value("let early = 1;")
        # rustc waits for this pipe, so the cell is still compiling when the interrupt arrives.
        os.mkfifo(pipe := self.folder / "pipe")
        cell = f'let early = 2; std::fs::write("early", include_str!("{pipe}"))?;'
        request = self.kernel.client.execute(cell)
        with pipe.open("w"):
            self.kernel.control("interrupt_request")
        ran = self.kernel.finish(request)
        self.assertIn("before the cell began", ran.error)
        self.assertFalse((self.folder / "early").exists())
        self.assertEqual(self.kernel.value("early"), "1")

    def test_code_that_does_not_stop_is_killed_and_the_loss_is_named(self) -> None:
        self.kernel.value("let precious = 1;")
        ran = self.kernel.run('println!("in"); loop { std::thread::park(); };', is_text)
        self.assertRegex(ran.error, r"by force.*\nThese variables are gone: .*precious")
        self.assertEqual(self.kernel.value("std::env::current_dir()?"), f'"{self.folder}"')

    def test_a_crash_names_the_variables_that_went(self) -> None:
        self.kernel.value("let doomed = 1;")
        self.assert_fails("std::process::abort();", "are gone: ", "doomed")

    def test_progress_is_one_bar_that_ends_empty(self) -> None:
        ran = self.kernel.run(f"{ENDLESS}.count()?", is_progress)
        (bar,), updates = ran.all("display_data"), ran.all("update_display_data")
        self.assertIn("rows/s", bar["data"]["text/plain"])
        self.assertTrue(all(update["transient"] == bar["transient"] for update in updates))
        self.assertEqual((updates[-1]["data"], ran.printed), ({"text/plain": ""}, ""))

    def test_a_loop_shows_each_figure_in_its_place(self) -> None:
        for method in ("show", "evcxr_display"):
            figure = f"Semigroup::new(a, 53, 1)?.plot().{method}();"
            ran = self.kernel.run(f'for a in 5..8 {{ println!("{{a}}"); {figure} }}')
            outputs = ran.all("stream", "display_data", "execute_result")
            self.assertEqual([output["text"] for output in outputs[::2]], ["5\n", "6\n", "7\n"])
            self.assertEqual(len({output["data"]["image/png"] for output in outputs[1::2]}), 3)

    def test_commands_and_completion_reach_evcxr(self) -> None:
        self.assertEqual(self.kernel.value("!pwd"), str(self.folder))
        self.kernel.value("let forgotten = 1;")
        self.kernel.value(":restart")
        self.assert_fails("forgotten", "cannot find value")
        reply = self.kernel.client.complete("Sweep::from_f", reply=True, timeout=600)
        self.assertIn("from_file", reply["content"]["matches"][0])

    def test_a_message_with_a_wrong_signature_is_ignored(self) -> None:
        code = {"code": 'std::fs::write("forged", "")?;'}
        Session(key=b"wrong").send(self.kernel.client.shell_channel.socket, "execute_request", code)
        self.assertEqual(self.kernel.value('std::fs::exists("forged")?'), "false")


if __name__ == "__main__":
    unittest.main()
