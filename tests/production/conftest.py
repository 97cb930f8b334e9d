"""Real processes. These tests bring their own databases, whichever one the rest of the suite is on."""

from contextlib import ExitStack, contextmanager

import pytest

from benchmarks.load.stack import NotInstalled, Stack
from tests.needs import missing


@contextmanager
def entered(**options):
    with ExitStack() as exits:
        try:
            stack = exits.enter_context(
                Stack(fsync=False, **{"RENTSPLIT_SWEEP_SECONDS": "1", "RENTSPLIT_PROCESSES": "2", **options})
            )
        except NotInstalled as error:
            missing(str(error))
        yield stack


@pytest.fixture(scope="module", params=["embedded", "production"])
def either(request):
    """Each set-up in turn, running."""
    with entered(production=request.param == "production") as stack:
        stack.start()
        yield stack


@pytest.fixture
def new_stack():
    """Makes set-ups that last for one test."""
    with ExitStack() as exits:
        yield lambda **options: exits.enter_context(entered(**options))
