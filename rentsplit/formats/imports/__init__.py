"""Other programs' exports of who paid what: Splitwise's CSV and spliit's JSON."""

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import TooLarge

from ..tables.sources import encoding_of
from .records import FIELD, Export, Record, not_an_export, refusal
from .spliit import read_spliit
from .splitwise import read_splitwise

__all__ = ["FIELD", "Export", "Record", "read_export", "too_large"]


def read_export(source: bytes | str, currency: Currency) -> Export:
    """All of it, or `BadInput` with the place and the cure."""
    if len(source.encode(errors="replace") if isinstance(source, str) else source) > limits.FILE_BYTES:
        raise TooLarge.at(FIELD, too_large())
    try:
        text = source if isinstance(source, str) else source.decode(encoding_of(source) or "utf-8")
    except UnicodeError:
        raise not_an_export() from None
    text = text.strip("\ufeff\x00\x1a")
    export = (read_spliit if text.lstrip().startswith("{") else read_splitwise)(text, currency)
    if not export.records:
        raise refusal(_("This export holds nothing that anybody owes another. Check that it is of the right group."))
    return export


def too_large() -> str:
    return _("This is over 2 MB. Enter what each of you owes as an expense instead.")
