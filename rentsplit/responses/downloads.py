"""A split, a statement or the house's money as a download, for the pages, the calculator and the API alike."""

from django.http import HttpResponse

from rentsplit.formats import exports
from rentsplit.formats.ledger import ledger_csv
from rentsplit.formats.statements import statement_csv
from rentsplit.houses.access.roles import sees_all
from rentsplit.houses.ledger.listing import every_line
from rentsplit.houses.models import House, Member, Owner
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.statements import first_day_of
from rentsplit.splits.split import Split
from rentsplit.tenancy.statements import Statement

from .calendar import due_days
from .picture import picture

_CSV = "text/csv; charset=utf-8"
_FORMATS = {"csv": (exports.to_csv, _CSV), "json": (exports.to_json, "application/json")}


def attachment(split: Split, extension: str) -> HttpResponse:
    write, content_type = _FORMATS[extension]
    return _download(write(split), content_type, exports.file_name(split, extension))


def picture_attachment(split: Split, house: House) -> HttpResponse:
    return _download(picture(split, house), "image/svg+xml", exports.file_name(split, "svg"))


def calendar_attachment(state: HouseState, reader: Member | None) -> HttpResponse:
    first_day_of(state)
    return _download(due_days(state.house, reader), "text/calendar; charset=utf-8", "rentsplit-due-days.ics")


def statement_attachment(statement: Statement) -> HttpResponse:
    return _download(statement_csv(statement), _CSV, f"rentsplit-{statement.period.first_day}.csv")


def ledger_attachment(state: HouseState, reader: Owner) -> HttpResponse:
    only = None if sees_all(reader) else reader.pk
    return _download(
        ledger_csv(every_line(state, reader), state.names, state.currency, only), _CSV, "rentsplit-money.csv"
    )


def _download(content: bytes, content_type: str, name: str) -> HttpResponse:
    disposition = f'attachment; filename="{name}"'
    return HttpResponse(content, content_type=content_type, headers={"Content-Disposition": disposition})
