from tests.timeline.conftest import database, today

__all__ = ["database", "today"]
