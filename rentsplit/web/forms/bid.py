"""The bid form. Its fields are named by row id, so that what was typed survives an edit of the house."""

from collections.abc import Iterator, Mapping
from dataclasses import replace

from django.http import QueryDict
from django.utils.translation import gettext as _

from rentsplit.problem.bidding import even_bid, level
from rentsplit.problem.errors import BadInput
from rentsplit.problem.reading import read_bid
from rentsplit.problem.types import Bid, Extra, Room, Setup
from rentsplit.responses.locale import field_text

from .fields import Field, Form, amount_reader


class BidForm(Form):
    def __init__(self, setup: Setup, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(typed)
        self.setup = setup
        self._rooms = [f"room-{room.id}" for room in setup.rooms]
        self._extras = [f"{'chore' if extra.chore else 'extra'}-{extra.id}" for extra in setup.extras]

    @classmethod
    def showing(cls, setup: Setup, bid: Bid) -> "BidForm":
        form = cls(setup, {})
        form.typed = form._texts(bid)
        return form

    def fill_gaps(self) -> None:
        """Give rooms and extras that were added meanwhile their starting amounts."""
        self.typed = self._texts(even_bid(self.setup)) | self.typed

    def fill_rooms(self, amounts: tuple[int, ...]) -> None:
        self.typed |= {name: self._text(amount) for name, amount in zip(self._rooms, amounts, strict=True)}

    def bid(self) -> tuple[Bid, Bid] | None:
        """The bid as typed, and as shifted onto the house's total; or None with `errors` filled in."""
        setup = self.setup
        body = {
            "bids": [self.text(name) or None for name in self._rooms],
            "extra_bids": [self.text(name) or None for name in self._extras],
            "budget": self.text("budget") or None if setup.balanced else None,
        }
        texts = [self.text(name) for name in (*self._rooms, *self._extras, "budget")]
        try:
            typed = self._signed(read_bid(setup, body, amount_reader(texts, setup.currency, setup.rent or None)))
            return None if self.errors else (typed, level(setup, typed))
        except BadInput as error:
            names = {f"bids.{index}": name for index, name in enumerate(self._rooms)}
            names |= {f"extra_bids.{index}": name for index, name in enumerate(self._extras)}
            self.errors |= {names.get(path, path): messages for path, messages in error.errors.items()}
            return None

    @property
    def rooms(self) -> list[tuple[Room, Field]]:
        return [(room, self.field(name)) for room, name in zip(self.setup.rooms, self._rooms, strict=True)]

    @property
    def extras(self) -> list[tuple[Extra, Field]]:
        return [(extra, self.field(name)) for extra, name in zip(self.setup.extras, self._extras, strict=True)]

    def carried(self) -> Iterator[Field]:
        """Every field, for a page that passes the bid on unseen."""
        return (self.field(name) for name in (*self._rooms, *self._extras, "budget"))

    def _signed(self, bid: Bid) -> Bid:
        """A chore is typed as what one would want for it, and bid as the opposite."""
        for extra, name, amount in zip(self.setup.extras, self._extras, bid.extras, strict=True):
            if extra.chore and amount < 0:
                self.complain(name, _("Type what you would want for doing it, without a minus sign."))
        return replace(bid, extras=self._flipped(bid.extras))

    def _flipped(self, amounts: tuple[int, ...]) -> tuple[int, ...]:
        return tuple(
            -amount if extra.chore else amount for extra, amount in zip(self.setup.extras, amounts, strict=True)
        )

    def _texts(self, bid: Bid) -> dict[str, str]:
        amounts = (*bid.rooms, *self._flipped(bid.extras), bid.budget)
        names = (*self._rooms, *self._extras, "budget")
        return {name: self._text(amount) for name, amount in zip(names, amounts, strict=True)}

    def _text(self, amount: int | None) -> str:
        return field_text(amount, self.setup.currency)
