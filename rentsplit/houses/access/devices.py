"""A link for a further device, an invitation, and new links in place of those that too many have."""

from django.utils import timezone
from django.utils.translation import gettext as _

from rentsplit.problem.errors import BadInput

from ..events.recording import record
from ..locking import locked, locked_as
from ..models import NO_ADDRESS, Code, Ending, House, Member, Owner, SpareLink, owned_by
from ..tokens import code_digest, code_from, digest, new_token, no_link, token_from, well_formed
from .endings import bury, end_links
from .events import JoinLinkReplaced, LinkReplaced, ManageLinkReplaced, SharedLinksReplaced


def make_code(owner: Owner, token: str) -> str:
    """A code that lets one more device in. It ends the one that was shown before."""
    salt = new_token()
    code = code_from(token, salt)
    with locked_as(owner, ended_too=True):
        Code.objects.filter(**owned_by(owner)).exclude(salt="").delete()
        expires_at = timezone.now() + Code.SHOWN_FOR
        Code.objects.create(**owned_by(owner), digest=code_digest(code), salt=salt, expires_at=expires_at)
    return code


def use_code(code: str, attempt: str = "") -> tuple[Owner, str]:
    """Whose code it is, and a token of theirs that is known at this moment only. `attempt` is as for `claim_name`."""
    token = token_from(f"{attempt} {code_digest(code)}") if well_formed(attempt) else new_token()
    usable = Code.objects.filter(digest=code_digest(code), expires_at__gt=timezone.now())
    if row := usable.select_related("house").first():
        with locked(row.house):
            if usable.delete()[0]:
                SpareLink.objects.create(**owned_by(row.owner), digest=digest(token))
    if (spare := SpareLink.objects.filter(digest=digest(token)).first()) is None:
        raise BadInput.at("code", _("That code is mistyped, used or too old. Check it, or get a new one."))
    return spare.owner, token


def invite(member: Member) -> str:
    """With the house locked. The secret is known at this moment only. The join link no longer offers the name."""
    secret = new_token()
    bury([member.invitation], Ending.INVITED_AGAIN, member.house_id)
    member.invitation = digest(secret)
    member.save(update_fields=["invitation"])
    return secret


def note_link_kept(member: Member) -> None:
    if not member.link_kept:
        Member.objects.filter(pk=member.pk, token_digest=member.token_digest).update(link_kept=True)


def successor(token: str, attempt: str) -> str:
    """The token that `replace_link` gives for this `attempt`."""
    return token_from(f"after {token} {attempt}") if well_formed(attempt) else new_token()


def replace_link(owner: Owner, token: str, attempt: str = "") -> str:
    """End all the owner's links, and give a new one. Bids stay. The address goes: an intruder may have set it."""
    new = successor(token, attempt)
    with locked_as(owner, ended_too=True) as state:
        end_links(owner, Ending.REPLACED)
        if isinstance(owner, Member):
            Member.objects.filter(pk=owner.pk).update(token_digest=digest(new), **NO_ADDRESS)
            record(state.house, LinkReplaced(name=owner.name))
            if state.house.organiser_id == owner.pk:  # the same device may have had both
                end_links(state.house, Ending.REPLACED)
                House.objects.filter(pk=state.house.pk).update(organiser_digest=no_link(), **NO_ADDRESS)
        else:
            House.objects.filter(pk=owner.pk).update(organiser_digest=digest(new), **NO_ADDRESS)
            record(state.house, ManageLinkReplaced())
    return new


def replace_shared_links(house: House, *, result_too: bool) -> House:
    """The join link, or both: the join page leads to the result, so a new result link alone would shut nobody out."""
    with locked_as(house) as state:
        bury([digest(state.house.join_token)], Ending.SHARED_REPLACED, house.pk)
        House.objects.filter(pk=house.pk).update(join_token=new_token())
        if result_too:
            bury([digest(state.house.public_id)], Ending.SHARED_REPLACED, house.pk, was_id=True)
            House.objects.filter(pk=house.pk).update(public_id=new_token())
        record(state.house, SharedLinksReplaced() if result_too else JoinLinkReplaced())
        return state.fresh().house
