"""A pasted or uploaded table is shown back before it is solved, and each guess about it can be changed.

A button such as ``set:columns.5:ignore`` changes one, and ``answer:…`` answers a question likewise. The changes travel
in hidden fields (``chosen.columns.5``). A row's or column's goes with its heading (``heading.columns.5``), by which it
is found again once the table is edited. ``shown`` is the digest of the table that the user has seen.
"""

import hashlib
import re
from dataclasses import replace
from difflib import SequenceMatcher

from django.utils.translation import gettext as _

from rentsplit.formats import tables
from rentsplit.formats.tables import TOPICS, Answer, Givens, Kind, Line, Part, Reading
from rentsplit.money.errors import quote

from ..forms.fields import Form

ENCODINGS = {
    "utf-8": "UTF-8",
    **{f"cp{page}": f"Windows-{page}" for page in range(1250, 1258)},
    **{"cp932": "Shift-JIS", "cp949": "EUC-KR", "gb18030": "GBK", "cp950": "Big5", "mac-roman": "Mac Roman"},
}
MOST_WITH_EVERY_ROLE = 40  # rows and columns; a larger table offers only the usual roles, to keep the page small
_LINE = r"(columns|rows)\.([0-9]{1,7})"
_BUTTON = re.compile(rf"(set|answer):({_LINE}|percent|flip|rent|accept):(?P<value>[a-z0-9.-]{{0,30}})")
_THINGS = re.compile(r"things:(columns|rows):([0-9]{1,7}(?:,[0-9]{1,7})*)")
_CHOSEN = re.compile(rf"chosen\.{_LINE}")
_OF_A_LINE = ("chosen.columns.", "chosen.rows.", "heading.")
_USUAL = (Kind.ROOM, Kind.BUDGET, Kind.PERSON, Kind.ASIDE)


def settle(form: Form, source: bytes | str) -> bool:
    """Carry out a button. Whether the user has seen this reading."""
    if button := _BUTTON.fullmatch(form.text("do")):
        name, value = button[2], button["value"]
        if name == "accept":
            name = f"accept.{value}"
        elif name == "flip":
            value = "on" * (value in ("on", "yes"))
        elif name == "rent":
            value = re.sub(r"(\.\d{3})$", r"\g<1>0", value).removesuffix(".00")  # three decimals could be grouping
        form.typed[name if name in ("flip", "rent") else f"chosen.{name}"] = value
        form.focus = f"part.{name}" if button[1] == "set" and button[3] else "understood"
    elif button := _THINGS.fullmatch(form.text("do")):
        form.typed |= {f"chosen.{button[1]}.{number}": Kind.EXTRA.value for number in button[2].split(",")}
        form.focus = "understood"
    raw = source if isinstance(source, bytes) else source.strip().replace("\r\n", "\n").encode(errors="replace")
    digest = f"{bool(form.text('flip')):d}{hashlib.sha256(raw).hexdigest()[:16]}"
    shown, form.typed["shown"] = form.text("shown"), digest
    if shown[:1] != digest[0]:  # people and rooms have changed places, and with them the roles
        _forget(form, *_OF_A_LINE)
    if shown[1:] != digest[1:]:
        _forget(form, "chosen.encoding")
        form.typed["chosen.edited"] = "on"
    return shown == digest and not button and form.text("do") != "look"


def _forget(form: Form, *starts: str) -> None:
    form.typed = {name: text for name, text in form.typed.items() if not name.startswith(starts)}


def examine(form: Form, source: bytes | str, givens: Givens) -> Reading:
    """Read the table with the user's answers, and note beside each the heading that it is for."""
    givens = replace(
        givens,
        encoding=form.text("chosen.encoding") or None,
        percent={"yes": True, "no": False}.get(form.text("chosen.percent")),
        accept=[topic for topic in TOPICS if form.text(f"chosen.accept.{topic}")],
    )
    chosen = {f"{at[1]}.{at[2]}": form.text(name) for name in form.typed if (at := _CHOSEN.fullmatch(name))}
    lost = []
    if chosen and form.text("chosen.edited"):
        plain = tables.examine(source, givens)
        if not (now := _headings(plain)):
            return plain  # the answers wait until the table can be made out again
        before = {name: form.text(f"heading.{name}") for name in chosen}
        places = {name: _follow(name, heading, now) for name, heading in before.items()}
        message = _("“%(name)s” is no longer in the table, so your answer about it was dropped.")
        lost = [message % {"name": quote(before[name])} for name, place in places.items() if place is None]
        chosen = {place: chosen[name] for name, place in places.items() if place}
    columns, rows = (
        {f"#{name.partition('.')[2]}": role for name, role in chosen.items() if name.startswith(side)}
        for side in ("columns", "rows")
    )
    seen = tables.examine(source, replace(givens, columns=columns, rows=rows))
    seen.notes += tuple(lost)
    _forget(form, *_OF_A_LINE, "chosen.edited")
    headings = _headings(seen)
    for name, role in chosen.items():
        form.typed |= {f"chosen.{name}": role, f"heading.{name}": headings.get(name, "")}
    return seen


def _name(line: Line) -> str:
    return f"{'rows' if line.is_row else 'columns'}.{line.number}"


def _headings(seen: Reading) -> dict[str, str]:
    return {_name(part.line): " ".join(part.line.text[:200].split()) for part in (*seen.columns, *seen.rows)}


def _follow(name: str, heading: str, now: dict[str, str]) -> str | None:
    """Where a line is after an edit: under the same heading, or in the same place under a corrected one."""
    side, _dot, number = name.partition(".")
    same = [place for place, text in now.items() if text == heading and place.startswith(side)]
    if name in same or (name in now and not heading):
        return name
    if len(same) == 1:
        return same[0]
    # "Room 2" is close to "Room 1" too, but then so is its neighbour.
    near = [f"{side}.{int(number) + step}" for step in (-1, 0, 1)]
    close = [
        one for one in near if SequenceMatcher(None, heading[:80].lower(), now.get(one, "")[:80].lower()).ratio() > 0.6
    ]
    return name if close == [name] and name in now else None


def button_for(answer: Answer) -> str:
    return f"answer:{_name(answer.about) if isinstance(answer.about, Line) else answer.about}:{answer.value}"


def as_things(seen: Reading) -> str:
    """The button that makes every room a thing to share out, as for an inheritance. Empty if there are no rooms."""
    # Things differ in worth far more than rooms do, so the reader may well have doubted some of them.
    parts = (part for part in (*seen.columns, *seen.rows) if Kind.EXTRA in part.roles)
    lines = [part.line for part in parts if part.role is Kind.ROOM or part.doubt]
    numbers = ",".join(str(line.number) for line in lines)
    return f"things:{'rows' if lines[0].is_row else 'columns'}:{numbers}" if lines else ""


def role_of(part: Part) -> str:
    return f"{part.beds}-beds" if part.role is Kind.ROOM and (part.beds or 1) > 1 else part.role


def roles_offered(part: Part) -> tuple[list[str], list[str]]:
    """Those that are one tap away, and the rest."""
    roles: list[str] = [*part.roles, *(("2-beds", "3-beds") if Kind.ROOM in part.roles else ())]
    if (part.beds or 1) > 1 and Kind.ROOM in roles:
        roles[roles.index(Kind.ROOM)] = "1-bed"
    usual = () if part.role is Kind.NAMES else (*_USUAL, "1-bed")
    near = list(dict.fromkeys([*(role for role in roles if role in usual), role_of(part)]))
    return near, [role for role in roles if role not in near]
