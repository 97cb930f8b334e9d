"""Answering what the members are asked."""

from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _

from rentsplit.houses.members import motions

from ..visitors import WRITE, AsOwner, done, for_owner


@for_owner(WRITE)
def answer(request: HttpRequest, visitor: AsOwner, motion: int) -> HttpResponse:
    order = request.POST.get("do")
    if order == "withdraw":
        motions.withdraw(visitor.owner, motion)
        return done(request, visitor, _("It is withdrawn."))
    if order != "yes":
        motions.answer(visitor.owner, motion, accept=False)
        return done(request, visitor, _("You refused, so nothing changes."))
    still_open = motions.answer(visitor.owner, motion, accept=True)
    return done(request, visitor, _("Your yes is noted.") if still_open else _("With your yes, it is done."))
