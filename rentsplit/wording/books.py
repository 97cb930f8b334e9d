"""The open books: views of a split with their notes. A house sees them only once all have opened their bids."""

from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass, field, replace
from typing import Generic, TypeVar

from django.utils.translation import gettext as _

from allocation_engine import RULES, Rule
from rentsplit.problem.conflicts import rule_refusals
from rentsplit.problem.errors import BadInput
from rentsplit.problem.types import Bid, Setup
from rentsplit.splits.claims import nobody_would_swap
from rentsplit.splits.comparison import MOST_IN_LISTS, MOST_IN_PAIRS, Gains, Opinion, RentRange, gains, opinions, ranges
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.mediation import follows_from_bids
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split
from rentsplit.splits.workings import MOST_WORKED, BestCase, Lie

from . import Write, workings
from .mediation import Step, mediation, why_no_steps

T = TypeVar("T")


@dataclass(frozen=True)
class View(Generic[T]):
    """The notes say what the rows leave out. A view with no rows is left out, and its note says why."""

    rows: tuple[T, ...] = field(repr=False)
    notes: tuple[str, ...] = ()


@dataclass(frozen=True)
class RuleSplit:
    rule: str
    split: Split | None
    why_not: str = ""
    in_use: bool = False


@dataclass(frozen=True)
class Books:
    opinions: View[Opinion]  # a row per person
    steps: View[Step]
    rules: View[RuleSplit]  # a row per rule of the registry
    ranges: View[RentRange]  # a row per person
    gains: View[Gains]  # a row per rule that gives a split
    linking: View[BestCase] = View(())  # a row per person
    discounts: View[BestCase] = View(())  # a row per person
    average: View[int] = View(())  # the rents that `discounts` average to
    lies: View[Lie] = View(())  # a row per person that one was found for


def open_books(split: Split, bids: Sequence[Bid], write: Write, *, budgets_sealed: bool = True) -> Books:
    """With `budgets_sealed`, the split may rest on budgets that `bids` do not hold, and the notes say so."""
    no_bids = _("This is left out, since not everyone has bid.") if split.absent or split.by_size else ""
    by_hand = _("This is left out for a split that was set by hand.") if split.by_hand else ""
    no_pairs = _wrong_size(split, MOST_IN_PAIRS) or no_bids
    no_lists = _wrong_size(split, MOST_IN_LISTS) or no_bids or by_hand
    no_sums = no_lists or why_no_steps(split, bids)
    no_steps = no_pairs or no_sums
    no_gains = no_sums or _why_no_gains(split)
    no_rules = no_lists or (_("This is left out: no rule chooses the rents of a check-up.") if split.checked_up else "")
    rules: View[RuleSplit] = _left_out(no_rules) if no_rules else _rules(split, bids, budgets_sealed)
    books = Books(
        opinions=_left_out(no_pairs) if no_pairs else _opinions(split, bids),
        steps=_left_out(no_steps) if no_steps else View(tuple(mediation(split, bids, write))),
        rules=rules,
        ranges=_left_out(no_sums) if no_sums else _ranges(split, bids, budgets_sealed),
        gains=_left_out(no_gains) if no_gains else _gains(split.setup, bids, rules.rows, budgets_sealed),
    )
    return _with_working(books, split, bids, write, budgets_sealed)


def _with_working(books: Books, split: Split, bids: Sequence[Bid], write: Write, budgets_sealed: bool) -> Books:
    if books.steps.rows:
        why_not = _wrong_size(split, MOST_WORKED) or workings.why_not(split, bids)
    else:
        why_not = books.steps.notes[0]
    if why_not:
        return replace(books, linking=_left_out(why_not), discounts=_left_out(why_not), lies=_left_out(why_not))
    notes = (_("Each amount is rounded by itself. Limits and budgets are left out."),)
    no_lies = _why_no_gains(split)
    cases, average = workings.told_discounting(split, bids, write)
    return replace(
        books,
        steps=replace(books.steps, rows=workings.assessed(books.steps.rows, split, bids)),
        linking=View(workings.told_linking(split, bids, write), notes),
        discounts=View(cases, notes),
        average=View(average),
        lies=_left_out(no_lies) if no_lies else View(*workings.lies_with_notes(split, bids, budgets_sealed)),
    )


def _why_no_gains(split: Split) -> str:
    return _("This is left out: where nobody can be moved, a lie risks nothing.") if split.stayed_put else ""


def _left_out(why: str) -> View[T]:
    return View((), (why,))


def _wrong_size(split: Split, most: int) -> str:
    if len(split.shares) == 1:
        return _("With one person there is nobody to compare with.")
    if len(split.shares) > most:
        return _("This is left out for more than %(most)d people.") % {"most": most}
    return ""


def _opinions(split: Split, bids: Sequence[Bid]) -> View[Opinion]:
    notes = []
    if split.setup.common_rent:
        notes.append(_("The common part is left out: each person would pay the same for it in any room."))
    if split.empty_beds:
        notes.append(_("Places that stay empty are left out."))
    if split.setup.has_keepers or any(person.cannot_take for person in split.setup.people):
        notes.append(_("Nobody bids on a room that is kept, or that they cannot take."))
    if any(person.heads > 1 for person in split.setup.people) and any(room.beds > 1 for room in split.setup.rooms):
        notes.append(_("Those who bid together cannot take a bed in a shared room, however it looks to them."))
    if split.leans_on_budgets or split.stay_envy:
        notes.append(_("This goes by the bids for the rooms alone, so another deal may come out higher."))
    elif split.max_envy:
        notes.append(_("Where another deal comes out a little higher than someone’s own, that is rounding."))
    return View(opinions(split, bids), tuple(notes))


def _rules(split: Split, bids: Sequence[Bid], budgets_sealed: bool) -> View[RuleSplit]:
    setup = split.setup
    rows = tuple(
        RuleSplit(rule.id, split, in_use=True) if rule.id == split.rule else _under(rule, split, bids)
        for rule in RULES.values()
    )
    notes = []
    if all(nobody_would_swap(row.split) for row in rows if row.split):
        notes.append(_("Rounding aside, nobody would swap under any of them."))
    if any(row.split and (row.split.shared() if budgets_sealed else row.split).limits_bind for row in rows):
        notes.append(_("Every rule keeps to the same limits, and here the limits move some of the amounts."))
    if budgets_sealed and setup.balanced:
        notes.append(
            _("Budgets stay sealed, so only the rule in use takes them into account. The others may pass somebody’s.")
        )
    return View(rows, tuple(notes))


def _under(rule: Rule, split: Split, bids: Sequence[Bid]) -> RuleSplit:
    setup = replace(split.setup, rule=rule.id)
    if rule.needs_favourite and setup.favourite is None:
        why_not = _("Nobody was named to be favoured. Each person’s best case is the low end of their range.")
        return RuleSplit(rule.id, None, why_not)
    if reasons := [reason for _field, reason in rule_refusals(setup, bids)]:
        return RuleSplit(rule.id, None, reasons[0])
    try:
        with suppress(BadInput):
            found = solve(setup, bids, levelled=split.levelled)
            if not found.fell_back:
                return RuleSplit(rule.id, found)
    except NoSplitFits as error:
        if error.kind == "budgets":
            return RuleSplit(rule.id, None, _("No split was found under this rule that fits the budgets."))
        return RuleSplit(rule.id, None, _("No split was found under this rule that fits the limits."))
    return RuleSplit(rule.id, None, _("This rule cannot be carried out for these rooms and people."))


def _has_limits(setup: Setup, bids: Sequence[Bid]) -> bool:
    """Limits that can refuse a split. Avoiding negative rents is none: it gives way to the bids."""
    return setup.has_limits or any(bid.budget is not None for bid in bids)


def _ranges(split: Split, bids: Sequence[Bid], budgets_sealed: bool) -> View[RentRange]:
    setup, rows = split.setup, ranges(split, bids)
    notes = []
    if all(row.low == row.high for row in rows):
        notes.append(_("These bids leave no choice: only one set of amounts adds up with nobody wanting to swap."))
    else:
        notes.append(_("The ranges depend on each other: when one amount goes down, others must go up."))
    if budgets_sealed or _has_limits(setup, bids):
        notes.append(_("Limits and budgets are left out, and may rule out part of a range."))
    if split.surplus:
        notes.append(_("The ranges are for amounts that add up to the total. Yours do not, so they may lie outside."))
    elif split.max_envy and (setup.round_to or 1) > 1:
        notes.append(_("Rounding may have moved an amount outside its range."))
    return View(rows, tuple(notes))


def _gains(setup: Setup, bids: Sequence[Bid], by_rule: Sequence[RuleSplit], budgets_sealed: bool) -> View[Gains]:
    notes = []
    if setup.extras:
        notes.append(
            _(
                "This counts only lies that leave the same things together in each share, and they may gain less than "
                "is shown. A lie that moves an extra from one share to another could gain more."
            )
        )
    if setup.rooms and setup.has_spare_places:
        notes.append(
            _(
                "This counts only lies that leave the same places empty, and they may gain less than is shown. "
                "A lie that changes which stay empty could gain more."
            )
        )
    if _has_limits(setup, bids):
        notes.append(_("Limits and budgets may stop a liar short of these amounts."))
    elif budgets_sealed and setup.balanced:
        notes.append(_("Budgets stay sealed. If there are any, they may stop a liar short of these amounts."))
    if (setup.round_to or 1) > 1:
        notes.append(_("Rounding could add or take away up to one step."))
    return View(gains([row.split for row in by_rule if row.split and follows_from_bids(row.split)], bids), tuple(notes))
