"""What the set-up form asks before it saves a set-up that is valid as it stands."""

from django.utils.translation import gettext as _

from rentsplit.houses.state import HouseState
from rentsplit.problem.names import name_key
from rentsplit.problem.types import Setup
from rentsplit.responses.locale import field_text, money
from rentsplit.wording.rules import minimums_left_over

from ..forms.fields import Field
from .form import SetupForm
from .remarks import floor_remark, remarks, usual_common_part


def new_remarks(form: SetupForm, setup: Setup, stored: Setup | None) -> list[tuple[str, str]]:
    """Those that neither this form nor the stored house has drawn, by field id. Suggestions are filled in."""
    seen = {*form.text("remarked").split(), *(remarks(stored) if stored else ())}
    found = {field: sentence for field, sentence in remarks(setup).items() if field not in seen}
    if "common_rent" in found and form.text("common_rent"):  # a typed 0 is meant
        del found["common_rent"]
    elif "common_rent" in found:
        form.typed["common_rent"] = field_text(usual_common_part(setup), setup.currency)
        found["common_rent"] += " " + _("It is filled in below; type 0 for none.")
    if "floor" not in seen and (stored is None or stored.balanced) and form.suggest_floor(setup):
        found["floor"] = floor_remark(money(form.peek("floor") or 0, setup.currency))
    if "rule" not in seen and (remark := minimums_left_over(stored, setup)):
        found["rule"] = remark
    form.typed["remarked"] = " ".join([*form.text("remarked").split(), *found])
    return [(Field(field).id, sentence) for field, sentence in found.items()]


def clear_minimums(form: SetupForm) -> None:
    form.typed |= {row["min_rent"].name: "" for row in form.rows("rooms")}


def ask_for_foregone_rents(form: SetupForm, setup: Setup, stored: Setup | None) -> None:
    """Bids cannot price a room that only one person can end up in: the others' cost nothing to inflate."""
    if setup.stays_put or (stored and stored.foregone == setup.foregone):
        return
    pairs = [(room, person) for room, person in setup.foregone if not setup.people[person].keeps]
    if len(pairs) == len(setup.seekers):
        pairs = pairs[:-1]  # the last pays what is left
    rooms, people = form.filled("rooms"), form.people()
    for room, person in pairs:
        form.typed |= {"with_kept": "on", people[person]["room"].name: rooms[room].key}
        message = _(
            "Only %(name)s can end up in %(room)s, so bids cannot set its rent. Agree on one, and type it here."
        )
        names = {"name": setup.people[person].name, "room": setup.rooms[room].name}
        form.complain(people[person]["rent"].name, message % names)


def former_names(form: SetupForm, state: HouseState) -> dict[str, str]:
    """The stored name of each row that was typed over, by its key, where there is a link or a bid to inherit."""
    past = state.standing is not None or state.round.number > 1
    holding = {member.pk for member in state.members if past or member.claimed or member.pk in state.bidders}
    at_stake = {str(one.id): one.name for one in state.setup.people if one.id in holding and not one.vacant}
    typed_over = [row for row in form.people() if row.text("id") in at_stake and row.text("name")]
    return {
        row.key: at_stake[row.text("id")]
        for row in typed_over
        if name_key(row.text("name")[:2000]) != name_key(at_stake[row.text("id")])
    }


def ask_who_is_who(form: SetupForm, state: HouseState) -> SetupForm:
    """Complains of each name that was typed over with no answer. Gives a form in which others are new people."""
    answered = SetupForm(form.typed)
    former = former_names(form, state)
    for row in form.people():
        if row.key in former and row.text("same") == "no":
            answered.typed[row["id"].name] = ""
        elif row.key in former and row.text("same") != "yes":
            message = _("Is %(new)s the same person as %(old)s? Choose below.")
            form.complain(row["same"].name, message % {"new": row.text("name"), "old": former[row.key]})
    answered.errors = form.errors
    return answered
