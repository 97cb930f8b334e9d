"""``rentsplit solve``: a split in the terminal, with no database and no data directory."""

import os
import sys
from collections.abc import Sequence

from .options import parse


def solve(arguments: Sequence[str]) -> int:
    options = parse(arguments)

    from django.conf import settings

    if not settings.configured:
        settings.configure(USE_I18N=False)

    from .command import run

    try:
        return run(options)
    except KeyboardInterrupt:
        return 130
    except BrokenPipeError:  # as under `| head`; Python would complain again when it flushes at exit
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return 141
