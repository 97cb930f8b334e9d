from tests.access.conftest import mailbox
from tests.timeline.conftest import database, today

__all__ = ["database", "mailbox", "today"]
