"""The `jumpnum` command."""

import signal
import sys

from . import _native


def main() -> int:
    """Run the command on this process's arguments, and return its exit code."""
    # Python's own handler would wait until the computation is over.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.command_line(["jumpnum", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
