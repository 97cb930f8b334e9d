"""A stored shortlist. It is a house without rooms, so its members, links and events are a house's."""

from rest_framework.request import Request

from rentsplit.formats.answers import share_answer
from rentsplit.houses.rounds.bids import own_answers
from rentsplit.houses.shortlist import looking
from rentsplit.houses.shortlist.progress import Listed, progress
from rentsplit.houses.shortlist.taking import take_flat
from rentsplit.houses.state import HouseState
from rentsplit.infra import throttle
from rentsplit.problem import shortlist as problem
from rentsplit.problem.shortlist import Answer
from rentsplit.splits.shortlist import bid_for
from rentsplit.wording.shortlist import evening_out

from .. import presenting
from ..callers import AsEither, AsMember, AsOrganiser, Caller
from ..parsing import body_of, read_body
from ..repeats import Repeatable
from ..routes import Data, Route, operation
from ..serializers.houses import House, NewHouse
from ..setup.views import founded
from .serializers import GoneInput, NewShortlist, OwnAnswers, StoredShortlist

TAG = "Shortlists"
_OVER = "`not_looking`: the house has its place."
_NO_FLAT = f"{_OVER} `no_such_flat`: it is not on the list."
_FULL = "`list_full`: eight flats are on it."


class Shortlists(Route):
    @operation(TAG, "create_shortlist", {201: NewHouse}, body=NewShortlist, counts="check")
    def post(self, request: Request) -> Repeatable:
        """Start a shortlist.

        It makes a house that has no rooms yet. People claim their names as in any other.
        """
        throttle.require(request, "create")
        values = read_body(request, NewShortlist)
        group, flats = problem.group_of(values)
        throttle.spend(request, "create")
        options = {"even_out": values.get("even_out", True), "time_zone": values.get("time_zone", "")}
        return lambda: founded(request, looking.start_looking(group, flats, **options))


class OneShortlist(Route):
    @operation(TAG, "read_shortlist", {200: StoredShortlist}, conflicts=_OVER)
    def get(self, caller: Caller) -> Data:
        """Read a shortlist.

        A flat gets its place once everyone has answered for it.
        """
        return _shown(caller.state)


class People(Route):
    @operation(TAG, "replace_people", {200: House}, body=problem.PeopleInput, conflicts=_OVER, counts="solve")
    def put(self, request: Request, caller: AsOrganiser) -> Data:
        """Say who is looking.

        Whoever stays keeps their link and answers. To correct a name, keep its `id`.
        """
        looking.set_people(caller.owner, problem.read_people(body_of(request)))
        return presenting.house(request, caller.state.fresh())


class Flats(Route):
    @operation(
        TAG, "add_flat", {201: StoredShortlist}, body=problem.FlatInput, conflicts=f"{_OVER} {_FULL}", counts="solve"
    )
    def post(self, request: Request, caller: AsEither) -> Data:
        """Add a flat.

        The others keep their order until everyone has answered for it.
        """
        looking.add_flat(caller.owner, problem.read_flat(caller.state.setup, body_of(request)))
        return _shown(caller.state.fresh())


class OneFlat(Route):
    @operation(
        TAG, "drop_flat", {200: StoredShortlist}, body=GoneInput, conflicts=f"{_NO_FLAT} {_FULL}", counts="solve"
    )
    def patch(self, caller: AsEither, flat: int, values: Data) -> Data:
        """Say that a flat is gone, or back.

        The others are put in order again, with no new answers.
        """
        looking.set_gone(caller.owner, flat, values["gone"])
        return _shown(caller.state.fresh())


class Taking(Route):
    @operation(TAG, "take_flat", {200: House}, conflicts=_NO_FLAT, counts="solve")
    def post(self, request: Request, caller: AsOrganiser, flat: int) -> Data:
        """Make a flat the house.

        Its split stands, ready to agree, with the answers as its bids. If it has none, everyone bids for its rooms.
        The shortlist ends.
        """
        take_flat(caller.owner, flat)
        return presenting.house(request, caller.state.fresh())


class Answers(Route):
    @operation(TAG, "read_answers", {200: OwnAnswers}, conflicts=_OVER)
    def get(self, caller: AsMember) -> Data:
        """Read one's own answers, room and rent in each flat."""
        return _own(caller.state, caller)

    @operation(TAG, "send_answers", {200: OwnAnswers}, body=problem.AnswersInput, conflicts=_OVER, counts="solve")
    def put(self, request: Request, caller: AsMember) -> Data:
        """Answer for some flats.

        Answers for other flats stay. Only the differences between a flat's `bids` count. A change after a result is
        on record, without a name.
        """
        flats = [listed.flat for listed in progress(caller.state).flats]
        read = problem.read_answers(caller.state.setup, flats, body_of(request), own_answers(caller.member)[1])
        looking.answer(caller.member, *read)
        return _own(caller.state.fresh(), caller)


def _shown(state: HouseState) -> Data:
    found = progress(state)
    flats = [
        {
            **vars(listed.flat),
            "rooms": [room.name for room in listed.flat.rooms],
            "place": listed.place,
            "out": listed.out,
            "missing": [member.name for member in listed.missing],
        }
        for listed in [*found.flats, *(Listed(flat, []) for flat in found.gone)]
    ]
    return {"currency": state.currency.code, "even_out": found.even_out, "flats": flats}


def _own(state: HouseState, caller: AsMember) -> Data:
    flats = progress(state).flats
    (answers, budget), person = own_answers(caller.member), state.members.index(caller.member)

    def own(listed: Listed) -> Data:
        flat, split, answer = listed.flat, listed.split, answers.get(listed.flat.id, Answer(None))
        return {
            "flat": flat.id,
            "answered": flat.id in answers,
            "worth": answer.worth,
            "bids": bid_for(flat.for_group(state.setup), person, answer, budget).rooms,
            "share": split and share_answer(split, person),
            "evening_out": evening_out(split.shares[person].personal_part, state.currency.plain) if split else "",
        }

    return {"budget": budget, "flats": list(map(own, flats))}
