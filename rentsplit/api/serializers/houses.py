"""Houses, members and results. Anyone with the id may read `House` and the results, so they hold no secret."""

from rentsplit.houses.models import Status
from rentsplit.problem.fields import OPTIONAL, Count, Input, Text
from rentsplit.tenancy import changes

from ..rounds.straggler_serializers import Choice
from ..setup.serializers import Person, Setup
from .fields import Shape, amount, day, flag, list_of, moment, nested, number, one_of, text
from .splits import Share, SplitSerializer

STATUSES = [status for status in Status.values if status not in (Status.ABANDONED, Status.CANCELLED)]


class Links(Shape):
    """A house's pages."""

    result = text("For anyone.")
    join = text("For the group chat.")
    manage = text("For the organiser to keep.")


class NewHouse(Shape):
    """A house's id and tokens."""

    id = text()
    organiser_token = text("Shown this once: only its digest is stored.")
    join_token = text()
    urls = nested(Links)


class Member(Person):
    """A person, and how far they are."""

    claimed = flag()
    has_bid = flag("In the present round.")


class House(Setup):
    """A house's set-up, and where it stands."""

    people = list_of(Member())
    id = text()
    status = one_of(STATUSES)
    round = number("Counted from 1.")
    check_up = flag("Whether a check-up is under way. The set-up then gives everyone the room that they have.")
    revision = number("Rises with each edit.")
    time_zone = text("It decides which day it is in the house.")
    bid_total = amount("What each bid must add up to, a room counting once per bed. Null: anything.", allow_null=True)
    missing = list_of(text(), "Who has not bid yet.")
    url = text("The result page.")


class ProposalState(Shape):
    """How far a proposal is. Who has accepted is never told."""

    id = number()
    kind = one_of(
        dict.fromkeys([*changes.Origin, *changes.KINDS, "take-back"]), "A split's origin, or a change's kind."
    )
    status = one_of(["open", "accepted", "declined"])
    rent = amount("Of the whole house.")
    first_day = day("From which it would hold. Null: from the house's own.", allow_null=True)
    proposer = text("The member who made it, if one did.", allow_null=True)
    created_at = moment()
    acceptances = number("Null once it is declined.", allow_null=True)
    people = number("How many must accept.")
    new_shares = list_of(Share(), "Null if it is sealed, and for shares by hand or a swap.", allow_null=True)
    imposable_from = moment(
        "When the organiser may put it into effect without every answer. Null: never.", allow_null=True
    )
    text = text("What it would change.")


class Management(Shape):
    """What the organiser sees: no bid, budget or address."""

    id = text()
    status = one_of(STATUSES)
    round = number()
    join_token = text()
    urls = nested(Links)
    seats = list_of(Member())
    setup = nested(Setup, "Ready to change and send back as an edit.")
    proposal = nested(ProposalState, "The open one.", allow_null=True)


class Edited(House):
    """A house after an edit."""

    change = one_of(
        ["wording", "setup", "restart"],
        "`wording`: names, notes and dates at most; bids stay. `setup`: nobody had bid yet. `restart`: a new round.",
    )


class MemberInput(Input):
    """One of the house's people."""

    person = Text(help_text="Their name, in any case or spacing.", min_length=1)


class Claim(Shape):
    """A name that was just claimed."""

    person = text()
    token = text("The personal token. Shown this once: only its digest is stored.")
    url = text("The personal page.")


class EmailInput(Input):
    """Where to write to one person."""

    email = Text(help_text="An empty one is the same as deleting it.", max_length=254)


class Entry(Shape):
    """Something that happened in a house."""

    at = moment()
    kind = text("As in `events/`, which also has the routine ones.")
    text = text()
    split = nested(SplitSerializer, "An earlier split, for the kind `split`.", allow_null=True)


class Origin(Shape):
    """What a split is."""

    kind = one_of(changes.Origin, "The result of the bids, or how else it came about.")
    text = text()
    since = moment()
    first_day = day("Null for the first split, which stands from the house's own.", allow_null=True)


class Standing(SplitSerializer):
    """A split that stands until another replaces it."""

    origin = nested(Origin)


class PageInput(Input):
    page = Count(1, **OPTIONAL)


class PastShare(Shape):
    """A share that you have or had."""

    share = nested(Share)
    currency = text()
    since = moment()


class History(Shape):
    """A page of a house's history. It is the whole, unless the house has a very long past."""

    history = list_of(Entry(), "Newest first, without the split that stands.")
    history_before = number("Send it to `history/` as `before` for older entries. Null: none.", allow_null=True)


class AnyResult(History):
    status = one_of(STATUSES)
    round = number()
    proposal_open = flag("Housemates read it with their own tokens.")
    standing = nested(Standing, "The split that holds today, also while a new round is open.", allow_null=True)


class PendingResult(AnyResult):
    """There is no split yet."""

    status = one_of([Status.COLLECTING, Status.SOLVING, Status.FAILED], "`failed`: solving gave up; try it again.")
    missing = list_of(text(), "Who has not bid yet.")
    can_retry = flag("Solving has failed or is overdue.")


class InfeasibleResult(AnyResult):
    """No split fits. It names the kind of limit, and nobody's budget."""

    status = one_of([Status.INFEASIBLE])
    kind = text("The limits in the way: `budgets`, `floors`, `ceilings`, `floors-and-ceilings` or `unit` (rounding).")
    reason = text()


class ReadyResult(AnyResult, Standing):
    """The split that stands."""

    status = one_of([Status.READY])
    choice = nested(Choice, "While somebody who did not bid can still pick a room.", allow_null=True)
