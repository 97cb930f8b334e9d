"""Real processes. These tests bring their own databases, whichever one the rest of the suite is on."""

from contextlib import ExitStack, contextmanager
from functools import cache

import pytest

from benchmarks.load.stack import NotInstalled, Stack
from tests.needs import missing
from tests.production.installing import migrated_data


@pytest.fixture(scope="session")
def entered():
    """Makes a set-up. Its database is a copy of one that is migrated already, unless it is to be `new`."""
    with ExitStack() as exits:

        @cache
        def migrated():
            stack = exits.enter_context(Stack(production=True, fsync=False))
            stack.services("stop")
            return stack

        @contextmanager
        def enter(*, production, new=False, **options):
            options = {"RENTSPLIT_SWEEP_SECONDS": "1", "RENTSPLIT_PROCESSES": "2", **options}
            try:
                like = migrated() if production and not new else None
                with Stack(production=production, fsync=False, like=like, **options) as stack:
                    if not (production or new):
                        migrated_data(stack.directory / "data")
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
