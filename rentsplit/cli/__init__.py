"""The ``rentsplit`` command. Each subcommand imports what it needs, so that ``--help`` answers at once."""

from __future__ import annotations

import argparse
import sys
from collections.abc import Sequence
from typing import Any

EXAMPLES = """examples:
  rentsplit serve                       the web app, at http://127.0.0.1:8000/
  rentsplit solve bids.csv --rent 2400  who gets which room, from a table of bids
  rentsplit solve --help                the form of that table, the rules and the limits
"""


def port_number(text: str) -> int:
    if not (text.isascii() and text.isdigit() and len(text) <= 5 and int(text) <= 65535):
        raise argparse.ArgumentTypeError("give a port from 0 to 65535")
    return int(text)


class Version(argparse.Action):
    """argparse's own action wants the version beforehand, and reading it imports numpy."""

    def __call__(self, parser: argparse.ArgumentParser, *_: Any, **__: Any) -> None:
        from allocation_engine import __version__

        print(f"rentsplit {__version__}")
        parser.exit()


def build_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rentsplit",
        description="Who gets which room, at what rent, so that nobody would swap.",
        epilog=EXAMPLES,
        formatter_class=argparse.RawDescriptionHelpFormatter,
    )
    parser.add_argument("--version", action=Version, nargs=0, help="show the version and exit")
    commands = parser.add_subparsers(dest="command", metavar="COMMAND", required=True)
    serve = commands.add_parser("serve", help="run the web app", description="Migrate the database, then serve.")
    serve.add_argument(
        "--host", default="127.0.0.1", help="0.0.0.0 lets phones on your network in (default: %(default)s)"
    )
    serve.add_argument("--port", type=port_number, default=8000, help="default: %(default)s")
    # These two parse their own arguments.
    commands.add_parser("solve", help="split the rent from a table of bids")
    commands.add_parser("manage", help="run one of Django's commands")
    return parser


def main(argv: Sequence[str] | None = None) -> int:
    arguments = list(sys.argv[1:] if argv is None else argv)
    if arguments[:1] == ["solve"]:
        from .entry import solve

        return solve(arguments[1:])
    if arguments[:1] == ["manage"]:
        from rentsplit.ops.serving import manage

        return manage(arguments[1:])
    parser = build_parser()
    options = parser.parse_args(arguments)
    if options.command != "serve":
        parser.error(f"put {options.command} first")
    from rentsplit.ops.serving import serve

    return serve(options.host, options.port)
