"""The explanation of a split to one housemate, with its chart."""

from dataclasses import dataclass

from rentsplit.problem.types import Bid, Setup
from rentsplit.responses.locale import signed, writer
from rentsplit.splits.split import Split
from rentsplit.wording.explanation import Explanation, explain

from .charts import Bar, Chart, bar_chart


@dataclass(frozen=True)
class Fairness:
    """What ``member/fairness.html`` draws."""

    setup: Setup
    explanation: Explanation
    chart: Chart


def fairness(split: Split, person: int, bid: Bid) -> Fairness:
    currency = split.setup.currency
    explanation = explain(split, person, bid, writer(currency))
    bars = [Bar(one.name, one.difference, signed(one.difference, currency), one.own) for one in explanation.options]
    return Fairness(split.setup, explanation, bar_chart(bars))
