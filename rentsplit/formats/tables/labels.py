"""What the label of a row or column says that it is."""

import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from rentsplit.money.currency import known_codes
from rentsplit.money.periods import split_period, without_period

from . import vocabulary as words


class Kind(StrEnum):
    """The role of a row or column. The values are what the command line and the API take."""

    PERSON = "person"
    BEDS = "beds"
    MIN_RENT = "min-rent"
    MAX_RENT = "max-rent"
    SIZE = "size"
    ADJUST = "adjust"
    NAMES = "names"
    ROOM = "room"
    EXTRA = "extra"
    CHORE = "chore"
    WHOLE_ROOM = "whole-room"
    BUDGET = "budget"
    STRAIN = "strain"
    HEADS = "heads"
    HAS_ROOM = "has-room"
    KEEPS_AT = "keeps-at"
    TOTAL = "total"
    ASIDE = "ignore"  # notes, addresses, averages: no part of the problem


BID_ON = (Kind.ROOM, Kind.EXTRA, Kind.CHORE)
AMONG_PEOPLE = (Kind.PERSON, Kind.BEDS, Kind.MIN_RENT, Kind.MAX_RENT, Kind.SIZE, Kind.ADJUST, Kind.TOTAL, Kind.ASIDE)
AMONG_ROOMS = (
    *(*BID_ON, Kind.WHOLE_ROOM, Kind.BUDGET, Kind.STRAIN, Kind.HEADS, Kind.HAS_ROOM, Kind.KEEPS_AT),
    *(Kind.TOTAL, Kind.ASIDE),
)


@dataclass(frozen=True)
class Label:
    kind: Kind
    name: str = ""
    beds: int | None = None
    certain: bool = False  # the label or the user says so outright, as in "Income (room)"
    reason: str = ""  # why the figures made it this, as a sentence
    doubt: bool = False  # `kind` is only the best guess


_OF_PEOPLE = {
    **dict.fromkeys(words.BUDGET_KEYS, Kind.BUDGET),
    **dict.fromkeys(words.HEADS_KEYS, Kind.HEADS),
    **dict.fromkeys(words.STRAIN_KEYS | words.STRETCH_KEYS, Kind.STRAIN),
    **dict.fromkeys(words.HAS_ROOM_KEYS | words.PRESENT_ROOM_KEYS, Kind.HAS_ROOM),
    **dict.fromkeys(words.KEEPS_AT_KEYS, Kind.KEEPS_AT),
    **dict.fromkeys(("sum", "sums"), Kind.TOTAL),  # a person's name, but no room's
}
_OF_ROOMS = {
    "beds": Kind.BEDS,
    **dict.fromkeys(words.MIN_RENT_KEYS, Kind.MIN_RENT),
    **dict.fromkeys(words.MAX_RENT_KEYS, Kind.MAX_RENT),
    **dict.fromkeys(words.ADJUST_KEYS, Kind.ADJUST),
}
_MARKED = {"room": Kind.ROOM, "extra": Kind.EXTRA, "chore": Kind.CHORE} | dict.fromkeys(
    ("whole", "whole room", "alone"), Kind.WHOLE_ROOM
)
_SUFFIX = re.compile(
    rf"(.*\S) ?[(\[（] ?(?:([0-9]{{1,6}}) ?beds?|({'|'.join(_MARKED)}|person)) ?[)\]）]", re.IGNORECASE
)
_QUALIFIER = re.compile(r"\b((per|a|each) (month|week|person|room)|monthly|weekly|optional|limit|in)\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_TOTAL_STEM = re.compile(r"\b(total|gesamt|sum\b)", re.IGNORECASE)
_AMOUNT_IN_TEXT = re.compile(r"(?:[^\w\s:：=(,;–-]|[A-Z]{3} )? ?-?\d(?:[\d.,'’]|\s(?=\d{3}\b))*")
_CLAUSES = re.compile(r"\s[-–—|]\s|[,;.!]\s|[()]")
_AFTER_RENT = re.compile(r" (?:(?:in )?total|all in|(?:in|ex)cl.*)$", re.IGNORECASE)
_LONGEST = 400


@lru_cache(maxsize=2048)
def _folded(text: str) -> str:
    return " ".join(unicodedata.normalize("NFKC", text).casefold().split())


def _plain(text: str) -> str:
    return _folded(text[:_LONGEST])


def key(text: str) -> str:
    """``Budget (€):`` and ``Monthly budget in EUR`` are ``budget``. Digits stay, so that ``Room 1`` is no keyword."""
    if _suffix(text):
        return ""
    bare = _BRACKETS.sub("", _plain(text))
    if (coded := re.search(r"[ _]([a-z]{3})$", bare)) and coded[1].upper() in known_codes():
        bare = bare[: coded.start()]
    return "".join(filter(str.isalnum, _QUALIFIER.sub("", bare)))


def _suffix(text: str) -> re.Match[str] | None:
    return _SUFFIX.fullmatch(" ".join(text[:_LONGEST].split())) if text.endswith((")", "]", "）")) else None


def mentions(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(_plain(text)))


def heads_the_people(text: str) -> bool:
    return key(text) in words.PEOPLE_KEYS


def asks_for_a_name(text: str) -> bool:
    return heads_the_people(text) or (mentions(words.NAME_WORDS, text) and not mentions(words.ASIDE_WORDS, text))


def heads_the_rooms(text: str) -> bool:
    return key(text) in words.ROOMS_KEYS


def is_corner(text: str) -> bool:
    """Whether `text` heads the column of names: ``Name``, ``Room``, or ``Person / room``."""
    return all(heads_the_people(part) or heads_the_rooms(part) for part in re.split(r"[/\\]", text, maxsplit=1))


def is_numbering(text: str) -> bool:
    return text in ("", "#") or key(text) in words.NUMBERING_KEYS


def is_aside(text: str) -> bool:
    return key(text) in words.ASIDE_KEYS


def is_total(text: str) -> bool:
    return key(text) in words.TOTAL_KEYS


def may_be_total(text: str) -> bool:
    """Suma and Soma are also people, and "Total quiet" could be a room, so only the figures can tell."""
    return not text or key(text) in words.TOTAL_OR_NAME_KEYS or (bool(_TOTAL_STEM.search(text)) and not _suffix(text))


def names_a_room(text: str) -> bool:
    """``Attic``, ``Bedroom 2``; not ``Ana (attic)``."""
    return mentions(words.ROOM_WORDS, _BRACKETS.sub("", text[:_LONGEST]))


def is_numbered_room(text: str) -> bool:
    return bool(words.NUMBERED_ROOM.fullmatch(_plain(text)))


def could_name_a_room(text: str) -> bool:
    """``Sunny room``, ``Chambre bleue``, ``Blue``, ``B`` and ``101``; not ``Living costs``."""
    found = re.findall(r"[^\W\d_]{2,}", _plain(_BRACKETS.sub("", text[:_LONGEST])))
    if not found or found[0] in words.ROOM_NOUNS.split():
        return True
    return mentions(words.ROOM_WORDS, found[-1]) or mentions(words.PLAIN_ROOM_NAMES, found[-1])


def is_question(text: str) -> bool:
    return any(mark in text for mark in "?？¿") or len(text.split()) > 4


def states_the_rent(text: str) -> bool:
    """``Rent``, ``Total monthly rent (€):``, ``Miete``; not ``Max rent`` or ``Rent per person``."""
    if len(text) > 80 or _suffix(text) or re.search(r"(?i)\b(person|each|room|head|pp|old|last)\b|\[", text):
        return False
    found = re.findall(r"[^\W_]+", without_period(_BRACKETS.sub("", _plain(text))))
    others = {word for word in found if word not in words.BESIDE_RENT_WORDS and word.upper() not in known_codes()}
    return bool(others) and others <= words.RENT_WORDS


def rent_in(text: str) -> str | None:
    """The amount, as typed, in ``Rent: 2100`` or ``Elm Street, rent is $2,100 a month``."""
    text = " ".join(text.split()) if len(text) <= _LONGEST else ""
    for clause in (*_CLAUSES.split(text), text):
        if found := _AMOUNT_IN_TEXT.search(clause):
            before, amount = clause[: found.start()], _AFTER_RENT.sub("", clause[found.start() :]).strip(" *.")
            if states_the_rent(before) and len(split_period(amount)[0].split()) <= 3:
                return amount
    return None


def _keyword(text: str, keywords: dict[str, Kind]) -> Kind | None:
    return Kind.TOTAL if is_total(text) else Kind.ASIDE if is_aside(text) else keywords.get(key(text))


def person_label(text: str) -> Label:
    """A label on the side that lists the people."""
    if suffix := _suffix(text):
        return Label(Kind.PERSON, suffix[1] if (suffix[3] or "").lower() == "person" else text, certain=True)
    if kind := _keyword(text, _OF_ROOMS):
        return Label(kind, text)
    if states_the_rent(text):
        return Label(Kind.ASIDE, text)
    return Label(Kind.SIZE if mentions(words.SIZE_WORDS, text) else Kind.PERSON, text)


def room_label(text: str) -> Label:
    """A label on the side that lists the rooms."""
    if suffix := _suffix(text):
        kind = Kind.ROOM if suffix[2] else _MARKED.get(suffix[3].lower())
        beds = int(suffix[2]) if suffix[2] else None
        return Label(kind, suffix[1], beds, certain=True) if kind else Label(Kind.ROOM, text)
    if keyword := _keyword(text, _OF_PEOPLE):
        return Label(keyword, text)
    if mentions(words.QUIZ_COLUMN, text):
        return Label(Kind.ASIDE, text)
    if is_question(text) or not names_a_room(text):  # "Budget room" is a room
        if mentions(words.BUDGET_WORDS, text) and not (mentions(words.COST_WORDS, text) and "incl" not in _plain(text)):
            return Label(Kind.BUDGET, text)
        if states_the_rent(text) or mentions(words.ASIDE_WORDS, text):
            return Label(Kind.ASIDE, text)
    return Label(Kind.ROOM, text)
