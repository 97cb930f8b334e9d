"""A split, its mediation and the closest miss, as lines of text."""

import textwrap
from collections.abc import Mapping, Sequence
from typing import Any

from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.formats.exports import part_columns
from rentsplit.problem.types import Bid
from rentsplit.splits.claims import nobody_would_swap, over_budget
from rentsplit.splits.solving import swap_for
from rentsplit.splits.split import Split
from rentsplit.tenancy.statements import whole_stay
from rentsplit.wording.mediation import Step

from .columns import align


def wrap(text: str, indent: str = "") -> list[str]:
    return textwrap.wrap(
        text, 79, initial_indent=indent, subsequent_indent=indent, break_long_words=False, break_on_hyphens=False
    )


def result(split: Split, bids: Sequence[Bid]) -> list[str]:
    setup = split.setup
    lines = [*shares(split, bids), ""]
    lines += empty(split)
    lines += wrap(wording.guarantee(split))
    lines += wrap(_("Rule: %(name)s (%(id)s).") % {"name": wording.rule_name(split.rule), "id": split.rule})
    for warning in wording.warnings(split, setup.currency.plain, bids):
        lines += ["", *wrap(warning)]
    if stay := whole_stay(split):
        heading = [_("Person"), _("Nights"), _("To pay (%(code)s)") % {"code": setup.currency.code}]
        rows = ([line.person.name, str(line.days), setup.currency.plain(line.total)] for line in stay.lines)
        lines += ["", *align([heading, None, *rows], words=1)]
    if swap := swap_for(split, bids):
        lines += [
            "",
            _("If people moved, nobody would swap:") if nobody_would_swap(swap) else _("If people moved:"),
            "",
            *shares(swap, bids),
        ]
    return lines


def open_rents(found: Mapping[str, Any]) -> list[str]:
    """From `answers.open_answer`: a row for each room that can be picked, with where the others then go."""
    rents = {row["room"]: row["rent"] for row in found["rents"]}
    others = [share["person"] for share in found["picks"][0]["shares"] if share["person"] != found["person"]]
    heading = [
        _("If %(name)s picks") % {"name": found["person"]},
        *others,
        _("Rent (%(code)s)") % {"code": found["currency"]},
    ]
    rows = [
        [
            pick["room"],
            *(share["room"] for share in pick["shares"] if share["person"] != found["person"]),
            rents[pick["room"]],
        ]
        for pick in found["picks"]
    ]
    notes = (line for note in (found["guarantee"], *found["warnings"]) for line in ("", *wrap(note)))
    return [*align([heading, None, *rows], words=len(others) + 1), *notes]


def by_size(found: Mapping[str, Any]) -> list[str]:
    """From `answers.size_answer`: each room's part, and what everyone pays if they have a room."""
    rent = _("Rent (%(code)s)") % {"code": found["currency"]}
    parts = [*([row["room"], row["rent"]] for row in found["rents"]), [_("Common part"), found["common_rent"]]]
    lines = align([[_("Room"), rent], None, *parts, None, [_("Total"), found["rent"]]], words=1)
    if "shares" in found:
        rows = ([share["person"], share["room"], share["rent"]] for share in found["shares"])
        lines += ["", *align([[_("Person"), _("Room"), rent], None, *rows], words=2)]
    return [*lines, "", *wrap(found["guarantee"])]


def shortlist(found: Mapping[str, Any]) -> list[str]:
    """From `answers.shortlist_answer`: the best flat, evened out, and then each flat by itself."""

    def table(shares: Sequence[Mapping[str, str]]) -> list[str]:
        evened = "personal_part" in shares[0]
        keys = ["person", "room", *["personal_part"] * evened, "rent"]
        rent = _("Rent (%(code)s)") % {"code": found["currency"]}
        heading = [_("Person"), _("Room"), *[_("Evening out")] * evened, rent]
        return align([heading, None, *([share[key] for key in keys] for share in shares)], words=2)

    lines = [_("The best flat is %(flat)s.") % {"flat": found["best"]}, "", *table(found["shares"])]
    for place, flat in enumerate(found["flats"][1:], 2):
        if flat["shares"]:
            lines += ["", f"{place}. {flat['name']}", "", *table(flat["shares"])]
        else:
            lines += ["", *wrap(_("%(flat)s does not work for everyone.") % {"flat": flat["name"]})]
    return lines + [line for warning in found["warnings"] for line in ("", *wrap(warning))]


def empty(split: Split) -> list[str]:
    rooms = split.setup.rooms
    names = [
        rooms[room].name
        if rooms[room].beds == 1
        else _("%(room)s (%(empty)d of %(beds)d beds)")
        % {"room": rooms[room].name, "empty": beds, "beds": rooms[room].beds}
        for room, beds in split.empty_beds.items()
    ]
    return wrap(_("Empty: %(rooms)s.") % {"rooms": wording.listed(names)}) if names else []


def shares(split: Split, bids: Sequence[Bid]) -> list[str]:
    """A row per person. Without rooms there is no rent: people pay or receive."""
    setup = split.setup
    plain, code = setup.currency.plain, {"code": setup.currency.code}
    rents = [share.rent for share in split.shares]
    rows = zip(setup.people, bids, split.shares, strict=True)
    worth = ["" if person.keeps or split.basis == "even" else plain(bid.worth(share)) for person, bid, share in rows]

    def summed(heading: str, amounts: Sequence[int]) -> list[str]:
        return [heading, *map(plain, amounts), plain(sum(amounts))]

    gets = _("Room") if setup.rooms else _("Gets")
    columns = [
        [_("Person"), *(person.name for person in setup.people), _("Total")],
        [gets, *(wording.bundle_name(setup, share) for share in split.shares), ""],
        [_("Bid"), *worth, ""],
    ]
    columns += [summed(heading, amounts) for heading, amounts in part_columns(split).items()]
    if setup.rooms:
        columns.append(summed(_("Rent (%(code)s)") % code, rents))
    else:
        for heading, sign in ((_("Pays (%(code)s)"), 1), (_("Receives (%(code)s)"), -1)):
            column = summed(heading % code, [max(sign * rent, 0) for rent in rents])
            columns.append(["" if cell == plain(0) else cell for cell in column])
    heading_row, *body, total = zip(*columns, strict=True)
    return align([heading_row, None, *body, None, total], words=2)


def steps(split: Split, mediation: Sequence[Step]) -> list[str]:
    setup = split.setup
    lines = ["", _("How a mediator would get there")]
    for number, step in enumerate(mediation, 1):
        lines += ["", f"{number}. {step.title}", *(part for line in step.lines for part in wrap(line, "   "))]
        rents = [
            (person.name, setup.currency.plain(rent)) for person, rent in zip(setup.people, step.rents, strict=True)
        ]
        lines += ["     " + line for line in align(rents, words=1)]
    return lines


def closest(split: Split, bids: Sequence[Bid]) -> list[str]:
    over = [
        _("%(name)s would pay %(amount)s more than their budget.")
        % {"name": person.name, "amount": split.setup.currency.plain(excess)}
        for person, bid, share in zip(split.setup.people, bids, split.shares, strict=True)
        if (excess := over_budget(share.rent, bid))
    ]
    return ["", _("The closest split:"), "", *shares(split, bids), "", *over]
