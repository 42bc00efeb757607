"""The `goddag` command of a wheel. It lies outside the package, which takes long to import."""
import os
import signal
import sys


def main() -> None:
    command = os.path.join(os.path.dirname(__file__), "goddag", "_bin", "goddag")
    # Python ignores this signal, and the command would inherit that.
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execv(command, ["goddag", *sys.argv[1:]])
