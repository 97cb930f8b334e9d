"""A split as a download, for the pages, the calculator and the API alike."""

from django.http import HttpResponse

from rentsplit.splitting import exports
from rentsplit.splitting.problem import Outcome

_FORMATS = {"csv": (exports.to_csv, "text/csv; charset=utf-8"), "json": (exports.to_json, "application/json")}


def attachment(outcome: Outcome, extension: str) -> HttpResponse:
    write, content_type = _FORMATS[extension]
    disposition = f'attachment; filename="{exports.file_name(outcome, extension)}"'
    return HttpResponse(write(outcome), content_type=content_type, headers={"Content-Disposition": disposition})
