"""Taking over another program's expenses and payments, each with its exact parts."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from typing import NamedTuple

from django.utils import timezone
from django.utils.translation import gettext as _
from django.utils.translation import ngettext

from rentsplit.formats.imports import Export, Record
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput
from rentsplit.problem.names import listed, name_key

from ..access.roles import as_member, name_of
from ..events.recording import record
from ..locking import locked_as
from ..models import Divided, Entry, Owner, Posting
from ..state import HouseState
from ..tokens import digest
from .balances import balances
from .entries import check_room_for, note_edit
from .events import EntryRemoved, Imported
from .matching import LEAVER, leavers_name, match
from .postings import post

# An entry's key is three digests: of the group that it came from, of what it was, and of whose it is. The second finds
# the group again in a later export, whatever was done to the names; the third tells that the entry is still the same.
_GROUP, _WHAT, _WHOSE = 12, 24, 28
_BATCH = 500


class Matched(NamedTuple):
    """A record in members' ids."""

    record: Record
    payer: int
    nets: Counter[int]


@dataclass(frozen=True)
class Plan:
    """What importing an export would do. Until every name is matched, it has only the names."""

    export: Export
    matches: dict[str, int]  # a leaver who is yet to be added has an id below 0
    names: dict[int, str]  # of the members, and of those leavers
    new: dict[str, Matched]  # by key
    known: int  # records that were imported before, also if they were removed since
    missing: list[int]  # entries from an earlier export of this group, which this one lacks or has otherwise

    @property
    def unmatched(self) -> list[str]:
        return [name for name in self.export.balances if name not in self.matches]


def plan_import(state: HouseState, export: Export, chosen: Mapping[str, int]) -> Plan:
    """`chosen` gives some of the export's names a member's id, or `LEAVER`."""
    state.require_standing()
    matches, names = match(state, export.balances, chosen), dict(state.names)
    for number, name in enumerate([name for name, member in matches.items() if member == LEAVER], 1):
        matches[name], names[-number] = -number, leavers_name(name, names.values())
    if len(matches) < len(export.balances):
        return Plan(export, matches, names, {}, 0, [])
    keyed = dict(_keyed(export.records, matches))
    stored = state.house.entries.filter(imported=True).exclude(key="").values_list("key", "pk", "removed")
    whats = {key[:_WHAT] for key in keyed}
    groups = Counter(key[:_GROUP] for key, _pk, _removed in stored if key[_GROUP:-_WHOSE] in whats)
    group = max(groups, key=groups.__getitem__, default=digest(ascii(list(keyed)))[:_GROUP])
    here = {key[_GROUP:]: None if removed else pk for key, pk, removed in stored if key.startswith(group)}
    new = {group + key: one for key, one in keyed.items() if key not in here}
    missing = [pk for key, pk in here.items() if pk and key not in keyed]
    return Plan(export, matches, names, new, len(keyed) - len(new), missing)


def balances_after(state: HouseState, plan: Plan, *, remove_missing: bool) -> tuple[date, dict[int, int]]:
    """As the Money tab would show them, and for which day that is."""
    now = balances(state)
    after = Counter(now.amounts | dict.fromkeys(set(plan.matches.values()).difference(now.amounts), 0))
    for one in plan.new.values():
        if one.record.day <= now.day:
            after.update(one.nets)
    for some in _batches(plan.missing if remove_missing else []):
        for member, amount in Posting.objects.filter(entry__in=some, day__lte=now.day).values_list("member", "amount"):
            after[member] -= amount
    return now.day, {member: after[member] for member in plan.names if member in after}


def import_export(by: Owner, export: Export, chosen: Mapping[str, int], remove_missing: bool | None = None) -> Plan:
    """For the organiser. It stores everything or nothing, and gives what it did."""
    with locked_as(by, ended_too=True) as state:
        plan, house = plan_import(state, export, chosen), state.house
        _check(state, plan, remove_missing)
        if not plan.new and not (plan.missing and remove_missing):
            return plan
        leavers = [(number, name) for number, name in plan.names.items() if number < 0]
        if ids := {number: house.members.create(name=name, ended_at=timezone.now()).pk for number, name in leavers}:
            plan = plan_import(state.fresh(), export, {name: ids.get(pk, pk) for name, pk in plan.matches.items()})
        removed = plan.missing if remove_missing else []
        _remove(by, removed)
        entries = [_entry(state, by, key, one) for key, one in plan.new.items()]
        Entry.objects.bulk_create(entries, _BATCH)
        post((entry, {member: int(part) for member, part in entry.weights}) for entry in entries)
        matches = [*map(list, plan.matches.items())]
        record(house, Imported(by=name_of(by), count=len(entries), removed=len(removed), matches=matches))
        return plan


def _keyed(records: Sequence[Record], matches: Mapping[str, int]) -> Iterator[tuple[str, Matched]]:
    seen: Counter[str] = Counter()
    for one in records:
        nets: Counter[int] = Counter()
        for name, net in one.nets.items():
            nets[matches[name]] += net
        if one.payment and not any(nets.values()):  # between two who are one member here
            continue
        what = digest(ascii((one.day.isoformat(), name_key(one.name), one.cost)))[:_WHAT]
        whose = ascii(sorted(nets.items()))
        seen[what + whose] += 1  # two coffees on one day are two entries
        yield what + digest(f"{whose} {seen[what + whose]}")[:_WHOSE], Matched(one, matches[one.payer], nets)


def _check(state: HouseState, plan: Plan, remove_missing: bool | None) -> None:
    if plan.unmatched:
        message = _("Nobody is matched to %(names)s. For each, choose a member, or add them as a former housemate.")
        raise BadInput.at("matches", message % {"names": listed(plan.unmatched)})
    leavers = len(plan.names) - len(state.names)
    if leavers and leavers + state.house.members.exclude(ended_at=None).count() > limits.HOUSE_PEOPLE:
        message = _("A house keeps up to %(most)d former housemates. Match some of these names to members.")
        raise BadInput.at("matches", message % {"most": limits.HOUSE_PEOPLE})
    if plan.new and plan.missing and remove_missing is None:
        message = ngettext(
            "%(count)d entry of an earlier import is changed or gone in this export. Say whether to remove it.",
            "%(count)d entries of an earlier import are changed or gone in this export. Say whether to remove them.",
            len(plan.missing),
        )
        raise BadInput.at("remove_missing", message % {"count": len(plan.missing)})
    check_room_for(state.house, len(plan.new))


def _entry(state: HouseState, by: Owner, key: str, matched: Matched) -> Entry:
    one, payer, nets = matched
    amount = nets[payer] if one.payment else one.cost
    parts = {member: amount * (member == payer) - nets[member] for member in sorted({payer, *nets})}
    return Entry(
        house=state.house,
        name="" if one.payment else one.name or _("Expense"),
        amount=amount,
        payer_id=payer,
        payee_id=min(nets, key=nets.__getitem__) if one.payment else None,
        day=one.day,
        divided=Divided.AMOUNT,
        weights=[[member, str(part)] for member, part in parts.items() if part],
        maker=as_member(by),
        imported=True,
        key=key,
    )


def _remove(by: Owner, ids: Sequence[int]) -> None:
    """Each can be put back. It gives up its key, so that a later export may bring it again."""
    for some in _batches(ids):
        for entry in Entry.objects.filter(pk__in=some):
            note_edit(entry, by, EntryRemoved)
            entry.removed, entry.key = True, ""
            entry.save(update_fields=["edits", "revision", "removed", "key"])
        Posting.objects.filter(entry__in=some).delete()


def _batches(ids: Sequence[int]) -> Iterator[Sequence[int]]:
    return (ids[start : start + _BATCH] for start in range(0, len(ids), _BATCH))
