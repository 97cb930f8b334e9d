"""One table of bids in, one split out. The caller sent every bid, so these answers may speak of any."""

from collections.abc import Iterator
from contextlib import contextmanager

from rest_framework.request import Request

from rentsplit import wording
from rentsplit.formats.answers import answer, open_answer, size_answer, solve_answer
from rentsplit.problem.errors import ImpossibleLimits
from rentsplit.problem.schema import ProblemInput
from rentsplit.problem.types import DEFAULT_RULE, Bid
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_problem, read_some_bids
from rentsplit.splits.open_rents import open_rents
from rentsplit.splits.sizing import rents_by_size
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split
from rentsplit.wording.obstacles import why_refused

from ..errors import Refusal
from ..parsing import body_of
from ..routes import Data, Route, operation
from ..serializers.errors import NoSplitButClosest
from ..serializers.splits import OpenRents, RentsBySize, Rule, Solution, SplitSerializer

TAG = "Solving"


class Solve(Route):
    @operation(TAG, "solve", {200: Solution}, body=ProblemInput, no_split=NoSplitButClosest, counts="solve")
    def post(self, request: Request) -> Data:
        """Split a rent.

        Only `rent`, `rooms` and `people` are required. Bids are taken as given; a warning says whose fall short of
        the rent. Nothing is stored.
        """
        return solve_answer(*solved(request))


class SolveOpen(Route):
    @operation(TAG, "solve_open", {200: OpenRents}, body=ProblemInput, no_split=NoSplitButClosest, counts="solve")
    def post(self, request: Request) -> Data:
        """Fix the rents without one person's bids.

        The body is that of `solve/`, with exactly one person who has no `bids`. Whichever room they pick, nobody would
        swap. It is the best deal that they could have got by bidding. It needs a place for each person and no more,
        and no extras or ruled-out rooms. Limits and budgets cannot move these rents, only refuse them.
        """
        with _telling_closest():
            return open_answer(open_rents(*read_some_bids(body_of(request))))


class SolveBySize(Route):
    @operation(TAG, "solve_by_size", {200: RentsBySize}, body=ProblemInput, counts="solve")
    def post(self, request: Request) -> Data:
        """Split a rent by size.

        The body is that of `solve/`, with a `size` for each room; bids do not count. The common part is `common_rent`
        if given, else the part of `home_size` that is in no room, else half of the rent. The rest goes by size and
        `adjust`.
        """
        body = body_of(request)
        setup, _bids = read_some_bids(body)
        found = rents_by_size(setup, zero_is_given=body.get("common_rent") is not None)
        return size_answer(setup, found)


class Rules(Route):
    @operation(TAG, "list_rules", {200: Rule(many=True)})
    def get(self) -> list[Data]:
        """List the price rules.

        Many rents leave nobody wanting to swap. A rule chooses among them.
        """
        return [
            {**vars(rule), "name": name, "summary": summary, "is_default": rule.id == DEFAULT_RULE}
            for rule, name, summary in wording.worded_rules()
        ]


def solved(request: Request) -> tuple[Split, tuple[Bid, ...]]:
    """The split of a solve/ body, and its bids. The route must count it as `solve`."""
    with _telling_closest():
        setup, bids = read_problem(body_of(request))
        return solve(setup, bids), bids


@contextmanager
def _telling_closest() -> Iterator[None]:
    try:
        yield
    except ImpossibleLimits as error:
        more = {"kind": error.kind, "exhausted": False, "proven": True, "closest": None}
        raise Refusal(422, "no_split_fits", error.message, error.errors, **more) from None
    except NoSplitFits as error:
        closest = error.closest and SplitSerializer().to_representation(answer(error.closest))
        why = why_refused(error)
        more = {"kind": error.kind, "exhausted": error.exhausted, "proven": error.proven, "closest": closest}
        raise Refusal(422, "no_split_fits", why, None, **more) from None
