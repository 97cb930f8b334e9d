"""The options of ``rentsplit solve``. Nothing here imports Django or scipy, so that ``--help`` answers at once."""

import argparse
import re
import textwrap
from collections.abc import Sequence

from allocation_engine import RULES

_EXAMPLE = """example:
  $ cat bids.csv
  Name,Attic,Garden,Box room
  Ana,900,850,650
  Bo,1000,800,600
  Cy,850,800,750
  $ rentsplit solve bids.csv --rent 2400 --currency EUR

the table:
  People go down and rooms across. A bid is the rent at which that room would
  suit that person as well as any other. Optional columns: Budget, Heads.
  Head a column "Attic (2 beds)", "Parking (extra)" or "Cleaning (chore)";
  a chore's cell is what that person would want for doing it.
"""
_STATUS = "exit status:\n  0 a split was found, 1 no split fits the limits, 2 bad input"
_AMOUNT_OPTIONS = ("--rent", "--common-rent", "--min-rent", "--max-rent", "--max-compensation", "--round-to")


def parse(arguments: Sequence[str]) -> argparse.Namespace:
    # argparse would take the amount in "--rent -1,200" for an option.
    joined: list[str] = []
    for argument in arguments:
        if joined and joined[-1] in _AMOUNT_OPTIONS and re.match(r"-[^-].*\d|-\d", argument):
            joined[-1] += f"={argument}"
        else:
            joined.append(argument)
    parser = _parser()
    options = parser.parse_args(joined)
    if options.explain and options.format == "csv":
        parser.error("--explain does not fit in CSV: use --format table or json")
    if options.explain and (options.open or options.by_size):
        parser.error("--explain needs everyone's bids: leave out --open and --by-size")
    return options


def _rules() -> str:
    entries = (
        textwrap.fill(f"{rule.id:<20} {rule.summary}", 79, initial_indent="  ", subsequent_indent=" " * 23)
        for rule in RULES.values()
    )
    return "\n".join(["rules:", *entries, ""])


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(
        prog="rentsplit solve",
        usage="%(prog)s FILE [--rent X] [--rule R] [--currency C] [--format table|json|csv] [options]",
        description="Say who gets which room at what rent, so that nobody would swap.",
        epilog="\n".join([_EXAMPLE, _rules(), _STATUS]),
        formatter_class=argparse.RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    add = parser.add_argument
    add(
        "file",
        metavar="FILE",
        help="a table of bids (CSV, XLSX, ODS, XLS, text), a solve/ or shortlist body (JSON), or - for standard input",
    )
    add("--rent", metavar="X", help="the total rent (default: what everyone's bids add up to)")
    add("--currency", metavar="C", help="a code such as EUR (default: USD)")
    add("--format", choices=("table", "json", "csv"), default="table", type=str.lower, help="default: table")
    add("--explain", action="store_true", help="show the mediation, step by step")

    add = parser.add_argument_group("reading a table").add_argument
    add("--flip", action=argparse.BooleanOptionalAction, default=False, help="rooms are down and people across")
    add("--ignore", metavar="COLUMN", action="append", default=[], help="leave out a column, by heading or letter")
    add("--column", metavar="COLUMN=ROLE", action="append", default=[], help="such as room, 2-beds, extra or budget")
    add("--row", metavar="ROW=ROLE", action="append", default=[], help="such as person, size or ignore")
    add("--percent", action=argparse.BooleanOptionalAction, help="bids are percentages of the rent, or are money")
    topics = ("scale", "direction", "heading", "remarks")
    add("--accept", action="append", choices=topics, help="let a doubt pass that a refusal has named")
    add("--encoding", metavar="E", help="such as windows-1251 (default: UTF-8, or else a guess)")

    add = parser.add_argument_group("rule").add_argument
    add("--rule", metavar="R", choices=list(RULES), type=str.lower, help="one of the rules below (default: maximin)")
    add("--favourite", "--favorite", metavar="PERSON", help="whom the rule favour favours")

    add = parser.add_argument_group("limits").add_argument
    add("--min-rent", metavar="[ROOM=]X", action="append", default=[], help="the least rent of a room, or of all")
    add("--max-rent", metavar="[ROOM=]X", action="append", default=[], help="the greatest rent of a room, or of all")
    add("--budget", metavar="[PERSON=]X", action="append", default=[], help="the most that a person, or anyone, pays")
    add("--strain", metavar="[PERSON=]K", action="append", help="a soft budget: going over hurts K times (1 to 64)")
    add("--max-compensation", metavar="X", help="the most that anyone may be paid")
    add("--avoid-negative", action=argparse.BooleanOptionalAction, help="keep rents from going below 0 (default: on)")
    add("--round-to", metavar="X", help="make rents multiples of this, such as 1 or 5")
    add("--prefer-whole", action="store_const", const=True, help="whole amounts, wherever that breaks no promise")

    add = parser.add_argument_group("who can take which room").add_argument
    add("--cannot-take", metavar="PERSON=ROOM", action="append", help="rule a room out for somebody")
    add("--room", metavar="PERSON=ROOM", action="append", help="the room that they have; if all have one, nobody moves")
    add("--keep", metavar="PERSON=X", action="append", help="they keep their --room at this rent, and do not bid")

    group = parser.add_argument_group("without every bid")
    add = group.add_mutually_exclusive_group().add_argument
    add("--open", metavar="PERSON", help="fix rents without this person's bid; they may then pick any room")
    add("--by-size", action="store_true", help="split by the rooms' sizes, with no bids")
    add = group.add_argument
    add("--size", metavar="[ROOM=]N", action="append", help="a room's area, in any one unit")
    add("--adjust", metavar="[ROOM=]P", action="append", help="a percentage for a room's features, such as 10 or -15")
    add("--home-size", metavar="N", help="the whole home's area")

    add = parser.add_argument_group("income and agreed amounts").add_argument
    add("--weight", metavar="PERSON=N", action="append", help="such as their income; equal rooms then go in proportion")
    add("--by-weight", metavar="P", help="how much the weights count, from 0 to 100 (default: 100)")
    add("--personal", metavar="PERSON=X", action="append", help="they pay this much more than another would, or less")

    add = parser.add_argument_group("couples and extras").add_argument
    add("--common-rent", metavar="X", help="the part of the rent that is split per head")
    add("--extras-min", metavar="N", type=int, help="the fewest extras that each person takes")
    add("--extras-max", metavar="N", type=int, help="the most extras that each person takes")
    return parser
