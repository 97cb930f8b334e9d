"""The explanation of a split to one housemate, with its chart."""

from dataclasses import dataclass

from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import signed, writer
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import Explanation, explain

from .charts import Bar, Chart, bar_chart


@dataclass(frozen=True)
class Fairness:
    """What ``rounds/fairness.html`` draws."""

    setup: Setup
    explanation: Explanation

    @property
    def chart(self) -> Chart:
        currency, options = self.setup.currency, self.explanation.options
        return bar_chart([Bar(one.name, one.difference, signed(one.difference, currency), one.own) for one in options])


def fairness(split: Split, person: int, bid: Bid, *, sealed: bool = False) -> Fairness:
    return Fairness(split.setup, explain(split, person, bid, writer(split.setup.currency), sealed=sealed))
