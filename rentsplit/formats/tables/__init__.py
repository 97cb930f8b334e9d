"""Tables of bids, as spreadsheets save them and as people paste them.

`sources` turns a file into cells, `layout` finds the table among them, `labels` and `evidence` say what each row and
column is, and `bids` reads the amounts. Complaints go under the field ``table``; under ``rent`` if that is missing; and
under ``columns``, ``rows`` or ``encoding`` for a choice that does not fit.
"""

from collections.abc import Callable
from typing import Any

from django.utils.translation import gettext as _

from rentsplit.money.currency import Currency
from rentsplit.problem.errors import BadInput

from .bids import Table
from .choices import Choices
from .labels import Kind
from .reader import Reader, Terms
from .reading import Part, Reading, role_name
from .sources import ENCODINGS, read_sheet
from .writing import write_table

__all__ = [
    "ENCODINGS", "Choices", "Kind", "Part", "Reading", "Table", "examine", "read_table", "role_name", "write_table",
]  # fmt: skip


def examine(
    source: bytes | str,
    currency: Currency,
    *,
    rent: int | None = None,
    rent_period: str | None = None,
    common_rent: int = 0,
    flip: bool = False,
    every_bid: bool = True,
    choices: Choices | None = None,
    write: Callable[[int], str] | None = None,
) -> Reading:
    """What a file or pasted text was understood as, with the table or the reason why there is none. Never raises.

    People go down and rooms across, or the other way round with `flip`. Without `rent` (in minor units), the table
    states it, or else the bids all add up to it less `common_rent`. `rent_period` is what `rent` is known to be per.
    Without `every_bid`, a person whose bids are all empty has not bid, as for open rents and rents by size.
    `write` writes the amounts in messages.
    """
    terms = Terms(
        currency, rent, rent_period, common_rent, flip, choices or Choices(), write or currency.plain, every_bid
    )
    reading = Reading()
    try:
        sheet = read_sheet(source, currency, terms.choices.encoding)
        reading.encoding = sheet.encoding
        if sheet.encoding and not terms.choices.encoding:
            message = _("Read as %(encoding)s. If a name looks wrong, name the encoding, or save the file in UTF-8.")
            sheet.notes.append(message % {"encoding": ENCODINGS.get(sheet.encoding, sheet.encoding)})
        reading.notes = tuple(sheet.notes)
        reading.table = Reader(sheet, terms, reading).read()
    except BadInput as error:
        reading.error = error
    return reading


def read_table(source: bytes | str, currency: Currency, **terms: Any) -> Table:
    """The table that `examine` finds, or `BadInput`. Show its `notes` beside the result."""
    reading = examine(source, currency, **terms)
    if reading.table is None:
        raise reading.error or BadInput({})
    return reading.table
