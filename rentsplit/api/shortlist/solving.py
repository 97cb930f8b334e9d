"""Several flats and everyone's answers in, one choice out."""

from rest_framework.request import Request

from rentsplit.formats.answers import shortlist_answer
from rentsplit.infra import throttle
from rentsplit.problem.shortlist import ShortlistInput, read_shortlist
from rentsplit.splits.shortlist import check_flats, rank
from rentsplit.wording.shortlist import all_out

from ..errors import Refusal
from ..parsing import body_of
from ..routes import Data, Route, operation
from ..serializers.errors import NoSplit
from .serializers import SolvedShortlist


class SolveShortlist(Route):
    @operation(
        "Solving", "solve_shortlist", {200: SolvedShortlist}, body=ShortlistInput, no_split=NoSplit, counts="solve"
    )
    def post(self, request: Request) -> Data:
        """Choose among flats.

        Each flat is solved by itself. A person's gain there is their bid for their room, plus `worth`, less their
        rent. A flat is out if somebody would not live there, or if it has no split. Each flat counts as one solve.
        """
        shortlist = read_shortlist(body_of(request))
        for _flat in shortlist.flats[1:]:
            throttle.spend(request, "solve")
        check_flats(shortlist.group, shortlist.flats)
        if not (ranking := rank(shortlist)).order:
            raise Refusal(422, "no_split_fits", all_out(), kind="flats", exhausted=False)
        return shortlist_answer(shortlist, ranking)
