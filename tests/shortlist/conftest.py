from tests.api.conftest import api
from tests.cli.conftest import command, solve

__all__ = ["api", "command", "solve"]
