"""Tables of bids, as spreadsheets save them and as people paste them.

A reading stands only if it accounts for every cell and the figures agree with it; the rest is a `Question`. `sources`
turns a file into cells, `layout` finds the table among them, `labels` and `evidence` say what each row and column is,
`bids` reads the amounts, and `rent` holds the rent against them.
"""

from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from .bids import Table
from .cells import Line
from .choices import Givens
from .labels import Kind
from .pivot import pivoted
from .reader import Reader
from .reading import TOPICS, Answer, Part, Reading, Unsettled
from .sources import read_sheet

__all__ = ["TOPICS", "Answer", "Givens", "Kind", "Line", "Part", "Reading", "Table", "examine"]


def examine(source: bytes | str, givens: Givens) -> Reading:
    """What a file or pasted text was understood as, with the table or the reason why there is none. Never raises."""
    reading = Reading()
    try:
        sheet, reading.encoding = read_sheet(source, givens.currency, givens.encoding)
        if reading.encoding and not givens.encoding:
            message = _("Read as %(encoding)s. If a name looks wrong, name the encoding, or save the file in UTF-8.")
            reading.notes = (message % {"encoding": reading.encoding},)
        reading.table = Reader(pivoted(sheet, givens.currency), givens, reading).read()
    except BadInput as error:
        reading.error, reading.questions = error, error.questions if isinstance(error, Unsettled) else ()
    return reading
