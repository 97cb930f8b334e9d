from tests.timeline.conftest import database, today  # noqa: F401
