"""A pasted or uploaded table is shown back before it is solved, and each guess about it can be changed.

A button such as ``set:columns.5:ignore`` changes one. The changes travel in hidden fields (``chosen.columns.5``), and
hold only for the table that they were made for, whose digest is in ``shown``.
"""

import hashlib
import re

from rentsplit.formats.tables import Choices, Kind, Part, Reading

from ..forms.fields import Form

MOST_WITH_EVERY_ROLE = 40  # rows and columns; a larger table offers only the usual roles, to keep the page small
_BUTTON = re.compile(r"set:((?:columns|rows)\.[0-9]{1,7}|percent|flip):([a-z-]*)")
_THINGS = re.compile(r"things:(columns|rows):([0-9]{1,7}(?:,[0-9]{1,7})*)")
_CHOSEN = re.compile(r"chosen\.(columns|rows)\.([0-9]{1,7})")
_USUAL = (Kind.ROOM, Kind.BUDGET, Kind.PERSON, Kind.ASIDE)


def settle(form: Form, source: bytes | str) -> bool:
    """Carry out a button, and drop the changes made for another table. Whether the user has seen this reading."""
    if button := _BUTTON.fullmatch(form.text("do")):
        form.typed["flip" if button[1] == "flip" else f"chosen.{button[1]}"] = button[2]
        form.focus = f"part.{button[1]}" if "." in button[1] else "understood"
    elif button := _THINGS.fullmatch(form.text("do")):
        form.typed |= {f"chosen.{button[1]}.{number}": Kind.EXTRA.value for number in button[2].split(",")}
        form.focus = "understood"
    raw = source if isinstance(source, bytes) else source.strip().replace("\r\n", "\n").encode(errors="replace")
    digest = hashlib.sha256(f"{bool(form.text('flip'))}".encode() + raw).hexdigest()[:16]
    same = form.text("shown") == digest
    if not same:
        form.typed = {name: text for name, text in form.typed.items() if not name.startswith("chosen.")}
    form.typed["shown"] = digest
    return same and not button and form.text("do") != "look"


def choices(form: Form) -> Choices:
    found = [(match, form.text(name)) for name in form.typed if (match := _CHOSEN.fullmatch(name))]
    columns, rows = ({f"#{at[2]}": role for at, role in found if at[1] == side} for side in ("columns", "rows"))
    percent = {"yes": True, "no": False}.get(form.text("chosen.percent"))
    return Choices(columns, rows, form.text("chosen.encoding") or None, percent)


def as_things(seen: Reading) -> str:
    """The button that makes every room a thing to share out, as for an inheritance. Empty if there are no rooms."""
    # Things differ in worth far more than rooms do, so the reader may well have doubted some of them.
    parts = (part for part in (*seen.columns, *seen.rows) if Kind.EXTRA in part.roles)
    lines = [part.line for part in parts if part.role is Kind.ROOM or part.doubt]
    numbers = ",".join(str(line.number) for line in lines)
    return f"things:{'rows' if lines[0].is_row else 'columns'}:{numbers}" if lines else ""


def roles_offered(part: Part) -> tuple[list[Kind], list[Kind]]:
    """Those that are one tap away, and the rest."""
    usual = () if part.role is Kind.NAMES else _USUAL
    near = [role for role in part.roles if role in usual or role is part.role]
    return near, [role for role in part.roles if role not in near]
