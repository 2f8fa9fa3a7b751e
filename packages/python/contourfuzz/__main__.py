"""`python -m contourfuzz` is the command."""

import os
import shlex
import signal
import subprocess
import sys

from ._program import program

join_words = subprocess.list2cmdline if sys.platform == "win32" else shlex.join
os.environ.setdefault("CONTOURFUZZ_COMMAND", join_words([sys.executable, "-m", "contourfuzz"]))
command = [program(), *sys.argv[1:]]
if sys.platform == "win32":
    # `os.execv` would lose the exit status. The program gets Ctrl-C too, and ends in its own time.
    signal.signal(signal.SIGINT, lambda *_: None)
    sys.exit(subprocess.call(command))
else:
    os.execv(command[0], command)
