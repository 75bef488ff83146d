"""JupyterLab with a spare kernel, which has loaded propmod before any notebook asks for it."""

import asyncio
import json
import os
import subprocess
import sys
from contextlib import suppress
from importlib.metadata import EntryPoint
from pathlib import Path
from typing import Any

import psutil
from front.evcxr import kill, launcher
from jupyter_client.connect import KernelConnectionInfo
from jupyter_client.launcher import launch_kernel
from jupyter_client.provisioning.factory import KernelProvisionerFactory
from jupyter_client.provisioning.local_provisioner import LocalProvisioner
from jupyterlab.labapp import LabApp
from turbohtml.clean import DEFAULT_ATTRIBUTES, DEFAULT_TAGS, Policy, Sanitizer

KERNEL = [str(launcher()), "--kernel", os.environ["PROPMOD_LAB_HOME"]]

# Seconds for a notebook's first cells to have the processor, before the next spare starts.
HEAD_START = 5

# nbconvert's own policy lacks even `p` and `h1`, so its export prints them as text. These tags only
# give text its structure: none runs or loads anything.
STRUCTURE = "div span p br hr h1 h2 h3 h4 h5 h6 pre small sub sup del table thead tbody tr th td"
STYLED = dict.fromkeys(["th", "td", "span"], frozenset({"colspan", "style"}))
POLICY = Policy(
    tags=DEFAULT_TAGS.union(STRUCTURE.split()),
    attributes={**DEFAULT_ATTRIBUTES, "*": frozenset({"class", "id"}), **STYLED},
    css_properties=frozenset({"text-align", "display"}),
)


def clean_html(element: object) -> str:
    """What "Sanitize HTML output" makes of a cell, when a notebook is exported."""
    return Sanitizer(POLICY).sanitize(str(element))


class Provisioner(LocalProvisioner):
    """Gives a notebook the spare, which ends by itself when this process does."""

    spare: "subprocess.Popen[bytes] | None" = None

    @classmethod
    def start_spare(cls) -> None:
        """Starts one unless there is one, or the user wants none."""
        if cls.spare is None and os.environ.get("PROPMOD_LAB_SPARE") != "0":
            cls.spare = launch_kernel([*KERNEL, "-"], stdin=subprocess.PIPE)

    async def launch_kernel(self, cmd: list[str], **kwargs: Any) -> KernelConnectionInfo:
        """Any other kind of kernel starts as usual, and so does ours if the spare has died."""
        if cmd[: len(KERNEL)] == KERNEL:
            spare, Provisioner.spare = Provisioner.spare, None
            asyncio.get_running_loop().call_later(HEAD_START, Provisioner.start_spare)
            if spare and spare.stdin and spare.poll() is None:
                self.cwd = Path(kwargs.get("cwd") or ".").absolute()
                notebook = {"connection": cmd[len(KERNEL)], "folder": str(self.cwd)}
                with suppress(OSError):
                    with spare.stdin:
                        spare.stdin.write(json.dumps(notebook).encode() + b"\n")
                    # Jupyter starts each kernel as the leader of a process group.
                    self.process, self.pid, self.pgid = spare, spare.pid, spare.pid
                    return self.connection_info
        return await super().launch_kernel(cmd, **kwargs)


if __name__ == "__main__":
    factory = KernelProvisionerFactory
    factory.provisioners["spare"] = EntryPoint("spare", "__main__:Provisioner", factory.GROUP_NAME)
    Provisioner.start_spare()
    # What is left of the set-up must not outlive JupyterLab.
    set_up = []
    with suppress(psutil.Error):
        set_up.append(psutil.Process(int(os.environ["PROPMOD_LAB_SET_UP"])))
    try:
        LabApp.launch_instance(
            [
                "--KernelProvisionerFactory.default_provisioner_name=spare",
                "--HTMLExporter.filters=clean_html=__main__.clean_html",
                *sys.argv[1:],
            ]
        )
    finally:
        kill(set_up)
