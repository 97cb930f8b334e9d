"""The events of the house's money, all for members only."""

from dataclasses import field
from typing import Any

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop, ngettext

from ..events.kind import Kind, writer
from ..models import House, Member


class AboutMoney(Kind):
    by: str  # a member's name; none for the manage link
    members_only = True

    @property
    def who(self) -> str:
        return self.by or _("The organiser")

    def sentence(self, house: House) -> str:
        return _(self.text) % (vars(self) | {"by": self.who})


class AboutEntry(AboutMoney):
    """It keeps the entry as it was at that moment."""

    entry: int
    name: str
    amount: str
    payer: str
    payee: str | None
    day: str
    was: str | None = None  # its amount before an edit
    concerns: list[int] = field(default_factory=list)  # who gets its mail, if they have left
    internal = ("concerns",)

    def sentence(self, house: House) -> str:
        currency = house.setup.currency
        amount, was = (writer(currency)(int(one.replace(".", ""))) for one in (self.amount, self.was or self.amount))
        what = _("Payment from %(payer)s to %(payee)s") % vars(self) if self.payee else self.name
        told = _(self.text) % {"by": self.who, "what": what, "amount": amount}
        return told if was == amount else " ".join([told, _("It was %(amount)s.") % {"amount": was}])

    def mail_for(self, member: Member) -> str:
        return self.mail if member.ended and member.pk in self.concerns else ""


class Entered(AboutEntry, code="entry", routine=True, mail="balance"):
    text = gettext_noop("%(by)s entered “%(what)s”: %(amount)s.")


class Edited(AboutEntry, code="entry-edited", mail="balance"):
    text = gettext_noop("%(by)s edited “%(what)s”: %(amount)s.")


class EntryRemoved(AboutEntry, code="entry-removed", mail="balance"):
    text = gettext_noop("%(by)s removed “%(what)s”: %(amount)s.")


class Restored(AboutEntry, code="entry-restored", mail="balance"):
    text = gettext_noop("%(by)s put “%(what)s” back as it was: %(amount)s.")


class Imported(AboutMoney, code="imported"):
    count: int
    removed: int = 0  # of an earlier import
    matches: list[list[Any]] = field(default_factory=list)  # each name of the export, and its member's id
    internal = ("matches",)

    def sentence(self, house: House) -> str:
        told = ngettext("%(by)s imported %(count)d entry.", "%(by)s imported %(count)d entries.", self.count)
        gone = ngettext("%(count)d earlier entry was removed.", "%(count)d earlier entries were removed.", self.removed)
        told %= {"by": self.who, "count": self.count}
        return " ".join([told, gone % {"count": self.removed}]) if self.removed else told


class DetailsChanged(AboutMoney, code="pay-details"):
    text = gettext_noop("%(by)s changed their payment details.")


class AskedToPay(AboutMoney, code="pay-reminder", routine=True, mail="settle_up"):
    name: str
    member: int
    internal = ("member",)
    text = gettext_noop("%(by)s reminded %(name)s to settle up.")

    def mail_for(self, member: Member) -> str:
        return self.mail if member.pk == self.member else ""


class DepositTicked(AboutMoney, code="deposit-ticked"):
    name: str  # who gets the money
    paid: bool

    def sentence(self, house: House) -> str:
        names = {"by": self.who, "name": self.name}
        if self.paid:
            return _("%(by)s noted that %(name)s has had their deposit back.") % names
        return _("%(by)s noted that %(name)s is still to get their deposit back.") % names
