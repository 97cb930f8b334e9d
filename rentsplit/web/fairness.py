"""The explanation of a split to one housemate, with its chart."""

from dataclasses import dataclass

from rentsplit.splitting.explaining import Explanation, explain
from rentsplit.splitting.problem import Bid, Outcome, Setup

from .charts import Bar, Chart, bar_chart
from .locale import writer


@dataclass(frozen=True)
class Fairness:
    """What ``member/fairness.html`` draws."""

    setup: Setup
    explanation: Explanation
    chart: Chart


def fairness(outcome: Outcome, person: int, bid: Bid) -> Fairness:
    write = writer(outcome.setup.currency)
    explanation = explain(outcome, person, bid, write)
    bars = [
        Bar(option.name, option.difference, "+" * (option.difference > 0) + write(option.difference), option.own)
        for option in explanation.options
    ]
    return Fairness(outcome.setup, explanation, bar_chart(bars))
