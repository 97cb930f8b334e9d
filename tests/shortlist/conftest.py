from tests.cli.conftest import command, solve

__all__ = ["command", "solve"]
