"""Headings that take more than a glance: those in two rows, and a form's questions with the room inside."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import replace
from itertools import takewhile

from rentsplit.money.currency import known_codes
from rentsplit.money.periods import period_named

from . import labels
from . import vocabulary as words
from .cells import Row
from .labels import Label

_IN_BRACKETS = re.compile(r"(?P<stem>[^\[]*)\[(?P<room>.+)\]|(?P<plain_stem>[^(]*)\((?P<plain_room>.+)\)")
_UNIT_IN_BRACKETS = re.compile(r"(.*\S) ?[(\[]([^()\[\]]{1,20})[)\]]|(.*\S) (?:in )?%")
GROUPS = {"extras": "extra", "extra": "extra", "chores": "chore", "chore": "chore"}


def join_rows(upper: Row, lower: Row) -> Row | None:
    """One heading from two rows, as ``Name, Bids, , Budget`` over ``, Attic, Box,``. None if they are not such."""
    upper_texts, lower_texts = ([cell.text for cell in row.values()] for row in (upper, lower))
    if len(set(lower_texts)) < len(lower) or len(lower) < 2:
        return None
    merged = bool(upper.keys() - lower.keys()) and bool(lower.keys() - upper.keys())
    repeated = len(set(upper_texts)) < len(upper) and lower.keys() <= upper.keys()
    grouped = max(upper) > min(lower) and any(labels.key(text) in GROUPS for text in upper_texts)
    if not grouped and (len(upper) < 2 or not (merged or repeated)):
        return None
    joined = dict(upper)
    for column, cell in lower.items():
        above = max((place for place in upper if place <= column), default=None)
        mark = None if above is None else GROUPS.get(labels.key(upper[above].text))
        joined[column] = replace(cell, text=f"{cell.text} ({mark})") if mark else cell
    return dict(sorted(joined.items()))


def room_labels(texts: Sequence[str]) -> list[Label]:
    """The labels of the side that lists the rooms, which explain one another."""
    asked = _asked_rooms([text[:400] for text in texts])
    found = (labels.room_label(asked.get(index, text)) for index, text in enumerate(texts))
    return [label if label.certain else replace(label, name=_without_unit(label.name)) for label in found]


def _asked_rooms(texts: Sequence[str]) -> dict[int, str]:
    """The room in ``Your bid [Attic]``, or in one of several ``What would you pay for the attic?``."""
    bracketed = {}
    for index, text in enumerate(texts):
        if parts := _IN_BRACKETS.fullmatch(text.strip()):
            stem, room = (parts["stem"] or parts["plain_stem"] or "").strip(), parts["room"] or parts["plain_room"]
            asks = labels.is_question(stem) or labels.mentions(words.BID_WORDS, stem)
            if (parts["room"] or asks) and not _is_unit(room) and not labels.room_label(f"x ({room})").certain:
                bracketed[index] = (stem, room.strip())
    stems = Counter(stem for stem, _room in bracketed.values())
    found = {index: room for index, (stem, room) in bracketed.items() if stems[stem] > 1}

    questions = {index: text.rstrip("? ").split() for index, text in enumerate(texts) if labels.is_question(text)}
    openings = Counter(
        tuple(question[:4]) for index, question in questions.items() if index not in found and len(question) > 2
    )
    opening, count = openings.most_common(1)[0] if openings else ((), 0)
    alike = {index: question for index, question in questions.items() if tuple(question[:4]) == opening}
    if count > 1 and (labels.mentions(words.BID_WORDS, texts[min(alike)]) or "?" in texts[min(alike)]):
        # A question with the same opening about the budget is no room, and would shorten what the rest share.
        rooms = {i: q for i, q in alike.items() if "budget" not in texts[i].casefold()}
        alike = rooms if len(rooms) > 1 else alike
        front = _shared(list(alike.values()))
        back = _shared([question[front:][::-1] for question in alike.values()])
        for index, question in alike.items():
            start = front - (question[front - 1].casefold() in words.ROOM_NOUNS.split())  # "for room 2"
            tail = question[len(question) - back :]
            end = len(question) - back + bool(tail and labels.heads_the_rooms(tail[0]))  # "the big room"
            found[index] = " ".join(question[start:end]) or texts[index]
    return found


def _shared(questions: Sequence[Sequence[str]]) -> int:
    """How many words all the questions start with."""
    return sum(1 for _words in takewhile(lambda column: len(set(column)) == 1, zip(*questions, strict=False)))


def _is_unit(text: str) -> bool:
    text = text.strip().removeprefix("in ")
    sign = text in ("$", "€", "£", "¥") or text in known_codes()
    return sign or bool(period_named(text)) or labels.mentions(words.PERCENT_WORDS, text)


def _without_unit(name: str) -> str:
    """``Attic`` for ``Attic (%)``."""
    parts = _UNIT_IN_BRACKETS.fullmatch(name[:400])
    percent = parts and (parts[3] or labels.mentions(words.PERCENT_WORDS, parts[2]))
    return (parts[1] or parts[3]) if parts and percent else name
