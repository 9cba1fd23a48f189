"""`python -m yoheki.plugin`, for where the `yoheki` command is not on the path."""

import sys

from yoheki.plugin.cli import main

sys.exit(main())
