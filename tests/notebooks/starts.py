"""How kernels start and end: `cargo lab --python tests/notebooks/starts.py`."""

import json
import os
import platform
import signal
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path
from unittest import mock

import psutil
from driver import (
    HOME,
    connected,
    jupyterlab,
    kernel_in_a_second_home,
    post,
    served,
    started,
    survivors,
)
from jupyter_client.blocking.client import BlockingKernelClient
from jupyter_client.connect import write_connection_file
from stock import CHECKOUT

TABLE = 'use propmod::prelude::*;\nlet t = Sweep::over("b <= 100")?.table()?;\nt.height()'
EVCXR = "std::os::unix::process::parent_id()"


class Starts(unittest.TestCase):
    def setUp(self) -> None:
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory())).resolve()

    def test_the_registered_kernel_needs_nothing_from_its_environment(self) -> None:
        # Registering forgets an earlier registration, which must not be the developer's own.
        record = HOME / "registered"
        if record.exists():
            self.addCleanup(record.write_bytes, record.read_bytes())
            record.unlink()
        self.addCleanup(record.unlink, missing_ok=True)
        self.enterContext(mock.patch.dict(os.environ, JUPYTER_DATA_DIR=str(self.folder / "data")))
        subprocess.run(["cargo", "lab", "--register"], cwd=CHECKOUT, check=True)
        # The notebooks ask for "rust", which is ours unless the user has a kernel of that name.
        find = "from jupyter_client.kernelspec import find_kernel_specs as f; print(*f())"
        self.assertIn(b"rust", subprocess.check_output([sys.executable, "-c", find]).split())

        (self.folder / "rust-toolchain.toml").write_text('[toolchain]\nchannel = "absent"\n')
        linker = f"CARGO_TARGET_{platform.machine().upper()}_UNKNOWN_LINUX_GNU_LINKER"
        others = dict.fromkeys(["RUSTUP_TOOLCHAIN", linker, "CC"], "absent")
        with started(self.folder, "propmod", env=others) as kernel:
            self.assertEqual(kernel.value(TABLE), "4950")
            front = psutil.Process(int(kernel.value(EVCXR))).parent()
            assert front
            processes = [front, *front.children(recursive=True)]
            listening = {c.laddr for c in front.net_connections() if c.status == "LISTEN"}
            asked = kernel.client.get_connection_info()
            ports = [port for name, port in asked.items() if name.endswith("_port")]
            self.assertEqual(listening, {(asked["ip"], port) for port in ports})
        self.assertEqual(survivors(processes), [])

    def test_after_an_upgrade_of_rust_each_cell_says_what_to_run(self) -> None:
        second = kernel_in_a_second_home(self.folder, "builds/checkout")
        self.enterContext(mock.patch.dict(os.environ, second))
        _, variables = json.loads((HOME / "builds" / "toolchain.json").read_text())
        older = json.dumps(["rustc 1.0.0", variables])
        (self.folder / "home" / "builds" / "toolchain.json").write_text(older)
        with started(self.folder, "second") as kernel:
            for _ in range(2):
                self.assertRegex(kernel.run("1").error, "rustc 1.0.0, .*`cargo lab --setup` in /")

    def test_a_kernel_ends_with_a_client_that_did_not_name_itself(self) -> None:
        file, _ = write_connection_file(str(self.folder / "connection.json"), key=b"key")
        command = [str(HOME / "bin" / "propmod-lab"), "--kernel", str(HOME), file]
        unnamed = {name: text for name, text in os.environ.items() if name != "JPY_PARENT_PID"}
        start = "import subprocess, sys; subprocess.run(sys.argv[1:])"
        starter = subprocess.Popen([sys.executable, "-c", start, *command], env=unnamed)
        self.addCleanup(starter.wait)
        self.addCleanup(starter.kill)
        client = BlockingKernelClient()
        client.load_connection_file(file)
        with connected(client):
            processes = psutil.Process(starter.pid).children(recursive=True)
        starter.kill()
        self.assertTrue(processes)
        self.assertEqual(survivors(processes), [])

    def test_a_notebook_gets_the_spare_and_a_closed_terminal_ends_everything(self) -> None:
        notebooks = self.folder / "notebooks"
        (notebooks / "inner").mkdir(parents=True)
        with jupyterlab(notebooks) as server:
            lab = psutil.Process(server["pid"])
            spares = lab.children()
            with served(post(server, "kernels", {"name": "rust", "path": "inner"})) as kernel:
                checkout = os.path.relpath(CHECKOUT, notebooks / "inner")
                loading = f':dep propmod = {{ path = "{checkout}" }}\n'
                self.assertEqual(kernel.value(loading + TABLE), "4950")
                self.assertIn(psutil.Process(int(kernel.value(EVCXR))).parent(), spares)
                kernel.value('t.save("t.csv")?;')
                self.assertTrue((notebooks / "inner" / "t.csv").exists())

                kernel.client.execute('println!("in"); loop { std::thread::park(); };')
                while kernel.client.get_iopub_msg(timeout=600)["msg_type"] != "stream":
                    pass
                processes = lab.children(recursive=True)
                lab.send_signal(signal.SIGHUP)
                self.assertEqual(survivors(processes), [])


if __name__ == "__main__":
    unittest.main()
