"""The explanation of a split to one housemate, with its chart."""

from dataclasses import dataclass

from rentsplit.splitting.explaining import Explanation, explain
from rentsplit.splitting.problem import Bid, Outcome, Setup

from .charts import Bar, Chart, bar_chart
from .locale import signed, writer


@dataclass(frozen=True)
class Fairness:
    """What ``member/fairness.html`` draws."""

    setup: Setup
    explanation: Explanation
    chart: Chart


def fairness(outcome: Outcome, person: int, bid: Bid) -> Fairness:
    currency = outcome.setup.currency
    explanation = explain(outcome, person, bid, writer(currency))
    bars = [Bar(one.name, one.difference, signed(one.difference, currency), one.own) for one in explanation.options]
    return Fairness(outcome.setup, explanation, bar_chart(bars))
