"""The `codebounds` command."""

import signal
import sys
import sysconfig
from pathlib import Path

from . import _native


def main() -> int:
    # The command handles interrupts itself, and a closed pipe as any Rust program does.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    # A Slurm script must name a program that can be run, and this file is none.
    launcher = Path(sysconfig.get_path("scripts"), "codebounds") if __name__ == "__main__" else Path(sys.argv[0])
    return _native.command_line([str(launcher.absolute()), *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
