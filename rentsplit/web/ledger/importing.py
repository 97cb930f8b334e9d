"""The page that imports another program's export: first the file, then its names and the balances that result."""

from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.formats.imports import FIELD, Export, read_export, too_large
from rentsplit.houses.ledger.importing import Plan, balances_after, import_export, plan_import
from rentsplit.houses.ledger.matching import LEAVER
from rentsplit.houses.state import HouseState
from rentsplit.houses.tokens import digest
from rentsplit.problem.errors import BadInput

from .. import language
from ..counting import counted
from ..forms import kept
from ..forms.fields import Form
from ..forms.uploads import file_of, take_file
from ..visitors import BOTH, AsOwner, done, for_organiser


@for_organiser(BOTH)
@counted("check", BOTH)
@language.keeps_its_own
def page(request: HttpRequest, visitor: AsOwner) -> HttpResponse:
    state, form = visitor.state, Form({})
    sent = kept.recall(request, form)
    state.require_standing()
    if request.method == "POST":
        return _take(request, visitor, sent)
    context = visitor.context | {"form": form}
    if sent and "file" not in form.errors and (export := _export(form, state)):
        context |= _review(state, form, plan_import(state, export, _chosen(form, state, export)))
    return kept.page(request, "ledger/import.html", context, sent)


def _take(request: HttpRequest, visitor: AsOwner, before: kept.Kept | None) -> HttpResponse:
    state, form, step = visitor.state, Form(request.POST), request.POST.get("do")
    take_file(form, request.FILES.get("file"), before if step or language.FIELD in form.typed else None, too_large())
    if step and (export := _export(form, state)):
        chosen = _chosen(form, state, export)
        plan = plan_import(state, export, chosen)
        for at, name in enumerate(export.balances):
            if name not in plan.matches:
                form.complain(f"matches.{at}", _("Choose who %(name)s is.") % {"name": name})
        if step == "import" and not form.errors:
            # Nothing is stored but what was shown. After a double tap nothing is left to store.
            if (plan.new or _removing(form)) and form.text("shown") != _review(state, form, plan)["shown"]:
                messages.info(request, _("That changes the balances. Look at them again before you import."))
            else:
                with form.refusing(moment="matches"):
                    added = len(import_export(visitor.owner, export, chosen, _removing(form)).new)
                    return done(request, visitor, _imported(added), "money")
    return kept.keep(request, form, house=state.house)


def _imported(count: int) -> str:
    if not count:
        return _("Everything in this export is imported.")
    return ngettext("Imported %(count)d entry.", "Imported %(count)d entries.", count) % {"count": count}


def _export(form: Form, state: HouseState) -> Export | None:
    if (raw := file_of(form)) is None:
        form.errors["file"] = [_("Choose the file that you exported.")]
        return None
    try:
        return read_export(raw, state.currency)
    except BadInput as error:
        form.errors["file"] = error.errors[FIELD]
        return None


def _chosen(form: Form, state: HouseState, export: Export) -> dict[str, int]:
    picked = {name: form.number(f"matches.{at}") for at, name in enumerate(export.balances)}
    return {name: pk for name, pk in picked.items() if pk is not None and (pk == LEAVER or pk in state.names)}


def _removing(form: Form) -> bool:
    return form.text("remove_missing") == "yes"


def _review(state: HouseState, form: Form, plan: Plan) -> dict[str, Any]:
    for at, name in enumerate(plan.export.balances):
        form.typed[f"matches.{at}"] = str(max(plan.matches[name], LEAVER)) if name in plan.matches else ""
    if plan.unmatched:
        return {"plan": plan}
    if plan.missing:  # an older export, which brings nothing, is no reason to remove what came after it
        form.typed.setdefault("remove_missing", "yes" if plan.new else "no")
    day, after = balances_after(state, plan, remove_missing=_removing(form))
    theirs = dict.fromkeys(after, 0)
    for name, amount in plan.export.balances.items():
        theirs[plan.matches[name]] += amount
    return {
        "plan": plan,
        "after": after,
        "as_exported": after == theirs,
        "later": day if any(one.record.day > day for one in plan.new.values()) else None,
        "shown": digest(ascii((plan.matches, after))),
    }
