"""Real processes. These tests bring their own databases, whichever one the rest of the suite is on."""

from contextlib import ExitStack, contextmanager
from functools import cache

import pytest

from benchmarks.load.stack import NotInstalled, Stack
from tests.needs import missing


@pytest.fixture(scope="session")
def entered():
    """Makes a set-up. Its database is a copy of one that is migrated already, unless it is to be `new`."""
    with ExitStack() as exits:

        @cache
        def migrated(production):
            stack = exits.enter_context(Stack(production=production, fsync=False))
            if production:
                stack.services("stop")
            else:
                stack.run("rentsplit", "manage", "migrate")
            return stack

        @contextmanager
        def enter(*, production, new=False, **options):
            options = {"RENTSPLIT_SWEEP_SECONDS": "1", "RENTSPLIT_PROCESSES": "2", **options}
            try:
                like = None if new else migrated(production)
                with Stack(production=production, fsync=False, like=like, **options) as stack:
                    yield stack
            except NotInstalled as error:
                missing(str(error))

        yield enter


@pytest.fixture(scope="module", params=["embedded", "production"])
def either(request, entered):
    """Each set-up in turn, running."""
    with entered(production=request.param == "production") as stack:
        stack.start()
        yield stack


@pytest.fixture
def new_stack(entered):
    """Makes set-ups that last for one test."""
    with ExitStack() as exits:
        yield lambda **options: exits.enter_context(entered(**options))
