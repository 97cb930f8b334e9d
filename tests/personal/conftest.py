from tests.api.conftest import api
from tests.cli.conftest import command, solve
from tests.timeline.conftest import today

__all__ = ["api", "command", "solve", "today"]
