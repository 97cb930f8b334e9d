"""A link for a further device, and new links in place of those that too many have."""

from collections.abc import Iterator
from contextlib import contextmanager

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from ...errors import Gone
from ...models import NO_ADDRESS, Code, Ending, Happening, Holder, House, Member, SpareLink, held_by
from ...recording import record
from ...selectors import HouseState
from ...tokens import code_digest, code_from, digest, new_token, token_from, well_formed
from ..locking import locked, locked_as
from .endings import bury, end_links


@contextmanager
def locked_for(holder: Holder, *, ended_too: bool = False) -> Iterator[HouseState]:
    """As `locked`, for a holder whose link is still good."""
    with locked_as(holder, ended_too=ended_too) if isinstance(holder, Member) else locked(holder) as state:
        if isinstance(holder, House) and state.house.organiser_digest != holder.organiser_digest:
            raise Gone
        yield state


def make_code(holder: Holder, token: str) -> str:
    """A code that lets one more device in. It ends the one that was shown before."""
    salt = new_token()
    code = code_from(token, salt)
    with locked_for(holder, ended_too=True):
        Code.objects.filter(**held_by(holder)).exclude(salt="").delete()
        expires_at = timezone.now() + Code.SHOWN_FOR
        Code.objects.create(**held_by(holder), digest=code_digest(code), salt=salt, expires_at=expires_at)
    return code


def use_code(code: str, attempt: str = "") -> tuple[Holder, str]:
    """Whose code it is, and a token of theirs that is known at this moment only. `attempt` is as for `claim_name`."""
    token = token_from(f"{attempt} {code_digest(code)}") if well_formed(attempt) else new_token()
    usable = Code.objects.filter(digest=code_digest(code), expires_at__gt=timezone.now())
    if row := usable.select_related("house").first():
        with locked(row.house):
            if usable.delete()[0]:
                SpareLink.objects.create(**held_by(row.holder), digest=digest(token))
    if (spare := SpareLink.objects.filter(digest=digest(token)).first()) is None:
        raise BadInput.at("code", _("That code is mistyped, used or too old. Check it, or get a new one."))
    return spare.holder, token


def successor(token: str, attempt: str) -> str:
    """The token that `replace_link` gives for this `attempt`."""
    return token_from(f"after {token} {attempt}") if well_formed(attempt) else new_token()


def replace_link(holder: Holder, token: str, attempt: str = "") -> str:
    """End all the holder's links, and give a new one. Bids stay. The address goes: an intruder may have set it."""
    new = successor(token, attempt)
    with locked_for(holder, ended_too=True) as state:
        end_links(holder, Ending.REPLACED)
        if isinstance(holder, Member):
            Member.objects.filter(pk=holder.pk).update(token_digest=digest(new), **NO_ADDRESS)
            record(state.house, Happening.LINK_REPLACED, name=holder.name)
        else:
            House.objects.filter(pk=holder.pk).update(organiser_digest=digest(new), **NO_ADDRESS)
            record(state.house, Happening.MANAGE_LINK_REPLACED)
    return new


def replace_shared_links(house: House, *, result_too: bool) -> House:
    """The join link, or both: the join page leads to the result, so a new result link alone would shut nobody out."""
    with locked_for(house) as state:
        bury([digest(state.house.join_token)], Ending.SHARED_REPLACED, house.pk)
        House.objects.filter(pk=house.pk).update(join_token=new_token())
        if result_too:
            bury([digest(state.house.public_id)], Ending.SHARED_REPLACED, house.pk, was_id=True)
            House.objects.filter(pk=house.pk).update(public_id=new_token())
        record(state.house, Happening.SHARED_LINKS_REPLACED if result_too else Happening.JOIN_LINK_REPLACED)
        return state.fresh().house
