"""The mediation of Haake, Raith and Su, told in words. It shows everybody's bids."""

from collections.abc import Sequence
from dataclasses import dataclass
from fractions import Fraction

from django.utils.translation import gettext as _

from allocation_engine import MediationStep, mediate

from .problem import Bid, Outcome
from .wording import Write, bundle_name, listed, rule_name


@dataclass(frozen=True)
class Step:
    title: str
    lines: tuple[str, ...]
    rents: tuple[int, ...]  # per person after this step, common part included


def worth_table(outcome: Outcome, bids: Sequence[Bid]) -> list[list[int]]:
    """Row i, column j: what person i bid for the room and extras of person j."""
    return [[bid.worth(share) for share in outcome.shares] for bid in bids]


def mediation(outcome: Outcome, bids: Sequence[Bid], write: Write) -> list[Step]:
    """The steps from the rooms of `outcome`, which the engine made, to its rents."""
    setup = outcome.setup
    people = range(len(bids))
    after = setup.rule == "min-max-rent"
    run = mediate(
        worth_table(outcome, bids), setup.rent - setup.common_rent, "ex-post" if after else "ex-ante", list(people)
    )
    steps: list[Step] = []
    for step in run.steps:
        rents = tuple(round(step.prices[step.assignment[i]]) + outcome.shares[i].common_part for i in people)
        if step.kind == "start":
            steps.append(Step(_("Start"), _start(outcome, rents, write, after=after), rents))
        elif step.kind == "round":
            title = _("Round %(number)d") % {"number": len(steps)}
            steps.append(Step(title, _round(outcome, step, write), rents))
        elif step.kind == "share":
            left = sum(steps[-1].rents) - setup.rent
            steps.append(Step(_("Settle up"), _share(left, len(bids), write), rents))
    final = tuple(share.rent for share in outcome.shares)
    if not outcome.surplus and all(abs(end - rent) <= 1 for end, rent in zip(steps[-1].rents, final, strict=True)):
        # The result has put the last indivisible units where they cause no envy.
        return [*steps[:-1], Step(steps[-1].title, steps[-1].lines, final)]
    line = _(
        "Nobody would swap at those rents, but they are not the only such rents. "
        "The rule “%(rule)s”, with any limits and rounding, picks these."
    )
    return [*steps, Step(_("Apply the rule"), (line % {"rule": rule_name(setup.rule)},), final)]


def _start(outcome: Outcome, rents: Sequence[int], write: Write, *, after: bool) -> tuple[str, ...]:
    setup = outcome.setup
    opening = _("Hand everything out so that the bids add up to the most.")
    basis = _("For now, nobody pays for what they get.") if after else _("For now, everyone pays their own bid.")
    common = [_("The common part comes on top, per head.")] if setup.common_rent else []
    return (
        " ".join([opening, basis, *common]),
        *(
            _("%(name)s takes %(share)s at %(rent)s.")
            % {"name": person.name, "share": bundle_name(setup, share), "rent": write(rent)}
            for person, share, rent in zip(setup.people, outcome.shares, rents, strict=True)
        ),
    )


def _round(outcome: Outcome, step: MediationStep, write: Write) -> tuple[str, ...]:
    names = [person.name for person in outcome.setup.people]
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
