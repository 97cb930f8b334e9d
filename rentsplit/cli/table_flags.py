"""What the reader understood of a table, and the options that overrule it."""

import re
import shlex
from argparse import Namespace
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.formats.tables import Answer, Kind, Line, Reading
from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.money.periods import period_name
from rentsplit.problem.errors import BadInput

OPTIONS = ("flip", "ignore", "column", "row", "encoding", "percent", "accept")
OPTION_OF_FIELD = {"columns": "--column or --ignore", "rows": "--row"}


def choices(options: Namespace) -> dict[str, Any]:
    """The part of the reader's terms that overrules it."""
    columns = dict.fromkeys(options.ignore, Kind.ASIDE.value) | _roles("--column", options.column)
    said = {"encoding": options.encoding, "percent": options.percent, "accept": options.accept or ()}
    return {"columns": columns, "rows": _roles("--row", options.row), "flip": options.flip, **said}


def _roles(option: str, given: list[str]) -> dict[str, str]:
    pairs = [text.rpartition("=") for text in given]
    if not all(name for name, _equals, _role in pairs):
        raise BadInput.at(option, _("Give a name and a role, such as Income=ignore."))
    return {name: role for name, _equals, role in pairs}


def understood(reading: Reading, currency: Currency) -> list[str]:
    """The rooms, people and rent that were read, and whatever else has a role."""
    parts = [part for part in (*reading.columns, *reading.rows) if not part.doubt]
    lines = []
    for roles, message in (
        ((Kind.ROOM,), _("Rooms: %(names)s.")),
        ((Kind.EXTRA, Kind.CHORE), _("Extras and chores: %(names)s.")),
        ((Kind.PERSON,), _("People: %(names)s.")),
    ):
        if names := [quote(part.name, 80) for part in parts if part.role in roles]:
            lines.append(message % {"names": ", ".join(names)})
    told = (Kind.ROOM, Kind.EXTRA, Kind.CHORE, Kind.PERSON, Kind.NAMES, Kind.ASIDE)
    if others := [f"{part.line} = {part.role}" for part in parts if part.role not in told]:
        lines.append(_("Also read: %(lines)s.") % {"lines": ", ".join(others)})
    if reading.rent is not None:
        rent = [currency.plain(reading.rent), currency.code, *map(period_name, filter(None, [reading.period]))]
        reason = reading.rent_reason if reading.rent_source == "stated" else ""
        lines.append((_("Rent: %(rent)s.") % {"rent": " ".join(rent)} + " " + reason).strip())
    return lines


def advice(reading: Reading) -> list[str]:
    """The options that would settle what a refused table leaves in doubt."""
    lines = []
    for question in reading.questions:
        options = ", ".join(map(_option, question.answers)) or "--rent X"
        about = {answer.about for answer in question.answers}
        if len(about) == 1 and isinstance(line := about.pop(), Line):
            lines.append(_("For %(line)s, add one of: %(options)s.") % {"line": line, "options": options})
        else:
            lines.append(_("To settle this, add one of: %(options)s.") % {"options": options})
    if not lines and reading.columns and reading.error and "table" in reading.error.errors:
        lines.append(_("To leave out a column, add --ignore COLUMN; for a row, --row NUMBER=ignore."))
    return lines


def _option(answer: Answer) -> str:
    about, value = answer.about, re.sub(r"(\.\d{3})$", r"\g<1>0", answer.value)  # three decimals could be grouping
    if not isinstance(about, Line):
        return {"yes": f"--{about}", "no": f"--no-{about}"}.get(value, f"--{about} {value}")
    # By position, since a heading may also be another line's cell.
    if value == Kind.ASIDE and not about.is_row:
        return f"--ignore {shlex.quote(about.key)}"
    return f"--{'row' if about.is_row else 'column'} {shlex.quote(f'{about.key}={value}')}"
