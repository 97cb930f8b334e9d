"""Changes of what there is to pay, and of who pays it for all."""

from dataclasses import replace
from fractions import Fraction
from typing import Any, ClassVar, Self

from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem.names import listed, name_key
from rentsplit.problem.types import Bill
from rentsplit.problem.weights import proportions
from rentsplit.splits.split import Split

from .. import places
from ..apportioning import rounded
from ..household import Household
from ..periods import START, period_of
from .base import Change, Clash, Words


class Rent(Change, kind="rent"):
    """It shifts the rents and never solves again, which could give a budget away. No limit of the set-up binds it."""

    rent: int
    how: str = "amount"

    stored = ("rent", "how")
    needs, takes = ("rent",), ("first_day", "how")
    rank = 4
    decision = imposable = True

    def resplit(self, split: Split) -> Split:
        setup = split.setup
        rise, heads = self.rent - setup.rent, [person.heads for person in setup.people]
        after = places.with_setup(split, rent=self.rent)
        if self.how == "percent":
            if setup.rent <= 0 or split.total <= 0:
                raise Clash(_("A rent of zero or less cannot change by a percentage. Choose another way."), "how")
            rents = places.spread(split, split.total + rise, [share.rent for share in split.shares])
            after = places.with_common_part(after, setup.common_rent * self.rent // setup.rent)
            step, parts = setup.round_to or 1, [share.personal_part for share in split.shares]
            if any(parts):
                steps = rounded([Fraction(part * rise, setup.rent * step) for part in parts])
                after = places.moved_by(after, [step * count for count in steps], "personal_part")
            moves = [rent - share.rent for rent, share in zip(rents, after.shares, strict=True)]
            return places.without_promise(places.moved_by(after, moves))
        if self.how == "head" and (setup.common_rent or len(set(heads)) > 1):
            # Into the common part, which is the same in any room. The rest of a cut comes equally off the rooms.
            common = max(rise, -setup.common_rent)
            parts = [share.common_part for share in split.shares]
            moves = places.spread(split, common, heads) if setup.common_rent + common else [-part for part in parts]
            after = places.with_setup(places.moved_by(after, moves, "common_part"), common_rent=sum(parts) + common)
            rise -= common
        return places.stopped_at_zero(places.shifted(after, places.spread(split, rise)))

    def check(self, before: Household) -> None:
        setup = before.split.setup
        if self.rent == setup.rent:
            message = _("That is the rent on %(day)s already. Type the new one.") % {"day": self.day}
            raise Clash(message if setup.first_day else _("That is the present rent. Type the new one."), "rent")
        if setup.rooms and self.rent <= 0 < setup.rent:
            raise Clash(_("That leaves no rent to pay. Type the new total, or a smaller fall."), "rent")

    def headline(self, words: Words) -> str:
        if self.rent < 0:
            return _("The sum to share out is %(sum)s.") % {"sum": words.amount(-self.rent)}
        if self.day == START:
            return _("The total is %(rent)s.") % {"rent": words.amount(self.rent)}
        return _("From %(day)s the total is %(rent)s.") % {"day": words.day(self.day), "rent": words.amount(self.rent)}

    def sentence(self, words: Words) -> str:
        ways = {
            "amount": _("Every share changes by the same amount."),
            "head": _("The difference is split per person, as far as it can be."),
            "percent": _("Every share changes by the same percentage."),
        }
        return f"{self.headline(words)} {ways[self.how]}"


class Weights(Change, kind="weights"):
    """Other incomes. Only their proportions are kept, which is why it lists everyone."""

    weights: tuple[tuple[int, int | None], ...]  # each member's
    by_weight: int

    stored = ("weights", "by_weight")
    needs, takes = ("weights",), ("first_day", "by_weight")
    rank = 6
    decision = True

    @classmethod
    def entered(cls, household: Household, **values: Any) -> Self:
        setup, given = household.split.setup, dict[int, Any]()
        people = {name_key(one.name): one for one in setup.people if not one.has_left}
        for at, row in enumerate(values["weights"]):
            if (person := people.get(name_key(row["person"]))) is None or person.id in given:
                raise Clash(_("Name each person of the house once."), f"weights.{at}.person")
            if person.keeps and row.get("weight") and not setup.rents_were_typed:
                message = _("Their agreed rent is all that they pay, so it cannot go by income. Leave this out.")
                raise Clash(message, f"weights.{at}.weight")
            given[person.id or 0] = row.get("weight")
        asked = (one for one in setup.earners if not (one.vacant or one.is_gone(values["day"])))
        if missing := [one.name for one in asked if one.id not in given]:
            message = _("We keep only proportions, so list everyone. Add %(names)s.")
            raise Clash(message % {"names": listed(missing)}, "weights")
        weights = tuple(zip(given, proportions(list(given.values())), strict=True))
        return cls(day=values["day"], weights=weights, by_weight=values.get("by_weight", setup.by_weight))

    def resplit(self, split: Split) -> Split:
        if split.setup.period == "stay":
            raise Clash(_("A holiday is shared by nights. Propose other rents by hand instead."), "weights")
        if not split.setup.balanced or not split.setup.rooms:
            raise Clash(_("This house cannot go by income. Propose other rents by hand instead."), "weights")
        return places.with_fresh_parts(places.with_weights(split, dict(self.weights), self.by_weight))

    def check(self, before: Household) -> None:
        if self.resplit(before.split) == before.split:
            raise Clash(_("That is how it is already. Change something."), "weights")

    def sentence(self, words: Words) -> str:
        if not self.by_weight or not any(weight for _member, weight in self.weights):
            undated, dated = _("Incomes no longer count."), _("From %(day)s, incomes no longer count.")
        else:
            undated = _("The rent is shared by new incomes.")
            dated = _("From %(day)s the rent is shared by new incomes.")
        return undated if self.day == START else dated % {"day": words.day(self.day)}


class BillChange(Change, kind="bill"):
    """Each bill has its own dates, and goes by its name. An amount of 0 ends it."""

    bills: tuple[Bill, ...]

    stored = ("bills",)
    needs: ClassVar[tuple[str, ...]] = ("name", "amount", "first_day")
    takes: ClassVar[tuple[str, ...]] = ("by", "payer")

    @classmethod
    def entered(cls, household: Household, **values: Any) -> Self:
        known = next((one for one in household.bills if name_key(one.name) == name_key(values["name"])), None)
        by, payer = values.get("by", known.by if known else "head"), values.get("payer", "")
        bill = Bill(known.name if known else values["name"], values["amount"], by, payer)
        return cls(day=values["day"], member=values.get("member"), bills=(bill,))

    @property
    def makes_payer(self) -> bool:
        return self.member is not None

    def applied(self, household: Household) -> Household:
        bills = {name_key(bill.name): bill for bill in (*household.bills, *self.bills)}
        if len(left := tuple(bill for bill in bills.values() if bill.amount)) > limits.BILLS:
            message = _("On %(day)s that makes more than %(most)d bills. End one, or put two together.")
            raise Clash(message % {"day": self.day, "most": limits.BILLS}, "name")
        return replace(household, bills=left)

    def check(self, before: Household) -> None:
        names = {name_key(bill.name) for bill in before.bills}
        if any(not bill.amount and name_key(bill.name) not in names for bill in self.bills):
            raise Clash(_("There is no such bill on %(day)s to end. Give its amount.") % {"day": self.day}, "amount")
        if self.member is not None:
            replace(self, name=self.bills[0].payer).place_in(before.split)

    def sentence(self, words: Words) -> str:
        sentences = []
        for bill in self.bills:
            said = {"bill": bill.name, "day": words.day(self.day), "amount": words.amount(bill.amount)}
            ended = _("From %(day)s there is no bill for %(bill)s.")
            sentences.append((_("From %(day)s, %(bill)s costs %(amount)s.") if bill.amount else ended) % said)
            if bill.amount and bill.payer:
                sentences.append(_("%(name)s pays it for all.") % {"name": bill.payer})
        return " ".join(sentences) or _("From %(day)s there are no bills.") % {"day": words.day(self.day)}


class BillList(BillChange, kind="bills"):
    """Entered as the whole list, and kept as the bills in which that differs."""

    needs, takes = ("bills", "first_day"), ()

    @classmethod
    def entered(cls, household: Household, **values: Any) -> Self:
        listed = [Bill(**bill) for bill in values["bills"]]
        names = {name_key(bill.name) for bill in listed if bill.amount}
        ended = [replace(bill, amount=0) for bill in household.bills if name_key(bill.name) not in names]
        return cls(
            day=values["day"], bills=(*(one for one in listed if one.amount and one not in household.bills), *ended)
        )

    def check(self, before: Household) -> None:
        if not self.bills:
            raise Clash(_("That is how it is on %(day)s already. Change something.") % {"day": self.day}, "bills")


class Payer(Change, kind="payer"):
    """Who pays the landlord for all, and so is owed everyone's part. Without one, each pays their own."""

    needs, takes = ("first_day",), ("person",)

    @property
    def makes_payer(self) -> bool:
        return self.member is not None

    def applied(self, household: Household) -> Household:
        return replace(household, payer=self.member)

    def check(self, before: Household) -> None:
        setup = before.split.setup
        if setup.period == "stay" and self.day > (due := period_of(setup, self.day).due):
            message = _("The whole stay is paid on %(day)s. Choose that day, or enter what was paid as an expense.")
            raise Clash(message % {"day": due})
        if self.member is not None and not (setup.by_nights and setup.index_of(self.member) is not None):
            self.place_in(before.split)

    def sentence(self, words: Words) -> str:
        said = {"day": words.day(self.day), "name": self.name}
        if self.member is None:
            return _("From %(day)s everyone pays their own part to the landlord.") % said
        return _("From %(day)s, %(name)s pays the landlord for all.") % said
