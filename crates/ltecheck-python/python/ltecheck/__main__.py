"""The `ltecheck` command."""

import os
import signal
import sys

from . import _native

# Isolated from the current folder, whose files must not be taken for modules.
AGAIN = "import sys; sys.path.append(sys.argv.pop(1)); from ltecheck.__main__ import main; main()"


def main() -> None:
    # Python's own handler would wait until the command has ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    packages = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
    again = ["-I", "-S", "-c", AGAIN, packages]
    sys.exit(_native.main(["ltecheck", *sys.argv[1:]], sys.executable, again))


if __name__ == "__main__":
    main()
