"""The events of a round of bidding."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from rentsplit.wording.labels import few
from rentsplit.wording.obstacles import why_nothing_fits

from ..events.kind import Kind
from ..models import Decision, House, Member


class RoundOpened(Kind, code="new-round", mail="new_round"):
    round: int
    text = gettext_noop("The organiser opened round %(round)d.")

    def mail_for(self, member: Member) -> str:
        return self.mail if member.bids_now else ""


class CheckUpOpened(RoundOpened, code="check-up", mail="check_up"):
    text = gettext_noop("The organiser started a check-up: are the rents fair?")


class BidSent(Kind, code="bid", routine=True):
    name: str
    round: int
    text = gettext_noop("%(name)s sent a bid.")


class RoundClosed(Kind, code="round-closed", routine=True):
    round: int
    text = gettext_noop("Bidding ended in round %(round)d.")


class SolvingFailed(Kind, code="failed", routine=True):
    round: int
    text = gettext_noop("We could not work out the result of the bids.")


class Retried(Kind, code="retried", routine=True):
    round: int
    text = gettext_noop("The result is being worked out again.")


class NoSplit(Kind, code="infeasible", mail="no_split"):
    round: int
    obstacle: str

    def sentence(self, house: House) -> str:
        # Beside the closest split, a word on budgets would say that they moved its rents.
        why = "" if self.obstacle == "budgets" else why_nothing_fits(self.obstacle)
        return " ".join(filter(None, [_("The bids gave no split."), why]))

    def mail_for(self, member: Member) -> str:
        proposed = member.house.proposals.filter(status=Decision.OPEN).exists()  # its own mail says it
        return "" if proposed else super().mail_for(member)


class RoundCancelled(Kind, code="round-cancelled", mail="round_cancelled"):
    round: int
    text = gettext_noop("The organiser cancelled round %(round)d. The split stays as it was.")


class BooksOpened(Kind, code="books", routine=True):
    opened: int
    text = gettext_noop("Bids opened so far: %(opened)d.")


class Reminded(Kind, code="reminded", routine=True):
    text = gettext_noop("Those who have not bid were reminded by mail.")


class AheadProposed(Kind, code="going-ahead-proposed", mail="going_ahead"):
    name: str
    without: list[str]

    def sentence(self, house: House) -> str:
        message = _("%(name)s proposed going ahead without %(without)s.")
        return message % {"name": self.name, "without": few(self.without)}

    def mail_for(self, member: Member) -> str:
        return self.mail if member.bids_now and member.name != self.name else ""


class AheadAnswered(Kind, code="going-ahead-answered", routine=True):
    acceptances: int
    text = gettext_noop("Yeses to going ahead so far: %(acceptances)d.")


class AheadDeclined(Kind, code="going-ahead-declined"):
    text = gettext_noop("A bidder said no to going ahead.")


class AheadLapsed(Kind, code="going-ahead-lapsed"):
    text = gettext_noop("Who is missing has changed, so the proposal to go ahead ended.")


class WentAhead(Kind, code="went-ahead"):
    without: list[str]
    silent: int

    def sentence(self, house: House) -> str:
        if self.silent:
            message = _("The house went ahead without %(without)s. Not every bidder had answered within two days.")
        else:
            message = _("The bidders agreed to go ahead without %(without)s.")
        return message % {"without": few(self.without)}


class Found(Kind, code="found"):
    name: str
    text = gettext_noop("The organiser named the new housemate: %(name)s.")


class Picked(Kind, code="picked"):
    name: str
    room: str
    text = gettext_noop("%(name)s picked %(room)s.")


class ChoiceClosed(Kind, code="choice-closed"):
    name: str
    room: str
    text = gettext_noop("The organiser closed the choice of rooms, so %(name)s keeps %(room)s.")
