"""The explanation of a split to one housemate."""

from dataclasses import dataclass

from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import writer
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import Explanation, explain


@dataclass(frozen=True)
class Fairness:
    """What ``rounds/fairness.html`` draws."""

    setup: Setup
    explanation: Explanation


def fairness(split: Split, person: int, bid: Bid, *, sealed: bool = False) -> Fairness:
    return Fairness(split.setup, explain(split, person, bid, writer(split.setup.currency), sealed=sealed))
