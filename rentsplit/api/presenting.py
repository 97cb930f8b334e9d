"""Houses as plain data for the output serializers. Nothing here reads a bid."""

from datetime import date

from rest_framework.request import Request

from rentsplit.formats.answers import answer, shares_answer
from rentsplit.houses import models
from rentsplit.houses.access import links
from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.events.history import history
from rentsplit.houses.models import Decision, Status
from rentsplit.houses.rounds.stragglers import open_choice
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.events import origin
from rentsplit.houses.timeline.proposals import Waiting, change_of, waiting
from rentsplit.problem.reading import write_setup
from rentsplit.responses.context import absolute
from rentsplit.tenancy.changes import NewSplit, Origin, Rent, Words
from rentsplit.tenancy.periods import START
from rentsplit.tenancy.timeline import Spell

from .routes import Data


def house(request: Request, state: HouseState) -> Data:
    return {
        **write_setup(state.setup),
        "id": state.house.public_id,
        "status": state.status,
        "round": state.round.number,
        "check_up": state.checking_up,
        "revision": state.house.revision,
        "time_zone": state.house.zone.key,
        "bid_total": None if (total := state.setup.bid_total) is None else state.currency.plain(total),
        "people": members(state),
        "missing": [member.name for member in state.missing],
        "url": absolute(request, links.result(state.house.public_id)),
    }


def members(state: HouseState) -> list[Data]:
    return [
        {
            **person,
            "claimed": member.claimed,
            "has_bid": member.pk in state.bidders,
        }
        for person, member in zip(write_setup(state.setup)["people"], state.members, strict=False)
    ]


def keys(request: Request, stored: models.House, organiser_token: str) -> Data:
    """For the organiser alone."""
    paths = {
        "result": links.result(stored.public_id),
        "join": links.join(stored.join_token),
        "manage": (links.personal if member_by_token(organiser_token) else links.manage)(organiser_token),
    }
    return {
        "id": stored.public_id,
        "organiser_token": organiser_token,
        "join_token": stored.join_token,
        "urls": {name: absolute(request, path) for name, path in paths.items()},
    }


def standing(state: HouseState, spell: Spell) -> Data:
    about = {
        "kind": spell.origin,
        "text": origin(spell, state.house),
        "since": spell.last.at,
        "first_day": spell.first_day,
    }
    return {**answer(spell.split), "origin": about}


def result(state: HouseState, *, inside: bool = False) -> Data:
    found = {
        "status": state.status,
        "round": state.round.number,
        "proposal_open": state.open_proposal is not None,
        "standing": state.standing and standing(state, state.standing),
        **history_page(state, inside=inside),
    }
    if state.result:
        return {**found, **standing(state, state.result), "choice": _choice(state)}
    if state.status == Status.INFEASIBLE:
        return {**found, "kind": state.round.obstacle, "reason": state.obstacle}
    can_retry = state.status == Status.FAILED or state.slow
    return {**found, "missing": [member.name for member in state.missing], "can_retry": can_retry}


def history_page(state: HouseState, before: int | None = None, *, inside: bool = False) -> Data:
    page = history(state, state.result, inside=inside, before=before)
    entries = [
        {"at": entry.at, "kind": entry.kind, "text": entry.text, "split": entry.split and answer(entry.split)}
        for entry in page.entries
    ]
    return {"history": entries, "history_before": page.before}


def _choice(state: HouseState) -> Data | None:
    if (choice := open_choice(state)) is None:
        return None
    write = choice.standing.split.setup.currency.plain
    rents = [{"room": room.name, "rent": write(rent)} for room, rent in choice.rents]
    return {"person": choice.person.name, "vacant": choice.person.vacant, "holds": choice.held.name, "rents": rents}


def proposal_state(
    state: HouseState, proposal: models.Proposal, now: Waiting | None = None, *, sealed: bool = False
) -> Data:
    """`state` must be fresh."""
    now = now or (waiting(state) if proposal.status == Decision.OPEN else None)
    change = now.outlook.change if now else change_of(state, proposal)
    day = change.day if change else state.house.today
    split = now.outlook.new if now else change.split if isinstance(change, NewSplit) else state.timeline.on(day).split
    hidden = sealed or proposal.sealed or proposal.kind in (Origin.ADJUSTED, Origin.SWAP)
    shown = not hidden and (now or proposal.status == Decision.ACCEPTED)
    return {
        "id": proposal.pk,
        "kind": proposal.kind,
        "status": proposal.status,
        "rent": state.currency.plain(
            change.rent if isinstance(change, Rent) and not proposal.takes_back else split.setup.rent
        ),
        "first_day": None if day == START else day,
        "text": change.sentence(Words(state.currency.plain, date.isoformat)) if change else "",
        "proposer": proposal.proposer or None,
        "created_at": proposal.created_at,
        "acceptances": now.acceptances if now else proposal.acceptances,
        "people": len(now.asked) if now else proposal.asked,
        "new_shares": shares_answer(split) if shown else None,
        "imposable_from": now and now.imposable_from,
    }
