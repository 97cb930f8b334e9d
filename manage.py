#!/usr/bin/env python
"""Django's commands, in a checkout. An installed package has `rentsplit manage`."""

import sys

from rentsplit.ops.serving import manage

if __name__ == "__main__":
    sys.exit(manage(sys.argv[1:]))
