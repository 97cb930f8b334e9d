"""The events of splits, proposals, changes and the deposit."""

from collections.abc import Iterable
from dataclasses import asdict, field
from datetime import date
from decimal import Decimal
from typing import Any, Self

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.infra.locales import write_day
from rentsplit.money.currency import Currency
from rentsplit.tenancy.changes import Change, Origin, Words
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.timeline import Spell
from rentsplit.wording import tenancy

from ..events.kind import Kind, writer
from ..models import House, Member
from ..snapshots import dump_fields, load_fields


class SplitStands(Kind, code="split", mail="new_split"):
    """Its event also holds the split."""

    round: int
    origin: str
    change: int = 0  # its id
    first_day: str | None = None
    name: str = ""  # of whoever proposed it or picked a room; for the closest split, of somebody who did not bid
    rooms: bool = True
    bids: bool = True

    @classmethod
    def of(cls, spell: Spell, change_id: int = 0) -> Self:
        setup, absent, first_day = spell.split.setup, spell.split.absent, spell.first_day
        name = getattr(spell.last, "proposer", "") or (setup.people[absent[0]].name if absent else "")
        return cls(
            spell.source.round,
            spell.origin,
            change_id,
            first_day.isoformat() if first_day else None,
            name,
            bool(setup.rooms),
            bool(setup.bidders),
        )

    def sentence(self, house: House) -> str:
        """What a split is: the result of the bids, or something that was agreed on."""
        if self.origin == Origin.CHANGED:
            if not self.first_day:
                return _("The rent changed, and nobody moved.")
            since = write_day(date.fromisoformat(self.first_day))
            return _("The split as it is after the changes up to %(day)s.") % {"day": since}
        if self.origin == Origin.CLOSEST and self.name:
            return _("The closest split, which everyone who bid accepted.")
        if self.origin == Origin.NEW_RENT and not self.rooms:
            return _("The sum changed, and nothing changed hands.")
        if self.origin == Origin.RESULT and not self.bids:
            return _("The split as it was entered, without bids.")
        sentences: dict[str, str] = {
            Origin.RESULT: _("The result of round %(number)d.") if self.round > 1 else _("The result of the bids."),
            Origin.BY_SIZE: _("The rents by size, with no bid counted."),
            Origin.PICKED: _("The same rents, after %(name)s picked a room."),
            Origin.CLOSEST: _("The closest split, which everyone accepted."),
            Origin.ADJUSTED: _("Adjusted by hand as %(name)s proposed, and accepted by everyone whom it changes."),
            Origin.NEW_RENT: _("The rent changed, and nobody moved."),
            Origin.CHECK_UP: _("The rents after a check-up, accepted by everyone whose rent it changed."),
            Origin.FAIR: _("A check-up found nothing to change in the rents."),
            Origin.SWAP: _("The swap, accepted by everyone whom it changes."),
        }
        return sentences[self.origin] % {"number": self.round, "name": self.name}

    def figures(self) -> dict[str, Any]:
        return {"round": self.round, "origin": self.origin, "first_day": self.first_day}

    def mail_for(self, member: Member) -> str:
        own: dict[str, str] = {Origin.RESULT: "result", Origin.FAIR: "checked"}
        return super().mail_for(member) and own.get(self.origin, self.mail)


def origin(spell: Spell, house: House) -> str:
    return SplitStands.of(spell).sentence(house)


class AboutChange(Kind):
    """It keeps the change as it was at that moment, names included."""

    change: dict[str, Any] | None = None
    room: str | None = None
    currency: dict[str, Any] | None = None
    alters_from: str | None = None
    concerns: list[int] = field(default_factory=list)  # who gets its mail even after they have left

    @classmethod
    def of(
        cls,
        change: Change | None,
        currency: Currency,
        alters_from: date | None = None,
        concerns: Iterable[int] = (),
        **more: Any,
    ) -> Self:
        if change is None:
            return cls(**more)
        known = {"kind": change.kind, "day": change.day.isoformat(), "member": change.member, "name": change.name}
        altered = alters_from.isoformat() if alters_from else None
        return cls(
            dump_fields(change) | known, change.room_name or None, asdict(currency), altered, sorted(concerns), **more
        )

    def read(self) -> Change | None:
        if (data := self.change) is None:
            return None
        known = {"day": date.fromisoformat(data["day"]), "member": data["member"], "name": data["name"]}
        return load_fields(data["kind"], data, room_name=self.room or "", **known)

    def told(self, house: House) -> str:
        if (change := self.read()) is None or self.currency is None:
            return ""
        return change.sentence(Words(tenancy.with_period(house.setup, writer(Currency(**self.currency))), write_day))

    @property
    def members_only(self) -> bool:
        return (change := self.read()) is not None and change.members_only

    def mail_for(self, member: Member) -> str:
        return self.mail if member.pk in self.concerns else super().mail_for(member)


class Changed(AboutChange, code="change", mail="change"):
    def sentence(self, house: House) -> str:
        past = [tenancy.altered(date.fromisoformat(self.alters_from), write_day)] if self.alters_from else []
        return " ".join([self.told(house), *past])

    def figures(self) -> dict[str, Any]:
        change, currency = self.read(), Currency(**self.currency or {})
        assert change is not None
        figures = {"change": change.kind, "name": change.name, "room": self.room, "alters_from": self.alters_from}
        if (rent := getattr(change, "rent", None)) is not None:
            figures |= {"rent": currency.plain(rent), "currency": currency.code}
        if change.day != START:
            figures[change.day_field] = change.typed_day.isoformat()
        return figures


class TakenBack(Changed, code="change-taken-back", mail="change"):
    def told(self, house: House) -> str:
        return _("This was taken back: %(change)s") % {"change": super().told(house)}


class Proposed(Kind, code="proposed", routine=True, mail="proposal"):
    proposal: int
    origin: str
    proposer: str = ""
    asked: list[int] = field(default_factory=list)
    private: bool = False
    text = gettext_noop("A change was proposed.")

    @property
    def members_only(self) -> bool:
        return self.private

    def mail_for(self, member: Member) -> str:
        return self.mail if member.pk in self.asked else ""


class Answered(Kind, code="proposal-answered", routine=True):
    proposal: int
    acceptances: int
    text = gettext_noop("Yeses to the proposal so far: %(acceptances)d.")


class Declined(AboutChange, code="proposal-declined"):
    proposal: int = 0
    origin: str = ""

    def sentence(self, house: House) -> str:
        if self.origin == Origin.CLOSEST:
            return _("The closest split was declined.")
        if self.origin == Origin.CHECK_UP:
            return _("The check-up’s change was declined, so the rents stay as they are.")
        if self.origin == Origin.ADJUSTED:
            return _("Other rooms or rents were proposed, and declined.")
        if self.origin in (Origin.RESULT, Origin.SWAP, Origin.BY_SIZE):
            return _("The new split was declined, so the old one stands.")
        if self.origin == "take-back":
            return _("Taking this back was declined: %(change)s") % {"change": self.told(house)}
        return (_("A proposal was declined: %(change)s") if self.change else _("A proposal was declined.")) % {
            "change": self.told(house)
        }

    def figures(self) -> dict[str, Any]:
        return {"proposal": self.proposal, "origin": self.origin}


class Withdrawn(Declined, code="proposal-withdrawn"):
    def sentence(self, house: House) -> str:
        if self.origin == Origin.CLOSEST:
            return _("The closest split was withdrawn.")
        if self.origin == Origin.CHECK_UP:
            return _("The check-up’s change was withdrawn, so the rents stay as they are.")
        if self.origin in (Origin.ADJUSTED, Origin.RESULT, Origin.SWAP, Origin.BY_SIZE):
            return _("A proposal of other rooms or rents was withdrawn.")
        if self.origin == "take-back":
            return _("The proposal to take this back has ended: %(change)s") % {"change": self.told(house)}
        return (_("A proposal was withdrawn: %(change)s") if self.change else _("A proposal was withdrawn.")) % {
            "change": self.told(house)
        }


class NoFairRents(Declined, code="check-up-failed", mail="checked"):
    def sentence(self, house: House) -> str:
        return _("The check-up found no fair rents that keep to every limit and budget, so nothing changes.")

    def figures(self) -> dict[str, Any]:
        return {}


class Imposed(Kind, code="proposal-imposed"):
    proposal: int
    origin: str
    acceptances: int
    people: int
    text = gettext_noop(
        "Nobody declined within a week, so the organiser put the change into effect. "
        "Accepted by: %(acceptances)d of %(people)d."
    )


class RentRefused(Kind, code="rent-refused"):
    """Only stored houses have it: no limit binds a change of rent."""

    rent: str
    currency: str

    def sentence(self, house: House) -> str:
        currency = Currency.of(self.currency)
        rent = tenancy.with_period(house.setup, writer(currency))(int(Decimal(self.rent) * currency.whole))
        return _("The organiser tried a total of %(rent)s. No split was found for it, so nothing changed.") % {
            "rent": rent
        }


class SwapRefused(Kind, code="swap-refused"):
    text = gettext_noop("Somebody asked for a swap. None was found that keeps to the limits.")


class Agreed(Kind, code="agreed", routine=True):
    name: str
    text = gettext_noop("%(name)s agreed to the split.")


class DepositEntered(Kind, code="deposit"):
    returned: str | None
    text = gettext_noop("The organiser entered figures for the deposit.")


class FurnitureListed(Kind, code="furniture", routine=True):
    text = gettext_noop("The organiser listed the furniture to share out.")
