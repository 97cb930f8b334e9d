"""What the label of a row or column says that it is."""

import re
import unicodedata
from dataclasses import dataclass
from enum import StrEnum
from functools import lru_cache

from django.utils.translation import gettext as _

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
    hint: Kind | None = None  # what a word in it suggests that it is instead
    offers: tuple[str, ...] = ()  # if it is in doubt, the roles to choose from; `kind` is then only a guess

    def chosen(self, role: str) -> "Label":
        if beds := beds_in(role):
            name = _BRACKETS.sub("", self.name).strip() if sleeps(self.name) else ""
            return Label(Kind.ROOM, name or self.name, beds, certain=True, reason=_("You chose this."))
        return Label(Kind(role), self.name, self.beds, certain=True, reason=_("You chose this."))


def beds_in(role: str) -> int | None:
    found = re.fullmatch(r"([1-9][0-9]{0,2})-beds?", role)
    return int(found[1]) if found else None


_MARKED = {"room": Kind.ROOM, "extra": Kind.EXTRA, "chore": Kind.CHORE} | dict.fromkeys(
    ("whole", "whole room", "alone"), Kind.WHOLE_ROOM
)
_SUFFIX = re.compile(
    rf"(.*\S) ?[(\[（] ?(?:([0-9]{{1,6}}) ?(?:{words.BEDS})|({'|'.join(_MARKED)}|person)) ?[)\]）]", re.IGNORECASE
)
_QUALIFIER = re.compile(r"\b((per|a|each) (month|week|person|room)|monthly|weekly|optional|limit|in)\b", re.IGNORECASE)
_BRACKETS = re.compile(r"[(\[][^()\[\]]*[)\]]")
_SLEEPS = re.compile(
    rf"(?:sleeps|\bfor|für|pour|para|(?<!\w)(?<!\d )[x×]) ?([2-9])\b"
    rf"|(?<!\d)([2-9])[ -]?(?:people|pers|ppl|人|x$|(?:{words.BEDS})\b)"
    r"|\((?![^()]*(?:floor|level|stock|og\b|window))[^()\d]*([2-9]) [^()\d]+\)|\(shar(?:ed|ing)\)|sleeps two"
)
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


_COLUMNS, _ROWS = (
    {key(word): Kind(role) for role, spelled in keywords.items() for word in spelled.split(", ")}
    for keywords in (words.COLUMN_KEYWORDS, words.ROW_KEYWORDS)
)


def mentions(pattern: re.Pattern[str], text: str) -> bool:
    return bool(pattern.search(_plain(text)))


def heads_the_people(text: str) -> bool:
    return key(text) in words.PEOPLE_KEYS


def asks_for_a_name(text: str) -> bool:
    return heads_the_people(text) or (mentions(words.NAME_WORDS, text) and not mentions(words.OTHER_WORDS, text))


def heads_the_rooms(text: str) -> bool:
    return key(text) in words.ROOMS_KEYS


def is_corner(text: str) -> bool:
    """Whether `text` heads the column of names: ``Name``, ``Room``, or ``Person / room``."""
    return all(heads_the_people(part) or heads_the_rooms(part) for part in re.split(r"[/\\]", text, maxsplit=1))


def is_numbering(text: str) -> bool:
    return text in ("", "#") or key(text) in words.NUMBERING_KEYS


def is_aside(text: str) -> bool:
    return _ROWS.get(key(text)) is Kind.ASIDE


def is_total(text: str) -> bool:
    return _ROWS.get(key(text)) is Kind.TOTAL


def is_keyword(text: str) -> bool:
    """Whether `text` heads a row or column that adds to the bids, such as ``Budget`` or ``Parking (extra)``."""
    return bool(_suffix(text)) or (_ROWS | _COLUMNS).get(key(text), Kind.ASIDE) not in (Kind.ASIDE, Kind.TOTAL)


def sleeps(text: str) -> int | None:
    """How many a room may be for, going by ``Twin (sleeps 2)`` or ``Twin x2``."""
    found = None if mentions(words.AREA, text) and "sleeps" not in text else _SLEEPS.search(_plain(text))
    return int(found[found.lastindex] if found.lastindex else 2) if found else None


def names_a_room(text: str) -> bool:
    """``Attic``, ``Bedroom 2``; not ``Ana (attic)``."""
    return mentions(words.ROOM_WORDS, _BRACKETS.sub("", text[:_LONGEST]))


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
            years = re.fullmatch(r"20\d\d[/–-](?:20)?\d\d", amount)
            if states_the_rent(before) and not years and len(split_period(amount)[0].split()) <= 3:
                return amount
    return None


def is_rent_keyword(text: str) -> bool:
    """Of the words for rent only this one is sure to be no name: Kira is Turkish for it."""
    return bool(re.search(r"\brent\b", _plain(text)))


def _label(kind: Kind, text: str, keywords: dict[str, Kind], hints: dict[str, re.Pattern[str]]) -> Label:
    if keyword := keywords.get(key(text)) or (states_the_rent(text) and is_rent_keyword(text) and Kind.ASIDE):
        return Label(keyword, text)
    bare = _BRACKETS.sub("", text[:_LONGEST])
    return Label(kind, text, hint=next((Kind(role) for role, word in hints.items() if mentions(word, bare)), None))


def person_label(text: str) -> Label:
    """A label on the side that lists the people."""
    if suffix := _suffix(text):
        return Label(Kind.PERSON, suffix[1] if (suffix[3] or "").lower() == "person" else text, certain=True)
    if re.fullmatch(r"\D*\((?:m2|sq ft)\)", _plain(text)):
        return Label(Kind.SIZE, text)
    return _label(Kind.PERSON, text, _ROWS, words.ROW_HINTS)


def room_label(text: str) -> Label:
    """A label on the side that lists the rooms."""
    if suffix := _suffix(text):
        kind = Kind.ROOM if suffix[2] else _MARKED.get(suffix[3].lower())
        beds = int(suffix[2]) if suffix[2] else None
        return Label(kind, suffix[1], beds, certain=True) if kind else Label(Kind.ROOM, text)
    if mentions(words.QUIZ_COLUMN, text) or mentions(words.BUDGET_QUESTION, text):
        return Label(Kind.ASIDE if mentions(words.QUIZ_COLUMN, text) else Kind.BUDGET, text)
    return _label(Kind.ROOM, text, _COLUMNS, words.COLUMN_HINTS)
