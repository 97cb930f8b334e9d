"""The period, the dates, whom to pay, the bills and the deposit's sum."""

from datetime import date

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.setup.editing import edit_house
from rentsplit.houses.timeline.statements import altered_by_terms
from rentsplit.problem.errors import BadInput
from rentsplit.tenancy.schema import CHANGE_FIELDS

from ..counting import counted
from ..forms import kept
from ..visitors import BOTH, AsOrganiser, for_organiser
from .forms import TermsForm, iso


@for_organiser(BOTH)
@counted("check")
def terms(request: HttpRequest, organiser: AsOrganiser) -> HttpResponse:
    """With ``?then=KIND``, it goes on to that change, which needed a first day."""
    state, then = organiser.state, request.GET.get("then")
    if request.method != "POST":
        sent = kept.recall(request)
        form = sent.with_errors(TermsForm(state.setup, sent.typed)) if sent else TermsForm.showing(state.setup)
        context = {
            "organiser": organiser,
            "state": state,
            "form": form,
            "then": then,
        }
        if sent and (altered_text := sent.notes.get("alters_from")):
            context["alters_from"] = date.fromisoformat(altered_text)
        return kept.page(request, "timeline/terms.html", context, sent, 400 if form.errors else 200)
    form = TermsForm(state.setup, request.POST)
    try:
        setup = form.edited()
        if then and setup.first_day is None:
            raise BadInput.at("first_day", _("Give the first day that you paid rent for."))
        if (altered := altered_by_terms(state, state.setup, setup)) and form.text("do") != "confirm":
            return kept.keep(request, form, house=state.house, alters_from=iso(altered))
        edit_house(state.house, setup, restart=False)
    except BadInput as error:
        form.refuse(error)
        return kept.keep(request, form, house=state.house)
    messages.success(request, _("Saved."))
    return HttpResponseRedirect(organiser.to("change", then) if then in CHANGE_FIELDS else organiser.to("tenancy"))
