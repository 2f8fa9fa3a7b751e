"""`python -m contourfuzz` is the command."""

import os
import shlex
import sys

from ._program import program

os.environ.setdefault("CONTOURFUZZ_COMMAND", f"{shlex.quote(sys.executable)} -m contourfuzz")
os.execv(program(), [program(), *sys.argv[1:]])
