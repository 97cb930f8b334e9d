"""The working behind the open books, told in words. It shows everybody's bids."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace

from django.utils.translation import gettext as _

from rentsplit.problem.types import Bid
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.split import Split
from rentsplit.splits.workings import BestCase, Lie, Shift, assessments, can_be_worked, discounting, lies, linking

from . import Write, listed
from .mediation import Step


def why_not(split: Split, bids: Sequence[Bid]) -> str:
    if can_be_worked(split, bids):
        return ""
    return _("This is left out where something other than the bids decided who gets what.")


def assessed(steps: Sequence[Step], split: Split, bids: Sequence[Bid]) -> tuple[Step, ...]:
    return tuple(replace(step, assessments=assessments(split, bids, step.rents)) for step in steps)


def told_linking(split: Split, bids: Sequence[Bid], write: Write) -> tuple[BestCase, ...]:
    def tell(step: Shift) -> str:
        line = _("%(names)s: %(down)s less. Everyone else: %(up)s more.")
        return line % {"names": listed(step.group), "down": write(step.off), "up": write(step.others_add)}

    return _told(linking(split, bids), tell)


def told_discounting(split: Split, bids: Sequence[Bid], write: Write) -> tuple[tuple[BestCase, ...], tuple[int, ...]]:
    def tell(step: Shift) -> str:
        if len(step.group) < len(bids):
            line = _("%(names)s: %(amount)s less.")
        elif step.off >= 0:
            line = _("Everyone gets an equal part of what is left: %(amount)s less.")
        else:
            line = _("Everyone adds an equal part of what is missing: %(amount)s more.")
        return line % {"names": listed(step.group), "amount": write(abs(step.off))}

    cases, average = discounting(split, bids)
    return _told(cases, tell), average


def _told(cases: Iterable[BestCase], tell: Callable[[Shift], str]) -> tuple[BestCase, ...]:
    return tuple(replace(case, steps=tuple(replace(step, text=tell(step)) for step in case.steps)) for case in cases)


def lies_with_notes(split: Split, bids: Sequence[Bid], budgets_sealed: bool) -> tuple[tuple[Lie, ...], tuple[str, ...]]:
    setup = split.setup
    if not setup.balanced:
        return (), (_("Under the rule in use, no lie pays."),)
    if setup.extras or setup.has_spare_places:
        return (), (_("This is left out where there are extras or spare places."),)
    if setup.stays_put:
        return (), (_("This is left out where everyone keeps their room."),)
    if any(bid.strain for bid in bids):
        return (), (_("This is left out where somebody could stretch their budget."),)
    try:
        rows = tuple(lies(split, bids))
    except NoSplitFits:  # `split` is the closest one
        rows = ()
    if not rows:
        return (), (_("We found no lie that would have gained anything."),)
    sealed = [_("Budgets stay sealed, so they are left out.")] if budgets_sealed else []
    return rows, (_("Each lie is for the rule in use, with everyone else bidding as they did."), *sealed)
