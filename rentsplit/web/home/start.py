"""The optional step after agreeing: the first day, the deposit, and who pays the landlord."""

from django.db import transaction
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.utils.translation import gettext as _

from rentsplit.houses.setup.editing import edit_house
from rentsplit.houses.timeline.changes import make_change
from rentsplit.problem.errors import BadInput
from rentsplit.tenancy.periods import next_due

from ..counting import counted
from ..forms import kept
from ..timeline.forms import TermsForm
from ..visitors import BOTH, AsOwner, done, for_organiser
from .context import reader_context


@for_organiser(BOTH)
@counted("check")
def start(request: HttpRequest, organiser: AsOwner) -> HttpResponse:
    state = organiser.state
    state.require_standing()
    if state.setup.first_day or not state.setup.rooms:
        return HttpResponseRedirect(organiser.url)
    terms = TermsForm.showing(state)
    if request.method != "POST":
        return kept.form_page(request, "home/start.html", reader_context(organiser), terms)
    asked = {name: request.POST.get(name, "") for name in ("first_day", "deposit", "person")}
    form = TermsForm(state.setup, terms.typed | asked)
    with form.refusing():
        setup = form.edited(state)
        if setup.first_day is None:
            raise BadInput.at("first_day", _("Give the first day that you pay rent for."))
        with transaction.atomic():
            edit_house(state.house, setup, restart=False, revision=state.house.revision)
            if payer := form.text("person"):  # never for a due day that has passed, which would make debts
                day = next_due(setup, state.house.today)
                make_change(organiser.owner, {"kind": "payer", "person": payer, "first_day": day})
        return done(request, organiser, _("Saved."))
    return kept.keep(request, form, house=state.house)
