"""One table of bids in, one split out. The caller sent every bid, so these answers may speak of any."""

from collections.abc import Iterator
from contextlib import contextmanager

from rest_framework.request import Request
from rest_framework.response import Response

from rentsplit import wording
from rentsplit.formats.answers import answer
from rentsplit.infra import throttle
from rentsplit.problem.errors import ImpossibleLimits
from rentsplit.problem.schema import ProblemInput
from rentsplit.problem.types import DEFAULT_RULE, Bid
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_problem
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split
from rentsplit.wording.obstacles import why_nothing_fits

from ..errors import Refusal
from ..parsing import body_of
from ..routes import Route, operation, show
from ..serializers.errors import NoSplitButClosest
from ..serializers.splits import Rule, SplitSerializer

TAG = "Solving"


class Solve(Route):
    @operation(TAG, "solve", {200: SplitSerializer}, body=ProblemInput, no_split=NoSplitButClosest)
    def post(self, request: Request) -> Response:
        """Split a rent.

        Only `rent`, `rooms` and `people` are required. Bids are taken as given; a warning says whose fall short of
        the rent. Nothing is stored.
        """
        return show(SplitSerializer, answer(*solved(request)))


class Rules(Route):
    @operation(TAG, "list_rules", {200: Rule(many=True)})
    def get(self, request: Request) -> Response:
        """List the price rules.

        Many rents leave nobody wanting to swap. A rule chooses among them.
        """
        rules = [
            {**vars(rule), "name": name, "summary": summary, "is_default": rule.id == DEFAULT_RULE}
            for rule, name, summary in wording.worded_rules()
        ]
        return Response(Rule(rules, many=True).data)


def solved(request: Request) -> tuple[Split, tuple[Bid, ...]]:
    """The split of a solve/ body, and its bids."""
    throttle.spend(request, "solve")
    with _telling_closest():
        setup, bids = read_problem(body_of(request))
        return solve(setup, bids), bids


@contextmanager
def _telling_closest() -> Iterator[None]:
    try:
        yield
    except ImpossibleLimits as error:
        more = {"kind": error.kind, "exhausted": False, "closest": None}
        raise Refusal(422, "no_split_fits", error.message, error.errors, **more) from None
    except NoSplitFits as error:
        closest = error.closest and SplitSerializer().to_representation(answer(error.closest))
        why = why_nothing_fits(error.kind, exhausted=error.exhausted)
        raise Refusal(422, "no_split_fits", why, kind=error.kind, exhausted=error.exhausted, closest=closest) from None
