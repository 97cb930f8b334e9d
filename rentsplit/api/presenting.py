"""Houses as plain data for the output serializers. Nothing here reads a bid."""

from typing import Any

from rest_framework.request import Request

from rentsplit.formats.answers import answer, share_answer
from rentsplit.houses import models
from rentsplit.houses.access import links
from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.events.history import history
from rentsplit.houses.models import Decision, Kind, Status
from rentsplit.houses.rounds.stragglers import open_choice
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.events import Imposed, origin
from rentsplit.houses.timeline.offers import voters
from rentsplit.problem.reading import write_setup
from rentsplit.responses.context import absolute

Data = dict[str, Any]


def house(request: Request, state: HouseState) -> Data:
    return {
        **write_setup(state.setup),
        "id": state.house.public_id,
        "status": state.status,
        "round": state.round.number,
        "revision": state.house.revision,
        "time_zone": state.house.zone.key,
        "bid_total": state.setup.bid_total,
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


def standing(stored: models.Standing) -> Data:
    about = {"kind": stored.kind, "text": origin(stored), "since": stored.created_at, "first_day": stored.first_day}
    return {**answer(stored.split), "origin": about}


def result(state: HouseState) -> Data:
    found = {
        "status": state.status,
        "round": state.round.number,
        "proposal_open": state.open_proposal is not None,
        "standing": state.standing and standing(state.standing),
        **history_page(state),
    }
    if state.result:
        return {**found, **standing(state.result), "choice": _choice(state)}
    if state.status == Status.INFEASIBLE:
        return {**found, "kind": state.round.obstacle, "reason": state.obstacle}
    can_retry = state.status == Status.FAILED or state.slow
    return {**found, "missing": [member.name for member in state.missing], "can_retry": can_retry}


def history_page(state: HouseState, before: int | None = None) -> Data:
    page = history(state, state.result, before=before)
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


def proposal_state(state: HouseState, proposal: models.Proposal) -> Data:
    proposed, people = proposal.split.setup, len(voters(state, proposal))
    acceptances = None
    if proposal.status == Decision.OPEN:
        acceptances = proposal.votes.count()
    elif proposal.status == Decision.ACCEPTED:
        imposed = state.house.events.filter(kind=Imposed.code, figures__proposal=proposal.pk).first()
        acceptances = imposed.figures["acceptances"] if imposed else people
    shown = proposal.kind in (Kind.NEW_RENT, *models.DATED) and not proposal.sealed
    return {
        "id": proposal.pk,
        "kind": proposal.kind,
        "status": proposal.status,
        "rent": proposed.currency.plain(proposed.rent),
        "proposer": proposal.proposer or None,
        "created_at": proposal.created_at,
        "acceptances": acceptances,
        "people": people,
        "new_shares": [share_answer(proposal.split, one) for one in range(len(proposed.people))] if shown else None,
        "imposable_from": proposal.imposable_from,
    }
