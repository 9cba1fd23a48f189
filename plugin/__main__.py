"""`python -m yoheki.plugin`, for where the `yoheki` command is not on the path."""

import sys

from yoheki.plugin.cli import main

if __name__ == "__main__":
    sys.exit(main())
