from tests.access.conftest import mailbox  # noqa: F401
from tests.timeline.conftest import database, today  # noqa: F401
