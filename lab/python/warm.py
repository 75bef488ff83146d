"""Starts a kernel once, which builds propmod in its folder."""

import sys
import tempfile
from pathlib import Path

from kernel import CellError, execute, notebook_of

if __name__ == "__main__":
    try:
        with tempfile.TemporaryDirectory() as folder:
            execute(notebook_of("use propmod::prelude::*;"), Path(folder))
    except (CellError, RuntimeError) as error:
        sys.exit(str(error))
    except KeyboardInterrupt:
        sys.exit(130)
