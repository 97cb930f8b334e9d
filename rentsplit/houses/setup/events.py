"""The events of a house's set-up."""

from dataclasses import field
from datetime import date
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.infra.locales import write_day
from rentsplit.wording.tenancy import altered

from ..events.differences import told
from ..events.kind import Kind
from ..models import House, Member


class Created(Kind, code="created", routine=True):
    text = gettext_noop("The house was set up.")


class OneTable(Kind, code="one-table"):
    text = gettext_noop("The organiser typed everyone’s bids into one table. They were not made in private.")


class Differences(Kind):
    """An event that says what an edit changed, in the figures of `events.differences`."""

    differences: list[dict[str, Any]] = field(default_factory=list)
    more: int = 0
    currencies: list[dict[str, Any]] = field(default_factory=list)
    periods: list[str | None] = field(default_factory=list)
    rooms: bool = True

    def sentence(self, house: House) -> str:
        return " ".join([super().sentence(house), *told(vars(self))])


class Edited(Differences, code="edited", routine=True):
    text = gettext_noop("The organiser edited the house.")


class Restarted(Differences, code="restart", mail="new_round"):
    round: int = 0
    text = gettext_noop("The organiser changed the set-up, which began round %(round)d.")

    def mail_for(self, member: Member) -> str:
        return self.mail if member.bids_now else ""


class TermsCorrected(Differences, code="terms"):
    alters_from: str | None = None
    text = gettext_noop("The organiser changed the dates, the bills or the deposit.")

    def sentence(self, house: House) -> str:
        past = [altered(date.fromisoformat(self.alters_from), write_day)] if self.alters_from else []
        return " ".join([super().sentence(house), *past])


class PayToChanged(Kind, code="pay-to", mail="pay_to"):
    pay_to: str
    before: str
    members_only = True

    def sentence(self, house: House) -> str:
        if not self.pay_to:
            return _("The organiser removed the payment details. They were: “%(before)s”.") % vars(self)
        if not self.before:
            return _("The rent is paid to %(whom)s.") % {"whom": self.pay_to}
        return _("The organiser changed whom to pay, from “%(before)s” to “%(pay_to)s”.") % vars(self)


class Relabelled(Kind, code="currency"):
    before: str
    currency: str
    text = gettext_noop("The organiser changed the currency from %(before)s to %(currency)s. No amount was converted.")


class Renamed(Kind, code="renamed"):
    name: str
    before: str
    text = gettext_noop("The organiser renamed “%(before)s” to “%(name)s”.")


class NoteChanged(Kind, code="note-changed"):
    name: str
    before: str

    def sentence(self, house: House) -> str:
        if self.before:
            return _("The organiser changed the note on %(name)s. It said: “%(before)s”.") % vars(self)
        return _("The organiser added a note on %(name)s.") % vars(self)
