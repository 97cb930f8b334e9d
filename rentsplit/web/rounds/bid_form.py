"""The bid form. Its fields are named by row id, so that what was typed survives an edit of the house."""

from collections.abc import Mapping
from dataclasses import dataclass

from django.http import QueryDict
from django.utils.translation import gettext as _

from rentsplit.money.errors import BadValue
from rentsplit.problem import limits
from rentsplit.problem.ballots import Ballot
from rentsplit.problem.bidding import level
from rentsplit.problem.drafts import BUDGET, MORE, PREFER, Draft, Slots
from rentsplit.problem.types import Bid, Extra, Room
from rentsplit.responses.locale import field_text

from ..forms.fields import Field, Form, amount_reader

STRETCH = 4  # the strain of somebody who could stretch their budget
STRAIN = "strain"
_STRAINS = {str(strain): strain for strain in range(1, limits.STRAIN + 1)}
_LONGEST = 200  # characters kept of a field; no amount has half as many


@dataclass(frozen=True)
class RoomRow:
    room: Room
    field: Field
    start: int
    amount: int | None  # what the field was read as
    alone: Field | None  # for having all its beds


class BidForm(Form):
    """Two rooms are asked for as `prefer` and `more`, and anything else as an amount for each slot.

    The second kind is read for two rooms too, because it is what a review sends.
    """

    def __init__(self, ballot: Ballot, typed: Mapping[str, str] | QueryDict) -> None:
        super().__init__(typed)
        self.ballot, self.setup, self.slots = ballot, ballot.setup, Slots.of(ballot.setup)
        self._rooms = [self.slots.rooms[room] for room in ballot.rooms]
        self.gaps: frozenset[str] = frozenset()  # rooms and extras that came after the amounts shown
        self.untouched = False
        self.amounts: Mapping[str, int] = {}

    @classmethod
    def showing(cls, ballot: Ballot, draft: Draft) -> "BidForm":
        form = cls(ballot, {})
        required = [*form._rooms, *form.slots.extras]
        asked = ballot.is_one_question and PREFER in draft.texts
        form.gaps = frozenset(slot for slot in required if slot not in {*draft.amounts, *draft.texts} and not asked)
        form.amounts = draft.amounts
        form.untouched = draft.at(form.slots.rooms) == ballot.start.rooms
        form.typed = form.texts_of(draft) | dict(draft.texts)
        form.typed = dict.fromkeys(form._alone.values(), "") | form.typed
        if ballot.is_one_question:
            form.typed = {name: text for name, text in form.typed.items() if name not in form._rooms}
            form.typed = form._answer(draft) | form.typed
        else:
            form.typed.pop(PREFER, None)
            form.typed.pop(MORE, None)
        return form

    def texts_of(self, draft: Draft) -> dict[str, str]:
        """A field for each amount of `draft`."""
        texts = {slot: self._text(slot, amount) for slot, amount in draft.amounts.items()}
        return texts | {STRAIN: str(draft.strain or "")}

    def draft(self, revision: int) -> Draft:
        """All that was typed, and the amounts that can be read. `errors` says what is wrong with the rest."""
        slots = [*self._rooms, *self._alone.values(), *self.slots.extras]
        slots += [BUDGET] * self.setup.takes("budgets")
        asked = self.ballot.is_one_question and not any(slot in self.typed for slot in self._rooms)
        if asked:
            slots = [MORE, *(slot for slot in slots if slot not in self._rooms)]
        amounts = self._read(slots)
        texts = {name: self.typed[name] for name in slots if name in self.typed}
        if asked:
            amounts |= self._from_answer(amounts.pop(MORE, None))
            texts[PREFER] = self.text(PREFER)
        strain = _STRAINS.get(self.text(STRAIN))
        return Draft(revision, amounts, strain, {name: _storable(text) for name, text in texts.items()})

    def bid(self) -> tuple[Bid, Bid] | None:
        """The bid as typed, and as shifted onto this person's total; or None with `errors` filled in."""
        self.errors = {}
        draft, slots = self.draft(0), self.slots
        if self.errors:
            return None
        alone = draft.at(slots.whole_rooms)
        typed = Bid(
            draft.at(slots.rooms),
            tuple(draft.amounts[slot] for slot in slots.extras),
            draft.budget,
            alone if any(amount is not None for amount in alone) else (),
            None if draft.budget is None else draft.strain,
        )
        for room, slot in self._alone.items():
            if alone[room] is not None and (alone[room] or 0) < (typed.rooms[room] or 0):
                self.complain(slot, _("The whole room is worth at least one bed in it. Raise this amount."))
        with self.refusing():
            return None if self.errors else (typed, level(self.setup, typed))
        return None

    @property
    def rooms(self) -> list[RoomRow]:
        alone = {room: self.field(slot) for room, slot in self._alone.items()}
        starts = self.ballot.open_amounts(self.ballot.start.rooms)
        return [
            RoomRow(self.setup.rooms[room], self.field(slot), start, self.amounts.get(slot), alone.get(room))
            for room, slot, start in zip(self.ballot.rooms, self._rooms, starts, strict=True)
        ]

    @property
    def extras(self) -> list[tuple[Extra, Field]]:
        return [(extra, self.field(slot)) for extra, slot in zip(self.setup.extras, self.slots.extras, strict=True)]

    @property
    def known(self) -> dict[str, int]:
        """What each field reads as, for the script to start from."""
        read = BidForm(self.ballot, self.typed)._read([*self._rooms, *self.slots.extras, MORE, BUDGET])
        return {slot: -amount if self._is_chore(slot) else amount for slot, amount in read.items()}

    @property
    def stretch(self) -> int:
        """The strain that a yes stands for. One that was sent through the API is kept."""
        return _STRAINS.get(self.text(STRAIN), STRETCH)

    @property
    def _alone(self) -> dict[int, str]:
        """A couple never has one bed, so their amount for a room is for all of it, unless they sent two by the API."""
        slots = {room: self.slots.whole_rooms[room] for room in self.ballot.whole_rooms}
        return {room: slot for room, slot in slots.items() if not self.ballot.never_shares or self.text(slot)}

    def _read(self, slots: list[str]) -> dict[str, int]:
        setup = self.setup
        read = amount_reader(map(self.text, slots), setup.currency, setup.rent or None, setup.period)
        amounts, optional = {}, self.slots.whole_rooms
        for slot in slots:
            # The review of the starting prices has no field for having a room alone, where the form has an empty one.
            if (not self.text(slot) and slot in (BUDGET, MORE)) or (slot not in self.typed and slot in optional):
                continue
            try:
                amount = read(self.text(slot), setup.currency)
            except BadValue as error:
                self.complain(slot, str(error))
                continue
            if amount < 0 and slot == MORE:
                self.complain(slot, _("Choose the room that you prefer, and type the difference without a minus sign."))
            elif amount < 0 and self._is_chore(slot):
                self.complain(slot, _("Type what you would want for doing it, without a minus sign."))
            else:
                amounts[slot] = -amount if self._is_chore(slot) else amount
        return amounts

    def _from_answer(self, more: int | None) -> dict[str, int]:
        prefer = self.text(PREFER)
        if more and prefer not in self._rooms:
            self.complain(PREFER, _("Choose the room that you prefer."))
        elif prefer in self._rooms and not self.text(MORE):
            self.complain(MORE, _("Type how much more you would pay for it. It may be 0."))
        if PREFER in self.errors or MORE in self.errors:
            return {}
        apart = Bid(self.ballot.by_room([more or 0 if slot == prefer else 0 for slot in self._rooms]))
        with self.refusing(lambda path: MORE):
            return dict(zip(self._rooms, self.ballot.open_amounts(level(self.setup, apart).rooms), strict=True))
        return {}

    def _answer(self, draft: Draft) -> dict[str, str]:
        """The two amounts of `draft` as a preference. An odd cent is none."""
        first, second = draft.at(self._rooms)
        if first is None or second is None or first - second in (0, 1):
            return {}
        return {PREFER: self._rooms[first < second], MORE: self._text(MORE, abs(first - second))}

    def _is_chore(self, slot: str) -> bool:
        """A chore is typed as what one would want for it, and bid as the opposite."""
        return slot in self.slots.extras and self.setup.extras[self.slots.extras.index(slot)].chore

    def _text(self, slot: str, amount: int) -> str:
        return field_text(-amount if self._is_chore(slot) else amount, self.setup.currency)


def _storable(text: str) -> str:
    """PostgreSQL takes no NUL."""
    return text[:_LONGEST].replace("\0", "\ufffd")
