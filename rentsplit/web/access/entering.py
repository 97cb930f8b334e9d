"""Getting in on a device that does not know one yet: the gate, a code, and mail."""

import re

from django.conf import settings
from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.access import links
from rentsplit.houses.access.addresses import mail_way_back
from rentsplit.houses.access.devices import use_code
from rentsplit.houses.models import Member
from rentsplit.houses.tokens import new_token
from rentsplit.infra import throttle
from rentsplit.problem.errors import BadInput

from .. import memory
from ..forms import kept
from ..forms.fields import Form
from ..visitors import BOTH, WRITE, AsMember, Visitor, allow, for_joiner, for_member


@for_member(WRITE, between=True)
def enter(request: HttpRequest, me: AsMember) -> HttpResponse:
    """Past the gate. The cookie is set as for any form that a housemate sends."""
    path = request.POST.get("path", "")
    return HttpResponseRedirect(path if re.fullmatch(rf"{re.escape(me.url)}([a-z0-9-]+/)*", path) else me.url)


@allow(BOTH)
def code(request: HttpRequest, secret: str = "") -> HttpResponse:
    """A GET does not even look the code up, so a scanner's or a mail program's preview cannot use it or try it."""
    if request.method == "POST":
        return _with_code(request, Form(request.POST))
    return _page(request, "access/enter_code.html", {"scanned": secret}, {"code": secret})


@for_joiner(BOTH)
def way_back(request: HttpRequest, visitor: Visitor) -> HttpResponse:
    house = visitor.state.house
    if request.method != "POST":
        asked = request.GET.get("as")
        member = next((member for member in visitor.state.members_and_leaving if str(member.pk) == asked), None)
        if member and not member.claimed:  # the name has been freed since
            return HttpResponseRedirect(visitor.url)
        return _page(request, "access/way_back.html", {"state": visitor.state, "member": member}, {})
    form = Form(request.POST)
    if form.text("do") != "mail":
        return _with_code(request, form)
    if not settings.MAIL_ENABLED:
        raise Http404
    throttle.spend(request, "mail")
    try:
        mail_way_back(house, form.text("email"))
    except BadInput as error:
        form.errors = error.errors
        return kept.keep(request, form, house=house)
    said = _("If that address was saved here, we will try to mail it. If nothing comes, use a code.")
    messages.success(request, said)
    return HttpResponseRedirect(request.path)


def _page(request: HttpRequest, template: str, context: dict[str, object], fresh: dict[str, str]) -> HttpResponse:
    found = kept.recall(request)
    form = found.with_errors(Form(found.typed)) if found else Form(fresh)
    context = {**context, "form": form, "attempt": new_token()}
    return kept.page(request, template, context, found, status=400 if form.errors else 200)


def _with_code(request: HttpRequest, form: Form) -> HttpResponse:
    throttle.spend(request, "code")  # before looking, or the limit would let the right guess through
    try:
        owner, token = use_code(form.text("code"), form.text("attempt"))
    except BadInput as error:
        # A mistyped code is nearly a good one, so it is not stored.
        refused = Form({})
        refused.errors = error.errors
        return kept.keep(request, refused)
    if isinstance(owner, Member):
        return memory.remember(request, HttpResponseRedirect(links.personal(token)), memory.MEMBER, token)
    return memory.remember(request, HttpResponseRedirect(links.manage(token)), memory.ORGANISER, token)
