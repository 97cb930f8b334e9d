"""Which member each name of an export is."""

import re
from collections import Counter
from collections.abc import Collection, Mapping
from itertools import count

from rentsplit.problem.names import name_key

from ..state import HouseState
from .events import Imported

LEAVER = 0  # in place of a member's id: somebody who left before the house was set up here
_REMARK = re.compile(r"(?<=\S) \(\D+\)$")  # such as Splitwise's "(removed)"


def match(state: HouseState, names: Collection[str], chosen: Mapping[str, int]) -> dict[str, int]:
    """As chosen, or as in an earlier import, or by the same name, or by the only name that begins alike."""
    earlier: dict[str, int] = {}
    for figures in state.house.events.filter(kind=Imported.code).values_list("figures", flat=True):
        earlier |= {name: member for name, member in figures.get("matches", ()) if member in state.names}
    same = {name_key(name): member for member, name in state.names.items()}
    gone = set(state.house.members.exclude(ended_at=None).values_list("pk", flat=True))
    found = {}
    for name in names:
        known, plain = earlier.get(name) or same.get(name_key(name)), same.get(name_key(_REMARK.sub("", name)))
        former = next((member for member in (known, plain) if member in gone), LEAVER)
        if name in chosen:
            found[name] = chosen[name] or former
        elif known or former:
            found[name] = known or former
    free = {member: name for member, name in state.names.items() if member not in found.values()}
    pairs = [
        (name, member)
        for name in names
        if name not in found and not _REMARK.search(name)
        for member, ours in free.items()
        if _begin_alike(name, ours)
    ]
    uses = Counter(one for pair in pairs for one in pair)
    found |= {name: member for name, member in pairs if uses[name] == uses[member] == 1}
    return {name: found[name] for name in names if name in found}


def leavers_name(name: str, taken: Collection[str]) -> str:
    plain, keys = _REMARK.sub("", name), set(map(name_key, taken))
    tries = (f"{plain} {number}" if number > 1 else plain for number in count(1))
    return next(one for one in tries if name_key(one) not in keys)


def _begin_alike(theirs: str, ours: str) -> bool:
    """Like ``Ana`` or ``Ana L.`` and ``Ana Lopez``, but not ``Ana`` and ``Anabel``."""
    (first, *rest), (other, *more) = ([name_key(word).rstrip(".") for word in one.split()] for one in (theirs, ours))
    return first == other and all(a == b or a[:1] == b or a == b[:1] for a, b in zip(rest, more, strict=False))
