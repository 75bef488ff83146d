"""Cells of mathematics: `cargo lab --python tests/notebooks/dollars.py`.

The kernel is in a home whose set-up seems to be under way, so it has no evcxr to compile with.
"""

import fcntl
import os
import re
import tempfile
import unittest
from pathlib import Path
from unittest import mock

from driver import Message, kernel_in_a_second_home, started

FROBENIUS = r"$F(\langle 6,9,20 \rangle)$"


def is_progress(message: Message) -> bool:
    return bool(message["msg_type"] == "update_display_data")


class WhileItBuilds(unittest.TestCase):
    def setUp(self) -> None:
        folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()
        self.enterContext(mock.patch.dict(os.environ, kernel_in_a_second_home(folder, "builds")))
        (folder / "home" / "progress").write_text("Setting up, 3:07: evcxr 12/274")
        self.set_up = self.enterContext((folder / "home" / "propmod-lab.lock").open("w"))
        fcntl.flock(self.set_up, fcntl.LOCK_EX)
        self.kernel = self.enterContext(started(folder, "second"))

    def test_a_value_a_verdict_and_an_error(self) -> None:
        self.assertRegex(self.kernel.value(FROBENIUS), r"\b43\b")
        self.assertIn("15", self.kernel.value(r" $L \le 2\sqrt{b}$ for $b \le 10^5$"))
        ran = self.kernel.run("$L < $ for $b < 9$")
        self.assertEqual((ran.status, ran.shown, ran.printed), ("error", "", ""))

    def test_two_formulas_get_two_answers(self) -> None:
        shown = self.kernel.value("$F(<6,9,20>)$\n$g(<6,9,20>)$")
        self.assertEqual(re.findall(r"^\d+$", shown, re.M), ["43", "22"], shown)

    def test_comments_are_no_part_of_the_mathematics(self) -> None:
        cell = "// Worth $1\n% or so\n$F(<6,9,20>)$ // F\n// and g\n$g(<6,9,20>)$"
        self.assertEqual(re.findall(r"^\d+$", self.kernel.value(cell), re.M), ["43", "22"])

    def test_tab_needs_no_compiler(self) -> None:
        reply = self.kernel.client.complete("$wilf_n", reply=True, timeout=60)
        self.assertEqual(reply["content"]["matches"], ["wilf_number"])

    def test_a_search_shows_its_progress_and_stops_at_an_interrupt(self) -> None:
        ran = self.kernel.run(r"$L < b$ for $b \le 3000000$", is_progress)
        self.assertIn("rows/s", ran.all("display_data")[0]["data"]["text/plain"])
        self.assertRegex(ran.error, "^interrupted after [0-9,]+ of 4,499,998,500,000 rows")
        self.assertRegex(self.kernel.value(FROBENIUS), r"\b43\b")

    def test_a_cell_of_rust_shows_the_set_up_and_goes_on_when_that_ends(self) -> None:
        ran = self.kernel.run("1", is_progress)
        self.assertIn("evcxr 12/274. This cell runs when that is done", ran.shown)
        self.assertIn("Interrupted while the kernel was starting", ran.error)
        self.set_up.close()
        self.assertIn("the set-up did not finish. Run `cargo lab", self.kernel.run("1").error)


if __name__ == "__main__":
    unittest.main()
