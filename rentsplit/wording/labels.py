"""What shares and people are called, in full and where there is little space."""

from collections.abc import Sequence

from django.utils.translation import gettext as _
from django.utils.translation import ngettext
from wcwidth import wcwidth

from rentsplit.problem.names import listed
from rentsplit.problem.types import Person, Setup, Share

_BRIEF_CELLS = 36
_HEAD = 6  # characters that a label keeps from the start of its name


def bundle_name(setup: Setup, share: Share, most: int | None = None) -> str:
    """A room with its extras: ``Attic + Parking``. With `most`, long names are cut and only so many are given."""
    room = [] if share.room is None else [setup.rooms[share.room].name]
    names = [*room, *(setup.extras[extra].name for extra in share.extras)]
    return " + ".join(names if most is None else _first_of(names, most)) or _("Money only")


def holder_name(person: Person) -> str:
    return _("Nobody yet") if person.has_left and not person.guest else person.name


def few(names: Sequence[str]) -> str:
    """``Ana, Ben, Cy and 11 more``."""
    return listed(_first_of(names, 3))


def _first_of(names: Sequence[str], most: int) -> list[str]:
    rest = len(names) - most
    if rest <= 1:
        return [shorten(name, _BRIEF_CELLS) for name in names]
    return [*_first_of(names[:most], most), ngettext("%(count)d more", "%(count)d more", rest) % {"count": rest}]


def told_apart(names: Sequence[str], cells: int) -> list[str]:
    """Short labels, each showing the place where its name first differs from the name most like it."""

    def label(name: str) -> str:
        shared = max((_shared_start(name, other) for other in names if other != name), default=0)
        if _width(name) <= cells or shared <= 2 * _HEAD:
            return shorten(name, cells)
        start = max(name.rfind(" ", 0, shared) + 1, shared - _HEAD)
        tail = name[start : start + cells - _HEAD - 2]
        return f"{name[:_HEAD]}…{tail}{'' if name.endswith(tail) else '…'}"

    labels = [label(name) for name in names]
    return labels if len(set(labels)) == len(labels) else [f"{number}. {one}" for number, one in enumerate(labels, 1)]


def _shared_start(one: str, other: str) -> int:
    pairs = enumerate(zip(one, other, strict=False))
    return next((at for at, (this, that) in pairs if this != that), min(len(one), len(other)))


def shorten(text: str, cells: int) -> str:
    """For text that cannot wrap. The middle goes, because long names tend to differ at their ends."""
    if _width(text) <= cells:
        return text
    head, tail = text[: cells * 2 // 3], text[-(cells // 3) :]
    while _width(head) > cells * 2 // 3:
        head = head[:-1]
    while _width(tail) >= cells // 3:
        tail = tail[1:]
    return f"{head}…{tail}"


def _width(text: str) -> float:
    return sum(1.6 if char in "MWmw@" else 1.25 if char.isupper() else max(wcwidth(char), 0) for char in text)
