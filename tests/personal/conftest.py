from tests.cli.conftest import command, solve
from tests.timeline.conftest import today

__all__ = ["command", "solve", "today"]
