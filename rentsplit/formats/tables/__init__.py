"""Tables of bids, as spreadsheets save them and as people paste them.

A reading stands only if it accounts for every cell and the figures agree with it; the rest is a `Question`. `sources`
turns a file into cells, `layout` finds the table among them, `labels` and `evidence` say what each row and column is,
`bids` reads the amounts, and `rent` holds the rent against them.
"""

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from .bids import Table
from .cells import Line
from .choices import Terms
from .labels import Kind
from .pivot import pivoted
from .reader import Reader
from .reading import TOPICS, Answer, Part, Reading, Unsettled
from .sources import read_sheet

__all__ = ["TOPICS", "Answer", "Kind", "Line", "Part", "Reading", "Table", "Terms", "examine"]


def examine(source: bytes | str, terms: Terms) -> Reading:
    """What a file or pasted text was understood as, with the table or the reason why there is none. Never raises."""
    reading = Reading()
    try:
        sheet, reading.encoding = read_sheet(source, terms.currency, terms.encoding)
        if reading.encoding and not terms.encoding:
            message = _("Read as %(encoding)s. If a name looks wrong, name the encoding, or save the file in UTF-8.")
            reading.notes = (message % {"encoding": reading.encoding},)
        reading.table = Reader(pivoted(sheet, terms.currency), terms, reading).read()
    except BadInput as error:
        reading.error, reading.questions = error, error.questions if isinstance(error, Unsettled) else ()
    return reading
