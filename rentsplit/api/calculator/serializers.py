"""The one-table calculator, whose caller has all the bids."""

from typing import get_args

from rentsplit.problem.fields import Items
from rentsplit.problem.schema import ProblemInput, ShareInput
from rentsplit.splits.audit import Verdict

from ..serializers.fields import Shape, amount, flag, json_object, list_of, nested, one_of, text
from ..serializers.splits import SplitSerializer


class CheckInput(ProblemInput):
    """A house with everyone's bids, and the split that it has now."""

    shares = Items(ShareInput(), min_length=1, help_text="One for each person. They may add up to anything.")


class Swap(Shape):
    """The share that somebody would most like instead of their own."""

    person = text()
    other = text("Who has it. Null for an empty place.", allow_null=True)
    room = text(allow_null=True)
    amount = amount("How much better it is for them.")
    mutual = flag("The other would rather have theirs, too.")
    text = text()


class Check(Shape):
    """Whether anybody would swap, and what would stop it."""

    verdict = one_of(
        get_args(Verdict),
        "`fine`: nobody would swap. `rounding`: no rents do better. `rents`: other rents would do. "
        "`rooms`: somebody has to move. `unknown`: the amounts are too large to tell.",
    )
    headline = text()
    swaps = list_of(Swap())
    remedy = text()
    mended = nested(SplitSerializer, "For the verdict `rents`: the same rooms at rents that would do.", allow_null=True)
    missed = amount("How much more the bids would add up to if everything were handed out in the best way.")
    notes = list_of(text())


class Example(Shape):
    """A worked example."""

    id = text()
    title = text()
    story = text()
    problem = json_object("A body for `solve/`.")
