"""Getting in on a device that does not know one yet: the gate, a code, a PIN, and mail."""

import re
from urllib.parse import urlencode

from django.conf import settings
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.access.addresses import mail_way_back
from rentsplit.houses.access.devices import note_link_kept, use_code
from rentsplit.houses.access.owners import code_owner, members_by_tokens
from rentsplit.houses.access.pins import open_with_pin
from rentsplit.houses.models import Member
from rentsplit.houses.tokens import new_token
from rentsplit.infra import throttle
from rentsplit.problem.errors import BadInput

from .. import memory
from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, WRITE, AsMember, Visitor, allow, done, for_joiner, for_member
from .phone import begin_turn, held_link


@for_member(WRITE, between=True)
def enter(request: HttpRequest, me: AsMember) -> HttpResponse:
    """Past the gate. The cookie is set as for any form that a housemate sends."""
    if me.token not in memory.remembered(request, memory.MEMBER):
        note_link_kept(me.member)
    path = request.POST.get("path", "")
    return HttpResponseRedirect(path if re.fullmatch(rf"{re.escape(me.url)}([a-z0-9-]+/)*", path) else me.url)


@allow(BOTH)
def code(request: HttpRequest, secret: str = "") -> HttpResponse:
    """A GET does not even look the code up, so a scanner's or a mail program's preview cannot use it or try it."""
    if request.method == "POST":
        return _with_code(request, Form(request.POST))
    beside = request.GET.getlist("beside")
    held = members_by_tokens(memory.remembered(request, memory.MEMBER)).values() if beside else ()
    others = {member.pk: member for member in held if str(member.pk) in beside}.values()
    context = {"scanned": secret, "others": list(others), "attempt": new_token()}
    return kept.form_page(request, "access/enter_code.html", context, Form({"code": secret}))


@for_joiner(BOTH)
def pin(request: HttpRequest, visitor: Visitor, member_id: int) -> HttpResponse:
    """With ``?turn`` it begins a turn on a shared phone."""
    member = get_object_or_404(visitor.state.house.members, pk=member_id)
    others, in_turn = memory.others_beside(request, member), "turn" in request.GET
    if in_turn and held_link(request, visitor.state):
        return HttpResponseRedirect(visitor.to("phone"))
    if not member.pin:
        return HttpResponseRedirect(f"{visitor.to('back')}?as={member.pk}")
    if request.method != "POST":
        context = visitor.context | {"member": member, "others": others, "in_turn": in_turn}
        return kept.form_page(request, "access/pin.html", context, Form({}))
    throttle.spend(request, "code")
    try:
        token = open_with_pin(member, request.POST.get("pin", ""))
    except BadInput as error:
        return kept.refuse_secret(request, error)
    if in_turn:
        return begin_turn(request, visitor, token, "?stay")
    return memory.open_link(request, memory.MEMBER, token)


@for_joiner(BOTH)
def way_back(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    house = visitor.state.house
    if request.method != "POST":
        asked = request.GET.get("as")
        member = next((member for member in visitor.state.members_and_leaving if str(member.pk) == asked), None)
        if member and not member.claimed:  # the name has been freed since
            return HttpResponseRedirect(visitor.url)
        context = visitor.context | {"member": member, "with_pin": house.members.exclude(pin="")}
        return kept.form_page(request, "access/way_back.html", context, Form({}))
    form = Form(request.POST)
    if form.text("do") != "mail" and (form.text("code") or not form.text("email")):  # Enter presses the first button
        return _with_code(request, form)
    if not settings.MAIL_ENABLED:
        raise Http404
    throttle.spend(request, "mail")
    with form.refusing():
        mail_way_back(house, form.text("email"))
        said = _("If that address was saved here, we will try to mail it. If nothing comes, use a code.")
        return done(request, visitor, said, "back")
    return kept.keep(request, form, house=house)


def _with_code(request: HttpRequest, form: Form) -> HttpResponse:
    throttle.spend(request, "code")  # before looking, or the limit would let the right guess through
    whose = code_owner(typed := form.text("code"))
    if isinstance(whose, Member) and "second" not in form.typed and (others := memory.others_beside(request, whose)):
        query = urlencode({"beside": [other.pk for other in others]}, doseq=True)
        return HttpResponseRedirect(f"{links.code(''.join(filter(str.isalnum, typed)))}?{query}")
    try:
        owner, token = use_code(typed, form.text("attempt"))
    except BadInput as error:
        return kept.refuse_secret(request, error)
    return memory.open_link(request, memory.MEMBER if isinstance(owner, Member) else memory.ORGANISER, token)
