"""What the rules are called, and what each does."""

from django.utils.translation import gettext as _
from django.utils.translation import gettext_noop

from allocation_engine import RULES, Rule
from rentsplit.problem.types import Setup

# The registry speaks of rents and rooms. An inheritance has neither.
_WITHOUT_ROOMS = {
    "min-max-rent": (
        gettext_noop("Keep the highest payment low"),
        gettext_noop("Whoever pays most pays as little as they can without anyone wanting to swap."),
    ),
    "max-min-rent": (
        gettext_noop("Keep the lowest payment high"),
        gettext_noop("Whoever receives most receives as little as they can without anyone wanting to swap."),
    ),
    "average-discount": (
        RULES["average-discount"].name,
        gettext_noop("Work out the best amounts for each person in turn, then take the average."),
    ),
    "robust": (
        RULES["robust"].name,
        gettext_noop("Everyone prefers their own share by as wide a margin as possible, in case they misjudged a bid."),
    ),
}


def rule_name(rule: str, *, rooms: bool = True) -> str:
    return _(_words(rule, rooms)[0])


def rule_summary(rule: str, *, rooms: bool = True) -> str:
    return _(_words(rule, rooms)[1])


def worded_rules() -> list[tuple[Rule, str, str]]:
    """Each rule with its name and summary, in the reader's language."""
    return [(rule, rule_name(rule.id), rule_summary(rule.id)) for rule in RULES.values()]


def minimums_left_over(before: Setup | None, after: Setup) -> str:
    """A warning for an edit that leaves a rule which needed minimum rents, and keeps them. Otherwise empty."""
    minimums = {room.min_rent for room in after.rooms} - {None}
    if before is None or before.balanced or not after.balanced or not minimums & {one.min_rent for one in before.rooms}:
        return ""
    return _("The minimum rents were for the old rule. Under the new one they may leave no split, so clear them.")


def _words(rule: str, rooms: bool) -> tuple[str, str]:
    usual = RULES[rule].name, RULES[rule].summary
    return usual if rooms else _WITHOUT_ROOMS.get(rule, usual)
