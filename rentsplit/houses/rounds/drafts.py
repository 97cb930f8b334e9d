"""Keeping a bid in the making."""

from rentsplit.problem import drafts

from ..locking import locked_as
from ..models import Draft, Member
from .bidding import ballot_for


def keep_draft(member: Member, draft: drafts.Draft) -> None:
    with locked_as(member) as state:
        ballot_for(state, member)
        values = {**vars(draft), "currency": state.currency.code}
        if not Draft.objects.filter(member=member).update(**values):
            Draft.objects.create(member=member, **values)


def discard_draft(member: Member) -> None:
    with locked_as(member):
        Draft.objects.filter(member=member).delete()
