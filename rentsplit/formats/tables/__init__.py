"""Tables of bids, as spreadsheets save them and as people paste them.

`text` and `workbook` turn a file into cells, `layout` finds the table among them, `labels` says what each row and
column is, and `bids` reads the amounts. Complaints go under the field ``table``, or ``rent`` if that is missing.
"""

from collections.abc import Callable

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem import limits
from rentsplit.problem.errors import TooLarge

from .bids import Table, read_bids
from .cells import FIELD
from .layout import find_layout
from .text import read_text
from .writing import write_table

__all__ = ["Table", "read_table", "write_table"]


def read_table(
    source: bytes | str,
    currency: Currency,
    *,
    rent: int | None = None,
    common_rent: int = 0,
    flip: bool = False,
    write: Callable[[int], str] | None = None,
) -> Table:
    """A CSV, TSV or XLSX file, or pasted cells: people down and rooms across, or the other way round with `flip`.

    Without `rent` (in minor units), a line ``Rent, 3000`` gives it, or else bids that all add up to the same amount,
    plus `common_rent`. `write` writes the amounts in messages.
    Raises `BadInput`, or `TooLarge`. Show the table's `notes` beside the result.
    """
    size = len(source.encode(errors="replace") if isinstance(source, str) else source)
    if size > limits.FILE_BYTES:
        raise TooLarge.at(FIELD, _("This is over 2 MB. Save the table of bids alone, as CSV."))
    if isinstance(source, bytes) and source.startswith((b"PK\x03\x04", b"PK\x05\x06")):
        from .workbook import read_workbook

        sheet = read_workbook(source, currency)
    else:
        sheet = read_text(source, currency)
    layout, write = find_layout(sheet, currency), write or currency.plain
    return read_bids(sheet, layout, currency, rent=rent, common_rent=common_rent, flip=flip, write=write)
