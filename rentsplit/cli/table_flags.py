"""What the reader understood of a table, and the options that overrule it."""

import shlex
from argparse import Namespace

from django.utils.translation import gettext as _

from rentsplit.formats.tables import Choices, Kind, Part, Reading
from rentsplit.money.currency import Currency
from rentsplit.money.errors import quote
from rentsplit.money.periods import period_name
from rentsplit.problem.errors import BadInput

OPTIONS = ("flip", "ignore", "column", "row", "encoding", "percent")
OPTION_OF_FIELD = {"columns": "--column or --ignore", "rows": "--row"}
_LIKELY = {True: (Kind.PERSON, Kind.SIZE, Kind.ASIDE), False: (Kind.ROOM, Kind.BUDGET, Kind.ASIDE)}


def choices(options: Namespace) -> Choices:
    columns = dict.fromkeys(options.ignore, Kind.ASIDE.value) | _roles("--column", options.column)
    return Choices(columns, _roles("--row", options.row), options.encoding, options.percent)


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


def advice(reading: Reading, *, flip: bool) -> list[str]:
    """The options that would settle what a refused table leaves in doubt."""
    lines = [
        _("For %(line)s, add one of: %(options)s.") % {"line": part.line, "options": ", ".join(_cures(part, flip))}
        for part in (*reading.columns, *reading.rows)
        if part.doubt
    ][:10]
    if reading.flip_in_doubt:
        lines.append(
            _("Leave out --flip.")
            if flip
            else _("Add --flip. If the table is the right way round, add --row NAME=person for each person.")
        )
    if reading.percent_in_doubt:
        lines.append(_("Add --percent if they are, and --no-percent if they are money."))
    if not lines and reading.columns and reading.error and "table" in reading.error.errors:
        lines.append(_("To leave out a column, add --ignore COLUMN; for a row, --row NUMBER=ignore."))
    return lines


def _cures(part: Part, flip: bool) -> list[str]:
    option = "--row" if part.line.is_row else "--column"
    name = part.heading if part.heading == quote(part.heading) and part.heading[:1].isalpha() else part.key
    return [
        f"--ignore {shlex.quote(name)}"
        if role is Kind.ASIDE and not part.line.is_row
        else f"{option} {shlex.quote(f'{name}={role}')}"
        for role in dict.fromkeys((part.role, *_LIKELY[part.line.is_row != flip]))
    ]
