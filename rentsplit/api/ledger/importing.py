"""Importing another program's export."""

from collections.abc import Mapping
from typing import Any

from django.utils.translation import gettext as _
from rest_framework.response import Response

from rentsplit.formats.imports import Export, read_export
from rentsplit.houses.ledger.balances import balances
from rentsplit.houses.ledger.importing import balances_after, import_export, plan_import
from rentsplit.houses.ledger.matching import LEAVER
from rentsplit.houses.state import HouseState
from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.fields import OPTIONAL, Flag, Input, Items, Name, Text
from rentsplit.problem.names import name_key

from ..callers import AsOrganiser
from ..routes import Data, operation, show
from ..serializers.fields import Shape, amount, flag, list_of, nested, number, one_of, text
from ..timeline.serializers import PersonsAmount
from .entries import NOT_YET, TAG, MoneyRoute


class MatchInput(Input):
    """Who one name of an export is."""

    name = Name(help_text="As the export has it.")
    person = Text(max_length=limits.NAME_LENGTH, help_text="A member. Several names may be one member.")


class ImportInput(Input):
    """An export, and who its people are. A name that is a member's, or the only one to begin alike, matches itself."""

    text = Text(help_text="Splitwise's CSV, or spliit's JSON as a string.")
    matches = Items(MatchInput(), max_length=limits.HOUSE_PEOPLE, **OPTIONAL)
    leavers = Items(Name(), max_length=limits.HOUSE_PEOPLE, help_text="Names to add as former housemates.", **OPTIONAL)
    remove_missing = Flag(help_text="Whether to remove the `missing`. Needed if there are new ones too.", **OPTIONAL)
    preview = Flag(help_text="Store nothing, and answer 200 even if names are unmatched. Default: false.", **OPTIONAL)


class ImportedName(Shape):
    """One person of an export."""

    name = text()
    amount = amount("Their balance there, positive if they are owed.")
    person = text("The member; null if nobody is matched.", allow_null=True)
    leaver = flag("They are, or would be, added as a former housemate.")


class ImportedBalance(PersonsAmount):
    """Positive for somebody who is owed."""


class Import(Shape):
    """What an import did, or would do. While a name is unmatched, the counts are 0 and there are no `balances`."""

    program = one_of(["Splitwise", "spliit"])
    names = nested(ImportedName, many=True)
    added = number("Expenses and payments.")
    known = number("Those that were imported before.")
    missing = number("Entries from an earlier export of this group that are changed or gone in this one.")
    balances = nested(ImportedBalance, "The house's afterwards, a week ahead.", many=True)
    notes = list_of(text(), "What was left out, or could not be checked.")


class Imports(MoneyRoute):
    @operation(
        TAG,
        "import_export",
        {201: Import, 200: Import},
        body=ImportInput,
        counts="check",
        conflicts=f"{NOT_YET} `too_many_entries`.",
    )
    def post(self, caller: AsOrganiser, values: Data) -> Response:
        """Import from Splitwise or spliit.

        The export's balances are kept exactly. What was imported before is not added again.
        """
        state = caller.state
        export = read_export(values["text"], state.currency)
        chosen, remove, preview = _chosen(state, export, values), values.get("remove_missing"), values.get("preview")
        ours = {0, *state.names}
        if preview:
            plan = plan_import(state, export, chosen)
            after = {} if plan.unmatched else balances_after(state, plan, remove_missing=bool(remove))[1]
        else:
            plan = import_export(caller.owner, export, chosen, remove)
            after = balances(state.fresh()).amounts
        matched = [(name, amount, plan.matches.get(name, 0)) for name, amount in export.balances.items()]
        answer = {
            "program": export.program,
            "names": [
                {"name": name, "amount": amount, "person": plan.names.get(pk), "leaver": pk not in ours}
                for name, amount, pk in matched
            ],
            "added": len(plan.new),
            "known": plan.known,
            "missing": len(plan.missing),
            "balances": [{"person": plan.names[member], "amount": amount} for member, amount in after.items()],
            "notes": export.notes,
        }
        return show(Import, answer, state.currency, 200 if preview else 201)


def _chosen(state: HouseState, export: Export, values: Mapping[str, Any]) -> dict[str, int]:
    given = [(f"leavers.{at}", name, LEAVER) for at, name in enumerate(values.get("leavers", ()))]
    given += [
        (f"matches.{at}.name", one["name"], state.member_called(one["person"], f"matches.{at}.person"))
        for at, one in enumerate(values.get("matches", ()))
    ]
    free, chosen = {name_key(name): name for name in export.balances}, {}
    for field, name, member in given:
        if name_key(name) not in free:
            message = _("“%(name)s” has no part in this export, or is given twice. Leave it out.")
            raise BadInput.at(field, message % {"name": quote(name)})
        chosen[free.pop(name_key(name))] = member
    return chosen
