"""What VS Code, Quarto and nbconvert rely on: `cargo lab --python tests/notebooks/clients.py`."""

import subprocess
import tempfile
import unittest
from pathlib import Path

from driver import PATIENCE, Driver, started


class Clients(unittest.TestCase):
    kernel: Driver

    @classmethod
    def setUpClass(cls) -> None:
        folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.kernel = cls.enterClassContext(started(folder))
        cls.kernel.value("let größe = 1;")

    def test_the_line_of_rust_runs_in_a_new_notebook(self) -> None:
        for cell in ("$F(<6, 9, 20>)$", "$L <= 2 sqrt(b)$ for $b <= 99$"):
            answer, line = self.kernel.value(cell).split("\nIn Rust: ")
            self.assertEqual(self.kernel.value(line), answer)

    def test_mathematics_is_sent_as_markdown_with_dollars(self) -> None:
        cell = 'propmod::Sweep::over("b <= 99")?.conjecture("L < 2 sqrt(b)")?.check()?'
        (result,) = self.kernel.run(cell).all("execute_result")
        self.assertEqual(result["data"].keys(), {"text/plain", "text/markdown"})
        self.assertRegex(result["data"]["text/markdown"], r"\$L < 2[^$]*\\sqrt\{b\}\$")
        self.assertNotIn(r"\(", result["data"]["text/markdown"])

    def test_a_table_reaches_latex_and_a_save_says_what_it_wrote(self) -> None:
        table = 'propmod::Sweep::over("b = 3")?.table()?'
        (result,) = self.kernel.run(table).all("execute_result")
        self.assertEqual(result["data"].keys(), {"text/plain", "text/html", "text/markdown"})
        self.assertIn("\n| 2 | 3 | 1 | 2 | 1 | 1 |", result["data"]["text/markdown"])
        saved = self.kernel.run(f'propmod::Tables::save(&{table}, "out/t.csv")?;')
        self.assertEqual(saved.printed, "Wrote out/t.csv\n")

    def test_a_control_request_stands_between_busy_and_idle(self) -> None:
        for kind in ("interrupt_request", "kernel_info_request"):
            request = self.kernel.control(kind)
            states: list[str] = []
            while "idle" not in states:
                message = self.kernel.client.get_iopub_msg(timeout=PATIENCE)
                if message["parent_header"].get("msg_id") == request:
                    states.append(message["content"]["execution_state"])
            self.assertEqual(states, ["busy", "idle"])

    def test_replies_have_the_fields_of_the_protocol(self) -> None:
        client = self.kernel.client
        about = client.kernel_info(reply=True, timeout=PATIENCE)["content"]
        rustc = subprocess.check_output(["rustc", "-V"], text=True)
        self.assertEqual(about["language_info"]["version"], rustc.split()[1])
        self.assertRegex(about["implementation_version"], r"^\d+\.\d+\.\d+$")
        requests = [client.execute(code) for code in ("1/2", "1")]
        failed, aborted = (client.get_shell_msg(timeout=PATIENCE)["content"] for _ in requests)
        count = failed["execution_count"]
        self.assertEqual(aborted, {"status": "aborted", "execution_count": count})

    def test_each_user_expression_is_answered(self) -> None:
        asked = {"sum": "größe + 2", "wrong": "unknown"}
        reply = self.kernel.client.execute("", user_expressions=asked, reply=True, timeout=PATIENCE)
        answers = reply["content"]["user_expressions"]
        self.assertEqual(answers["sum"]["data"], {"text/plain": "3"})
        self.assertEqual([answers[key]["status"] for key in asked], ["ok", "error"])

    def test_a_completion_counts_code_points(self) -> None:
        code = 'let bar = "x\u0304 y\u0304 \U0001d53d"; grö + 1'
        cursor = code.index(" + 1")
        reply = self.kernel.client.complete(code, cursor, reply=True, timeout=PATIENCE)["content"]
        self.assertEqual(reply["matches"], ["größe"])
        self.assertEqual((reply["cursor_start"], reply["cursor_end"]), (cursor - 3, cursor))


if __name__ == "__main__":
    unittest.main()
