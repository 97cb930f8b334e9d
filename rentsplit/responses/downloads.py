"""A split as a download, for the pages, the calculator and the API alike."""

from django.http import HttpResponse

from rentsplit.formats import exports
from rentsplit.splits.split import Split

_FORMATS = {"csv": (exports.to_csv, "text/csv; charset=utf-8"), "json": (exports.to_json, "application/json")}


def attachment(split: Split, extension: str) -> HttpResponse:
    write, content_type = _FORMATS[extension]
    disposition = f'attachment; filename="{exports.file_name(split, extension)}"'
    return HttpResponse(write(split), content_type=content_type, headers={"Content-Disposition": disposition})
