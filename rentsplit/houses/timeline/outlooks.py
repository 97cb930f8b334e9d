"""What a change, or taking one back, would do to the timeline as it is now, and whose yes that needs."""

from dataclasses import dataclass
from datetime import date
from zlib import crc32

from django.utils.translation import gettext as _

from rentsplit.splits.split import Split
from rentsplit.tenancy import effects
from rentsplit.tenancy.changes import Change, NewSplit, Origin, Payer
from rentsplit.tenancy.periods import DAY, START, nearest_day, period_of
from rentsplit.tenancy.places import as_setup, holding
from rentsplit.tenancy.timeline import Spell, Timeline

from ..errors import WrongMoment
from ..ledger import postings
from ..state import HouseState


@dataclass(frozen=True)
class Outlook:
    """Nothing in it depends on a bid, but for the split that a round gave."""

    change: Change
    takes_back: bool
    own: bool  # a member entered it about themselves
    before: Timeline
    after: Timeline
    since: date  # the first day that it alters
    moved: frozenset[int]  # the members whose room or rent it changes on any day
    asked: frozenset[int]  # those whose yes it needs
    alters_from: date | None  # the first day of the earliest finished period that it alters

    @property
    def day(self) -> date:
        """A day of the house on which to compare before and after."""
        return nearest_day(self.before.terms, self.change.day)

    @property
    def old(self) -> Split | None:
        return self.before.on(self.day).split if self.before.spells else None

    @property
    def new(self) -> Split:
        return self.after.on(self.day).split

    def spell_for(self, member: int) -> Spell | None:
        """The first from then on in which they have a share."""
        return next((one for one in self.after.after(self.day) if one.split.setup.index_of(member) is not None), None)

    def debts(self, today: date) -> dict[tuple[int, int], int]:
        """For a change of who pays for all: who would owe whom how much, for the due days that have passed."""
        about_paying = self.change.makes_payer or isinstance(self.change, Payer)
        return effects.new_debts(self.before, self.after, self.since, today) if about_paying else {}

    def shown_to(self, member: int) -> int:
        """Tells what it gives this member from anything else that a page may have shown them."""
        return crc32(repr(effects.shares_of(self.after, member, self.since)).encode())

    @property
    def shown(self) -> int:
        """The same for the whole review. A newcomer has no id until it is confirmed, so theirs does not count."""
        spell, member = self.after.on(self.day), self.change.member
        newcomer = None if self.before.has_share(member or 0) else member
        ids = [None if one.id == newcomer else one.id for one in spell.split.setup.people]
        held = [(one, holding(spell.split, place)) for place, one in enumerate(ids)]
        return crc32(repr((spell.source.id, held, sorted(self.asked), self.alters_from)).encode())


def weigh(state: HouseState, change: Change, *, takes_back: bool = False, own: bool = False) -> Outlook:
    """Raises `Clash`."""
    before = state.timeline
    change = change if takes_back else before.placed(change)
    after = before.without(change) if takes_back else before.with_change(change)
    since = before.first_altered(change)
    after.check_somebody_pays(since)
    moved = effects.moved(before, after, since, empty_rooms=change.decision)
    subject = {change.member} if change.member else set()
    asked = moved | subject if change.asks_its_member else moved - subject
    asked |= {one for one in (moved & subject) - asked if _is_new_to(state, one, after, since)}
    altered = alters_from(state, since)
    if own and not change.decision:
        if altered:
            until = _last_finished_day(state)
            asked |= effects.costs_more(before, after, since, until) - subject
            asked |= postings.costs_more(state.house, before, after, since, until) - subject
        if change.makes_payer and not takes_back:
            asked |= {one.id or 0 for spell in after.after(since) for one in spell.split.setup.people if not one.vacant}
    if isinstance(change, NewSplit) and change.origin == Origin.CLOSEST and not (state.settled or state.checking_up):
        asked -= {change.split.setup.people[one].id for one in change.split.absent}  # the house went ahead without them
    return Outlook(change, takes_back, own, before, after, since, frozenset(moved), frozenset(asked), altered)


def check_beside_round(state: HouseState, outlook: Outlook) -> None:
    """A change can be entered while a round is open, unless it alters who bids on what."""
    change, day = outlook.change, state.round.first_day or START
    if not state.round_is_open or (isinstance(change, NewSplit) and change.round == state.round.number):
        return
    before, after = outlook.before.on(day).split, outlook.after.on(day).split
    same = as_setup(before) == as_setup(after) and not (state.checking_up and before.shares != after.shares)
    if not same or (change.gives_a_room and change.day >= day):
        message = _("That would alter the house that the open round is for. Wait for its result, or cancel it first.")
        raise WrongMoment("round_open", message)


def alters_from(state: HouseState, day: date) -> date | None:
    """The first day of the earliest finished period that a change on `day` alters, if it alters any."""
    setup = state.setup
    if setup.first_day is None or state.standing is None or day > (setup.last_day or day):
        return None
    period = period_of(setup, max(day, setup.first_day))
    return period.first_day if period.last_day < state.house.today else None


def _is_new_to(state: HouseState, member: int, after: Timeline, since: date) -> bool:
    """Whether it gives somebody who has a link another room or rent than they have, or had when they left.

    Or the organiser could enter their leaving, and bring them back on any terms.
    """
    had = effects.shares_of(state.timeline, member, since) or effects.shares_of(state.timeline, member, START)[-1:]
    differs = had and any(share not in had for share in effects.shares_of(after, member, since))
    return bool(differs) and state.house.members.filter(pk=member, token_digest__isnull=False).exists()


def _last_finished_day(state: HouseState) -> date:
    today = state.house.today
    period = period_of(state.setup, nearest_day(state.setup, today))
    return period.last_day if period.last_day < today else period.first_day - DAY
