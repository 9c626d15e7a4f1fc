"""`iju --install-kernel`: tell Jupyter how to start our kernel."""

import json
import sys
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from ..core.errors import IjuError

NAME = "ijuconsole"


def install() -> str:
    """Register this Python's copy of the kernel for the user, and return the folder used."""
    if find_spec("ipykernel") is None:
        raise IjuError(
            'the kernel needs ipykernel: in a copy of the project, run pip install ".[jupyter]"'
        )
    from jupyter_client.kernelspec import KernelSpecManager

    # -P keeps a notebook's folder, which may hold any Python files, off the path of imports.
    command = [sys.executable, "-P", "-m", f"{__package__}.kernel", "-f", "{connection_file}"]
    with TemporaryDirectory() as folder:
        spec = {"argv": command, "display_name": NAME, "language": "tcl"}
        Path(folder, "kernel.json").write_text(json.dumps(spec, indent=2), "utf-8")
        try:
            return KernelSpecManager().install_kernel_spec(folder, NAME, user=True)
        except OSError as error:
            raise IjuError(f"cannot install the kernel: {error}") from None
