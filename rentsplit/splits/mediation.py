"""The mediation of Haake, Raith and Su, over the shares of a split. It shows everybody's bids."""

from collections.abc import Iterator, Sequence

from allocation_engine import MAX_AMOUNT, MediationStep, mediate
from rentsplit.problem.types import Bid

from .split import Split

EX_POST_RULE = "min-max-rent"  # its mediation starts with nobody paying anything


def worth_table(split: Split, bids: Sequence[Bid]) -> list[list[int]]:
    """Row i, column j: what person i bid for the room and extras of person j."""
    return [[bid.worth(share) for share in split.shares] for bid in bids]


def too_large(worth: Sequence[Sequence[int]]) -> bool:
    """Bids that are each in bounds may add up past them, and the table cannot then be worked through."""
    return max(abs(amount) for row in worth for amount in row) > MAX_AMOUNT


def follows_from_bids(split: Split) -> bool:
    """Whether the papers' procedures apply: anyone could have any share, and no trade would raise the bids' sum."""
    return split.all_comparable and not (split.leans_on_budgets or split.stay_envy or split.checked_up)


def mediation_steps(split: Split, bids: Sequence[Bid]) -> Iterator[tuple[MediationStep, tuple[int, ...]]]:
    """Each step, with what everyone pays after it, all parts included."""
    rent, people = split.setup.rent - split.setup.common_rent, list(range(len(bids)))
    run = mediate(worth_table(split, bids), rent, "ex-post" if split.rule == EX_POST_RULE else "ex-ante", people)
    for step in run.steps:
        yield step, tuple(round(step.prices[step.assignment[i]]) + split.shares[i].on_top for i in people)
