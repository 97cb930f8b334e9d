"""The mediation of Haake, Raith and Su, told in words. It shows everybody's bids."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from fractions import Fraction

from django.utils.translation import gettext as _

from allocation_engine import MediationStep
from rentsplit.problem.types import Bid
from rentsplit.splits.mediation import EX_POST_RULE, follows_from_bids, mediation_steps, too_large, worth_table
from rentsplit.splits.split import Split

from . import Write, bundle_name, listed, rule_name


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[str, ...]
    rents: tuple[int, ...]  # per person after this step, common part included
    # Row i, column j: i's bid for the share of j, less its rent without the common part.
    assessments: tuple[tuple[int, ...], ...] = field(default=(), repr=False)


def why_no_steps(split: Split, bids: Sequence[Bid]) -> str:
    if not split.all_comparable:
        return _("This is left out, since not everyone could take every share.")
    if not follows_from_bids(split):
        return _("This is left out, since the bids alone do not lead to this split.")
    if not too_large(worth_table(split, bids)):
        return ""
    return _("This is left out: somebody’s bids for one share add up to more than the largest amount that we take.")


def mediation(split: Split, bids: Sequence[Bid], write: Write) -> list[Step]:
    """The steps from the rooms of `split`, which the engine made, to its rents."""
    final = tuple(share.rent for share in split.shares)
    if why_not := why_no_steps(split, bids):
        return [Step(_("No steps"), (why_not,), final)]
    steps: list[Step] = []
    for step, rents in mediation_steps(split, bids):
        if step.kind == "start":
            steps.append(Step(_("Start"), _start(split, rents, write), rents))
        elif step.kind == "round":
            title = _("Round %(number)d") % {"number": len(steps)}
            steps.append(Step(title, _round(split, step, write), rents))
        elif step.kind == "share":
            left = sum(steps[-1].rents) - split.setup.rent
            steps.append(Step(_("Settle up"), _share(left, len(bids), write), rents))
    if not split.surplus and all(abs(end - rent) <= 1 for end, rent in zip(steps[-1].rents, final, strict=True)):
        # The result has put the last indivisible units where they cause no envy.
        return [*steps[:-1], Step(steps[-1].title, steps[-1].lines, final)]
    return [*steps, Step(_("Apply the rule"), (_why_it_differs(split),), final)]


def _why_it_differs(split: Split) -> str:
    setup = split.setup
    if not setup.balanced:
        line = _(
            "The rule “%(rule)s” does not settle up. It takes the lowest allowed rents at which nobody would swap."
        )
    else:
        # One sentence for every cause, so that it does not tell whether a budget was among them.
        line = _(
            "Those are not the only amounts at which nobody would swap. Within any limits, “%(rule)s” picks these."
        )
    return line % {"rule": rule_name(split.rule, rooms=bool(setup.rooms))}


def _start(split: Split, rents: Sequence[int], write: Write) -> tuple[str, ...]:
    setup, after = split.setup, split.rule == EX_POST_RULE
    opening = _("Hand everything out so that the bids add up to the most.")
    basis = _("For now, nobody pays for what they get.") if after else _("For now, everyone pays their own bid.")
    common = [_("The common part comes on top, per head.")] if setup.common_rent else []
    lines = [" ".join([opening, basis, *common])]
    for person, share, rent in zip(setup.people, split.shares, rents, strict=True):
        if share.room is None and not share.extras:
            line = _("%(name)s takes nothing.")
        elif rent < 0:
            line = _("%(name)s takes %(share)s and receives %(rent)s.")
        else:
            line = _("%(name)s takes %(share)s at %(rent)s.")
        lines.append(line % {"name": person.name, "share": bundle_name(setup, share), "rent": write(abs(rent))})
    return tuple(lines)


def _round(split: Split, step: MediationStep, write: Write) -> tuple[str, ...]:
    names = [person.name for person in split.setup.people]
    line = _("%(name)s would rather have the deal of %(other)s, and gets %(amount)s off to make up for it.")
    lines = [
        line % {"name": names[person], "other": names[envied], "amount": write(round(step.added[person]))}
        for person, envied in enumerate(step.envies)
        if envied is not None and step.added[person]
    ]
    unchanged = [name for name, added in zip(names, step.added, strict=True) if not added]
    if 0 < len(unchanged) <= 6:
        lines.append(_("Nothing changes for %(names)s.") % {"names": listed(unchanged)})
    return tuple(lines)


def _share(left: int, people: int, write: Write) -> tuple[str, ...]:
    each = Fraction(abs(left), people)
    amounts = {"left": write(abs(left)), "each": write(round(each))}
    if left > 0:
        line = _("Together you now pay %(left)s too much. Everyone gets an equal part of it back: %(each)s.")
    elif left < 0:
        line = _("Together you are still %(left)s short. Everyone adds an equal part of it: %(each)s.")
    else:
        line = _("The amounts already add up to the total, so there is nothing left to share.")
    rounded = [_("That part is rounded.")] if each.denominator > 1 else []
    return (_("Now nobody would swap."), " ".join([line % amounts, *rounded]))
