"""The rent: as given, else as the table states it, else what the bids add up to. Whichever it is, it must fit them."""

import re
from collections.abc import Iterable
from datetime import date
from fractions import Fraction
from statistics import median_low

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.money.periods import period_name

from . import labels
from . import vocabulary as words
from .bids import Table, some
from .cells import Cell, Line
from .choices import Givens
from .grid import Grid
from .labels import Kind
from .layout import Layout
from .reading import Answer, Question, Unsettled
from .stated import StatedRent, amounts_in

_NEAR_YEARS = 3


def rent_question(text: str, rents: Iterable[int | None], givens: Givens, *more: Answer) -> Question:
    answers = [Answer("rent", givens.currency.plain(rent)) for rent in dict.fromkeys(rents) if rent is not None]
    return Question(text, [*answers, *more], "rent")


class RentCheck:
    """For a table with rooms and bids. Its `rent` is None if only the bids can tell."""

    def __init__(self, table: Table, rent: int | None, givens: Givens) -> None:
        self.table, self.rent, self.givens = table, rent, givens
        beds = [room.beds for room in table.rooms]
        rows = [[pair for pair in zip(beds, bid.rooms, strict=True) if pair[1] is not None] for bid in table.bids]
        per_bed = [Fraction(sum(n * (one or 0) for n, one in row), sum(n for n, _one in row)) for row in rows if row]
        self.whole = median_low(table.full_sums or [round(mean * sum(beds)) for mean in per_bed])  # the bids' sum
        self.needed = self.whole * len(table.people) // sum(beds)  # spare places need not be paid for
        self.highest = max(one or 0 for row in rows for _beds, one in row)
        self.from_sums = table.full_sums[0] + givens.common_rent if len(set(table.full_sums)) == 1 else None

    def fits(self, rent: int) -> bool:
        return self.needed <= 2 * rent and rent - self.givens.common_rent <= 2 * self.whole

    def ask(self, cell: Cell, line: Line, *rents: int | None) -> Unsettled:
        message = _("Give the rent: “%(text)s” in %(line)s may or may not be it.")
        fitting = [rent for rent in (*rents, self.from_sums) if rent and self.fits(rent)]
        return Unsettled(rent_question(message % {"text": quote(cell.text), "line": line}, fitting, self.givens))

    def check_source(self, grid: Grid, layout: Layout) -> None:
        """Ask where what is taken for the rent may be something else, or something else may be the rent."""
        rent, table, people = self.rent, self.table, len(self.table.people)
        for one in layout.rents:
            amount = grid.peek(one.cell) or 0
            like_a_bid = 0 < 4 * amount <= 5 * self.highest and amount != self.givens.rent
            if like_a_bid and one.line.number > layout.top.number and not labels.is_rent_keyword(one.line.text):
                role = Kind.ROOM if self.givens.flip else Kind.PERSON
                message = _("It is unclear whether %(line)s gives the rent or a bid.") % {"line": one.line}
                roles = (Answer(one.line, it) for it in (role, Kind.ASIDE))
                raise Unsettled(
                    rent_question(message, [amount] * (rent == amount and self.fits(amount)), self.givens, *roles)
                )
        if self.givens.rent is not None:
            return
        texts = {line: layout.said(line) for line in layout.margins}
        texts |= {one.line: one.said for one in layout.rents}
        strays = [(cell, line, grid.peek(cell) or 0) for line, text in texts.items() for cell in amounts_in(text)]
        for one in layout.rents if rent and rent != self.from_sums else ():
            self._check_statement(one, rent or 0, strays)
        for cell, line, amount in strays if rent is None else ():
            of_rent, each = (labels.mentions(word, texts[line]) for word in (words.RENT, words.PER_PERSON))
            other = labels.mentions(words.OTHER_WORDS, texts[line]) or labels.mentions(words.AREA, texts[line])
            near = (of_rent or not other) and self.whole < 2 * amount < 4 * self.whole
            explained = self.whole in (amount, amount * people, amount - self.givens.common_rent)
            if (near or (of_rent and each)) and not explained:
                raise self.ask(cell, line, amount * people if each else amount)
        if rent is None and self.from_sums and self.givens.every_bid and len(table.rooms) > people:
            message = _("Give the rent: with more rooms (%(rooms)s) than people, the bids do not tell it.")
            rooms = some([room.name for room in table.rooms])
            raise Unsettled(rent_question(message % {"rooms": rooms}, [self.from_sums], self.givens))

    def _check_statement(self, one: StatedRent, rent: int, strays: list[tuple[Cell, Line, int]]) -> None:
        """For a stated rent that the bids do not add up to."""
        year = re.fullmatch("[0-9]{4}", one.cell.text) and abs(int(one.cell.text) - date.today().year) <= _NEAR_YEARS
        each = labels.mentions(words.PER_PERSON, one.said) or 2 * rent == self.needed
        if year or each or one.cell.struck:
            raise self.ask(one.cell, one.line, rent * len(self.table.people) if each else None, rent)
        for cell, line, amount in reversed(strays):
            if self.from_sums in (amount, rent + amount) and amount != rent:
                raise self.ask(*((cell, line) if amount == self.from_sums else (one.cell, one.line)), rent)

    def scale(self, source: str) -> Question | None:
        """The question if the bids are not on the scale of the rent. `source` says where that is from."""
        table, givens, rent, unit = self.table, self.givens, self.rent, self.table.currency.whole
        amounts = {amount for bid in table.bids for amount in bid.rooms if amount is not None}
        ranks = len(amounts) > 1 and amounts <= {rank * unit for rank in range(len(table.rooms) + 1)}
        accept = Answer("accept", "scale")
        if ranks and (rent is None or (rent > 0 and not self.fits(rent))):
            message = _("The bids look like ranks, which do not say what a room is worth. Give amounts of money.")
            return Question(message, [accept])
        if rent is None or rent <= max(givens.common_rent, 0) or self.fits(rent):
            return None
        if abs(self.whole - 100 * unit) <= unit < rent - self.whole:
            message = _("Everyone’s bids add up to 100, far below the rent. Say whether they are percentages (%).")
            answers = [Answer("percent", "yes"), Answer("percent", "no")]
            return Question(message, answers) if givens.percent is None else None
        message = _(
            "The bids add up to about %(sum)s, but the rent is %(rent)s. %(source)s "
            "Both must be for the whole home, for the same period and in the same unit."
        )
        shown = " ".join([givens.write(self.whole), *map(period_name, filter(None, [table.period]))])
        likely = [one for one in (rent * len(table.people), self.from_sums) if one and one > rent and self.fits(one)]
        text = message % {"sum": shown, "rent": givens.write(rent), "source": source}
        return rent_question(text, likely, givens, accept)
