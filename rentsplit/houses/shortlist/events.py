"""The events of a shortlist. None tells whose answer put a flat out."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.problem.names import in_a_row

from ..events.kind import Kind
from ..models import House, Member


class _AboutAFlat(Kind):
    name: str  # empty for an organiser who is no member
    flat: str

    def sentence(self, house: House) -> str:
        return _(self.text) % {"name": self.name or _("The organiser"), "flat": self.flat}


class FlatAdded(_AboutAFlat, code="flat-added", mail="new_flat"):
    text = gettext_noop("%(name)s added “%(flat)s”.")


class FlatGone(_AboutAFlat, code="flat-gone"):
    text = gettext_noop("%(name)s says that “%(flat)s” is gone.")


class FlatBack(_AboutAFlat, code="flat-back"):
    text = gettext_noop("%(name)s put “%(flat)s” back on the list.")


class FlatTaken(Kind, code="flat-taken"):
    flat: str
    text = gettext_noop("You got “%(flat)s”.")


class Answered(Kind, code="answered", routine=True):
    name: str
    text = gettext_noop("%(name)s has answered.")


class AnswersChanged(Kind, code="answers-changed"):
    """It has no name, since a flat may go out by it."""

    text = gettext_noop("Somebody changed their answers.")


class Ranked(Kind, code="flats-ranked", mail="flats_ranked"):
    order: list[str]  # best first
    out: list[str]
    new_best: bool

    def sentence(self, house: House) -> str:
        if not self.order:
            return _("Result: no flat works for everyone.")
        words = {"order": in_a_row(self.order), "out": in_a_row(self.out)}
        return (
            _("Result, best first: %(order)s. Out: %(out)s.") if self.out else _("Result, best first: %(order)s.")
        ) % words

    def mail_for(self, member: Member) -> str:
        return self.mail if self.new_best else ""
