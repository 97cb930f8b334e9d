"""``python -m rentsplit``: the same as the ``rentsplit`` command."""

import sys

from .cli import main

if __name__ == "__main__":
    sys.exit(main())
