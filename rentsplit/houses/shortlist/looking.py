"""Starting a shortlist, and every change to one. Each is stored together with the result that it leads to."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from django.db import transaction
from django.utils.translation import gettext as _

from rentsplit.problem import limits
from rentsplit.problem import shortlist as problem
from rentsplit.problem.bidding import level
from rentsplit.problem.errors import BadInput, refuse
from rentsplit.problem.names import name_key
from rentsplit.problem.shortlist import Answer, Flat
from rentsplit.problem.types import Bid, Person, Setup
from rentsplit.splits.shortlist import Ranking, check_flats, flat_faults, rank

from ..access.roles import name_of
from ..errors import WrongMoment
from ..events.differences import differences
from ..events.recording import record
from ..locking import locked_as
from ..models import Answers, Member, Owner, Shortlist
from ..rounds.bids import own_answers, sealed_answers
from ..setup.events import Edited
from ..setup.founding import NewHouse, create_house
from ..setup.storing import replace_setup
from ..snapshots import dump_flats, dump_ranking, load_flats, load_ranking
from ..state import HouseState
from .events import Answered, AnswersChanged, FlatAdded, FlatBack, FlatGone, Ranked
from .progress import shortlist_of

Step = Callable[[HouseState, Shortlist], None]


def start_looking(group: Setup, flats: Sequence[Flat], *, even_out: bool, time_zone: str = "") -> NewHouse:
    check_flats(group, flats)
    with transaction.atomic():
        made = create_house(group, time_zone)
        numbered = [replace(flat, id=number) for number, flat in enumerate(flats, 1)]
        Shortlist.objects.create(house=made.house, even_out=even_out, flats=dump_flats(numbered))
    return made


def add_flat(owner: Owner, flat: Flat) -> None:
    def step(state: HouseState, row: Shortlist) -> None:
        flats = load_flats(row.flats)
        _check_room_for(state.setup, flats, flat)
        forgotten = [one for one in flats if one.gone][: -limits.FLATS]
        added = replace(flat, id=max(one.id for one in flats) + 1)
        row.flats = dump_flats([*(one for one in flats if one not in forgotten), added])
        record(state.house, FlatAdded(name_of(owner), flat.name))

    _change(owner, step)


def set_gone(owner: Owner, flat_id: int, gone: bool) -> None:
    """The answers for it are kept, so that putting it back loses nothing."""

    def step(state: HouseState, row: Shortlist) -> None:
        flats = load_flats(row.flats)
        if (flat := next((one for one in flats if one.id == flat_id), None)) is None:
            raise WrongMoment("no_such_flat", _("That flat is no longer on the list."))
        if flat.gone != gone:
            if not gone:
                _check_room_for(state.setup, flats, flat)
            row.flats = dump_flats([replace(one, gone=gone) if one is flat else one for one in flats])
            record(state.house, (FlatGone if gone else FlatBack)(name_of(owner), flat.name))

    _change(owner, step)


def answer(member: Member, answers: Mapping[int, Answer], budget: int | None) -> None:
    """`answers` are by the flats' ids. Those for other flats stay as they are."""

    def step(state: HouseState, row: Shortlist) -> None:
        before, budget_before = own_answers(member)
        flats = {flat.id: flat for flat in load_flats(row.flats)}
        now = {
            key: _levelled(state.setup, flats[key], one) for key, one in {**before, **answers}.items() if key in flats
        }
        stored = [[key, one.worth, one.rooms] for key, one in now.items()]
        Answers.objects.update_or_create(member=member, defaults={"flats": stored, "budget": budget})
        if now.keys() - before.keys():
            record(state.house, Answered(member.name))
        elif row.ranked and (budget != budget_before or any(now[key] != before[key] for key in answers.keys() & now)):
            record(state.house, AnswersChanged())

    _change(member, step)


def set_people(owner: Owner, people: Sequence[Person]) -> None:
    """Somebody with the id or the name of a member is that member, and keeps their link and answers."""

    def step(state: HouseState, row: Shortlist) -> None:
        known = {one.id for one in state.setup.people}
        claimed = {one.id for one in people} & known
        by_name = {name_key(one.name): one.id for one in state.setup.people if one.id not in claimed}
        found = [replace(one, id=one.id if one.id in known else by_name.get(name_key(one.name))) for one in people]
        if len(ids := [one.id for one in found if one.id]) > len(set(ids)):
            raise BadInput.at("people", _("Name each person of the house once."))
        if isinstance(owner, Member) and owner.pk not in ids:
            raise BadInput.at("people", _("You organise this list. Keep your name on it, or hand that on first."))
        group = replace(state.setup, people=tuple(found))
        flats = (flat for flat in load_flats(row.flats) if not flat.gone)
        refuse(("people", message) for flat in flats for _field, message in flat_faults(group, flat))
        record(state.house, Edited(**differences(state.setup, group)))
        replace_setup(state, group, state.timeline, revised=True)

    _change(owner, step)


def _change(owner: Owner, step: Step) -> None:
    """No solving happens under the house's lock: a step that needs some is undone, and taken again afterwards."""
    solved: tuple[problem.Shortlist, Ranking] | None = None
    while True:
        with locked_as(owner) as state:
            row = shortlist_of(state)
            before, holds = _question(state, row), row.ranked
            step(state, row)
            asked = _question(state.fresh(), row)
            if not asked.flats or (asked == before and holds == [flat.id for flat in asked.flats]):
                row.ranking, row.ranked = (row.ranking, holds) if asked.flats else (None, [])
                row.save()
                return
            if solved and solved[0] == asked:
                _store(state, row, asked.flats, solved[1])
                return
            transaction.set_rollback(True)
        solved = asked, rank(asked)


def _question(state: HouseState, row: Shortlist) -> problem.Shortlist:
    """What is to be ranked: the flats that are not gone, and for which everyone has answered."""
    group, said = state.setup, sealed_answers(state.setup)
    flats = tuple(one for one in load_flats(row.flats) if not one.gone and all(one.id in own for own, _budget in said))
    answers = [[_levelled(group, flat, own[flat.id]) for flat in flats] for own, _budget in said]
    return problem.Shortlist(group, flats, answers, [budget for _own, budget in said], row.even_out)


def _store(state: HouseState, row: Shortlist, flats: Sequence[Flat], ranking: Ranking) -> None:
    order = load_ranking(row.ranking).order if row.ranking else ()
    best_before = [row.ranked[at] for at in order[:1]]
    row.ranking, row.ranked = dump_ranking(ranking), [flat.id for flat in flats]
    row.save()
    out = [flat.name for at, flat in enumerate(flats) if at not in ranking.order]
    new_best = [flats[at].id for at in ranking.order[:1]] != best_before
    record(state.house, Ranked([flats[at].name for at in ranking.order], out, new_best))


def _levelled(group: Setup, flat: Flat, one: Answer) -> Answer:
    """Only the differences between a flat's rooms count. What the flat itself is worth is asked apart."""
    if one.worth is None or not one.rooms:
        return Answer(one.worth)
    return Answer(one.worth, tuple(price or 0 for price in level(flat.for_group(group), Bid(one.rooms)).rooms))


def _check_room_for(group: Setup, flats: Sequence[Flat], flat: Flat) -> None:
    names = [name_key(one.name) for one in flats if not one.gone]
    if len(names) >= limits.FLATS:
        raise WrongMoment("list_full", _("The list holds %(most)d flats. Drop one first.") % {"most": limits.FLATS})
    if name_key(flat.name) in names:
        message = _("“%(name)s” is there twice. Add a letter or a number to tell them apart.")
        raise BadInput.at("name", message % {"name": flat.name})
    refuse(flat_faults(group, flat))
