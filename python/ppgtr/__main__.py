"""`python -m ppgtr`: the command."""

import os
import signal
import sys

from . import _core


def main() -> int:
    """Runs the command that the process's arguments name, and returns its exit status."""
    # Python's handlers would wait until the command has returned.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    return _core.main([os.fsencode(argument) for argument in sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
