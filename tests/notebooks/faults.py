"""Mistakes and kills in the real kernel: `cargo lab --python tests/notebooks/faults.py`."""

import os
import signal
import tempfile
import threading
import time
import unittest
from pathlib import Path

from kernel import CellError, execute, failure, notebook_of, session
from run import refuse_rounded_fractions
from stock import loading

WHERE = 'println!("{}\\n{}", std::env::var("EVCXR_TMPDIR")?, std::os::unix::process::parent_id());'

MISTAKES = {
    'Sweep::over("b = 9")?.shard(0, 4).table()?': "shards count from 1",
    'Sweep::over("b = 9")?.threads(0).table()': "the number of threads must be",
    "Semigroup::new(2, 5, 0)?": "c must be positive, but it is 0",
    'Semigroup::new(2, 5, "1/0")?': "has the denominator 0",
    't.scatter("b", "frobenious")': "the columns are a, b, c, L, recursion_depth, frobenius",
    't.save("t.xlsx")?;': "must end in one of .csv",
    't.save("/dev/null/t.csv")?;': "cannot write",
    'Sweep::over("b <= 10^6")?.table()?': "past the limit of 4 GB",
}


def printed(cell):
    return "".join(output.get("text", "") for output in cell.outputs)


def shown(cell):
    return cell.outputs[-1].data["text/plain"]


class InTheKernel(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))

    def test_a_mistake_is_one_sentence_and_variables_survive(self):
        notebook = notebook_of(
            loading(),
            'let t = Sweep::over("b <= 10")?.table()?;',
            *MISTAKES,
            "t",
            'df!("x" => ["\\nEVCXR_END_CONTENT\\n<script>"])?',
        )
        with session(notebook, self.folder) as run:
            run(0)
            run(1)
            for index, words in enumerate(MISTAKES.values(), start=2):
                self.assertRaises(CellError, run, index)
                sentence = failure(notebook.cells[index])
                self.assertIn(words, sentence)
                self.assertNotIn("\n", sentence)
            run(len(notebook.cells) - 2)
            run(len(notebook.cells) - 1)
        self.assertIn("45 rows", shown(notebook.cells[-2]))
        self.assertIn("&lt;script&gt;", notebook.cells[-1].outputs[-1].data["text/html"])
        self.assertEqual(printed(notebook.cells[-1]), "")

    def test_no_error_is_missed(self):
        notebook = notebook_of(loading(), *[f"Semigroup::new({a}, 5, 0)?" for a in range(1, 16)])
        with session(notebook, self.folder) as run:
            run(0)
            for index in range(1, 16):
                self.assertRaisesRegex(CellError, "c must be positive", run, index)
        failing = notebook_of(loading(), "Semigroup::new(1, 5, 0)?")
        self.assertRaisesRegex(CellError, "c must be positive", execute, failing, self.folder)

    def test_a_fraction_that_rust_would_round_is_refused(self):
        for source in ["r.genus() <= 1/2 * r.b", "c([1, 3 / 2])", "r.b * 3 / 2", "x1/2"]:
            self.assertRaisesRegex(CellError, "Rust rounds", refuse_rounded_fractions, source)
        refuse_rounded_fractions('x / 2.0 + 1.0/2.0 + 4/2 + f("1/2") // 1/2')

    def test_two_kernels_work_at_once(self):
        count = 'Sweep::over("b = 9")?.count()?'
        first, second = (notebook_of(loading(), WHERE, count) for _ in "12")
        with session(first, self.folder) as one, session(second, self.folder) as other:
            for index in range(3):
                one(index)
                other(index)
        self.assertEqual([shown(first.cells[2]), shown(second.cells[2])], ["8", "8"])
        folders = {printed(notebook.cells[1]).splitlines()[0] for notebook in (first, second)}
        self.assertEqual(len(folders), 2)

    def test_a_killed_kernel_leaves_its_folder_and_its_checkpoint_for_the_next(self):
        # It must outlast the two seconds before a checkpoint is written again.
        search = 'Sweep::over("b <= 60000")?.threads(1){}.quantity("L/c")?.summary()?'
        kept, checkpoint = search.format('.checkpoint("sum")'), self.folder / "sum"
        killed = notebook_of(loading(), WHERE, kept)

        def kill_after_some_progress(kernel):
            while not checkpoint.exists() or "\n1 1 0 " in checkpoint.read_text():
                time.sleep(0.05)
            os.killpg(os.getpgid(kernel), signal.SIGKILL)

        with session(killed, self.folder) as run:
            run(0)
            run(1)
            build, kernel = printed(killed.cells[1]).splitlines()
            threading.Thread(
                target=kill_after_some_progress, args=[int(kernel)], daemon=True
            ).start()
            self.assertRaises(CellError, run, 2)

        resumed = notebook_of(loading(), WHERE, kept, search.format(""))
        execute(resumed, self.folder)
        self.assertEqual(printed(resumed.cells[1]).splitlines()[0], build)
        self.assertRegex(printed(resumed.cells[2]), '^From the checkpoint "sum" came [0-9,]+ of ')
        self.assertEqual(shown(resumed.cells[2]), shown(resumed.cells[3]))


if __name__ == "__main__":
    unittest.main()
