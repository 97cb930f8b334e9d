"""A table of bids going in, and what was understood of it."""

from typing import Any, get_args

from rentsplit.formats.tables import TOPICS, Answer, Kind, Line, Reading
from rentsplit.formats.tables.cells import MOST_LINES
from rentsplit.formats.tables.labels import beds_in
from rentsplit.formats.tables.reading import RentSource
from rentsplit.problem import limits
from rentsplit.problem.fields import OPTIONAL, Amount, Choice, Count, CurrencyCode, Flag, Input, Items, Text

from ..serializers.fields import Shape, amount, flag, json_object, list_of, number, one_of, text


class RoleInput(Input):
    """What one row or column is."""

    key = Text(help_text="Its `key` in an earlier answer, its heading, or its letter or number.")
    role = Choice([role.value for role in Kind], help_text="One of its `roles`.")
    beds = Count(1, limits.SOLVE_PLACES, help_text="Of a shared `room`, whose bids are for one bed.", **OPTIONAL)


class TableInput(Input):
    """A table of bids, people down and rooms across. Give `table` or `file`."""

    table = Text(help_text="Pasted cells or chat messages, or the text of a CSV or TSV file.", **OPTIONAL)
    file = Text(help_text="A CSV, TSV, XLSX, ODS or XLS file, in Base64.", **OPTIONAL)
    currency = CurrencyCode(help_text="An ISO 4217 code. Default: `USD`.", **OPTIONAL)
    rent = Amount(help_text="Default: the rent that the table states, or what everyone's bids add up to.", **OPTIONAL)
    common_rent = Amount(help_text="The part of the rent that the bids are not for. Default: 0.", **OPTIONAL)
    flip = Flag(help_text="Rooms are down and people across. Default: false.", **OPTIONAL)
    columns = Items(RoleInput(), max_length=MOST_LINES, help_text="These overrule the reader.", **OPTIONAL)
    rows = Items(RoleInput(), max_length=MOST_LINES, help_text="Likewise.", **OPTIONAL)
    encoding = Text(help_text="Of a text `file`, such as `windows-1251`. Default: UTF-8, or else a guess.", **OPTIONAL)
    percent = Flag(help_text="Bids are percentages of the rent. Default: as the table says.", **OPTIONAL)
    accept = Items(Choice(TOPICS), max_length=len(TOPICS), help_text="Doubts to let pass.", **OPTIONAL)
    every_bid = Flag(
        help_text="If false, somebody with no bids is kept, for `solve/open/` or `solve/by-size/`. Default: true.",
        **OPTIONAL,
    )
    preview = Flag(help_text="Answer 200 with `errors` where the table would be refused. Default: false.", **OPTIONAL)


class TablePart(Shape):
    """A row or a column, as it was understood."""

    key = text("Names it in a request.", source="line.key")
    place = text("Its letter or number in a spreadsheet.", source="line.place")
    heading = text(source="line.text")
    name = text("The name that is used.")
    role = one_of(Kind)
    beds = number("Of a room, if its heading or the request gives them.", allow_null=True)
    reason = text("Empty for a plain room or person.")
    doubt = flag("`role` is a guess, and the table is refused until the request gives one.")
    roles = list_of(one_of(Kind), "What it can be changed to.")
    cells = list_of(text(), "Of a row in the table: one for each of `columns`.")


class TableQuestion(Shape):
    """What the table leaves open. It is refused until the request settles this."""

    text = text()
    answers = list_of(
        json_object("Fields to add to the request. Add a list's items to those that it has."),
        "Any one settles it. Empty if only a `rent` of your own will do.",
    )


def _as_fields(answer: Answer) -> dict[str, Any]:
    about, value = answer
    if isinstance(about, Line):
        role = {"role": "room", "beds": beds} if (beds := beds_in(value)) else {"role": str(value)}
        return {"rows" if about.is_row else "columns": [{"key": about.key, **role}]}
    return {about: [value] if about == "accept" else {"yes": True, "no": False}.get(value, value)}


class TableReading(Shape):
    """How each part of a table was read."""

    columns = list_of(TablePart())
    rows = list_of(TablePart())
    rent = amount(allow_null=True)
    rent_source = one_of(get_args(RentSource), allow_null=True)
    rent_reason = text()
    period = text("What the amounts are per, if the table says so.", allow_null=True)
    percent = flag("The bids were read as percentages of the rent.")
    percent_in_doubt = flag("The request must give `percent`.")
    flip_in_doubt = flag("The table looks the wrong way round.")
    encoding = text("Null unless it was given or guessed.", allow_null=True)
    questions = list_of(TableQuestion())

    def to_representation(self, reading: Reading) -> dict[str, Any]:
        asked = {answer.about for question in reading.questions for answer in question.answers}
        doubts = {f"{name}_in_doubt": name in asked for name in ("percent", "flip")}
        questions = [{"text": one.text, "answers": [*map(_as_fields, one.answers)]} for one in reading.questions]
        return super().to_representation({**vars(reading), **doubts, "questions": questions})


class Table(Shape):
    """A table as it was understood."""

    problem = json_object(
        "A body for `solve/`. Null only in the `preview` of a table that is refused.", allow_null=True
    )
    rent_from_sums = flag("The rent is what everyone's bids add up to.")
    notes = list_of(text(), "What was left out, or looks wrong.")
    reading = TableReading()
    errors = json_object("Messages by field. Empty unless `problem` is null.")
