"""What the label of a row or column says that it is."""

import re
import unicodedata
from dataclasses import dataclass
from enum import Enum, auto

from rentsplit.money.currency import known_codes


class Kind(Enum):
    PERSON = auto()
    ROOM = auto()
    EXTRA = auto()
    CHORE = auto()
    BUDGET = auto()
    HEADS = auto()
    BEDS = auto()
    MIN_RENT = auto()
    MAX_RENT = auto()
    TOTAL = auto()
    ASIDE = auto()  # notes, addresses, averages: no part of the problem


@dataclass(frozen=True)
class Label:
    kind: Kind
    name: str = ""
    beds: int | None = None


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


_PEOPLE = _words(
    "name names firstname fullname yourname person persons people who housemate housemates roommate roommates "
    "flatmate flatmates tenant tenants member members bidder bidders heir heirs nom prénom nombre nome naam namn "
    "navn imię имя 名前 氏名 姓名 이름"
)
_ROOMS = _words("room rooms bedroom bedrooms item items zimmer chambre habitación quarto stanza kamer")
_RENT = _words("rent totalrent monthlyrent renttotal")
_TOTAL = _words(
    "total totals grandtotal subtotal rowtotal columntotal totalbid totalbids sumofbids rowsum checksum summe gesamt "
    "gesamtsumme insgesamt totale totaal totalt totaux razem celkem yhteensä toplam итого всего "
    "合計 合计 总计 總計 합계"
)
_TOTAL_OR_NAME = _words("sum sums suma soma som somme somma summa all σ")
_ASIDE = _RENT | _words(
    "note notes comment comments remark remarks description email emailaddress phone timestamp date average averages "
    "avg median"
)
_NUMBERING = _words("id no nr number index row")
_OF_PEOPLE = {
    **dict.fromkeys(_words("budget budgets maxbudget maximumbudget budgetmax mybudget maxrent"), Kind.BUDGET),
    **dict.fromkeys(_words("heads headcount occupants"), Kind.HEADS),
}
_OF_ROOMS = {
    "beds": Kind.BEDS,
    **dict.fromkeys(_words("minrent minimumrent leastrent"), Kind.MIN_RENT),
    **dict.fromkeys(_words("maxrent maximumrent greatestrent"), Kind.MAX_RENT),
}
_SUFFIX = re.compile(r"(.*\S) ?[(\[（] ?(?:([0-9]{1,6}) ?beds?|(room|extra|chore|person)) ?[)\]）]", re.IGNORECASE)
_QUALIFIER = re.compile(r"\b((per|a|each) (month|week|person|room)|monthly|weekly|optional|limit|in)\b", re.IGNORECASE)
_TOTAL_STEM = re.compile(r"\b(total|gesamt|sum\b)", re.IGNORECASE)
_LONGEST = 2000


def _key(text: str) -> str:
    """``Budget (€):`` and ``Monthly budget in EUR`` are ``budget``. Digits stay, so that ``Room 1`` is no keyword."""
    bare = re.sub(r"[(\[][^()\[\]]*[)\]]", "", unicodedata.normalize("NFKC", text[:_LONGEST]))
    if (coded := re.search(r"[ _]([A-Za-z]{3})$", bare)) and coded[1].upper() in known_codes():
        bare = bare[: coded.start()]
    return "".join(filter(str.isalnum, _QUALIFIER.sub("", bare).casefold()))


def _suffix(text: str) -> re.Match[str] | None:
    return _SUFFIX.fullmatch(" ".join(text[:_LONGEST].split()))


def heads_the_people(text: str) -> bool:
    return _key(text) in _PEOPLE and not _suffix(text)


def heads_the_rooms(text: str) -> bool:
    return _key(text) in _ROOMS and not _suffix(text)


def is_corner(text: str) -> bool:
    """Whether `text` heads the column of names: ``Name``, ``Room``, or ``Person / room``."""
    return all(heads_the_people(part) or heads_the_rooms(part) for part in re.split(r"[/\\]", text, maxsplit=1))


def is_numbering(text: str) -> bool:
    return text in ("", "#") or _key(text) in _NUMBERING


def is_aside(text: str) -> bool:
    return _key(text) in _ASIDE and not _suffix(text)


def states_the_rent(text: str) -> bool:
    return _key(text) in _RENT and not _suffix(text)


def is_total(text: str) -> bool:
    return _key(text) in _TOTAL and not _suffix(text)


def may_be_total(text: str) -> bool:
    """Suma and Soma are also people, and "Total quiet" could be a room, so only the figures can tell."""
    return not text or ((_key(text) in _TOTAL_OR_NAME or bool(_TOTAL_STEM.search(text))) and not _suffix(text))


def _general(text: str, keywords: dict[str, Kind], otherwise: Kind) -> Label:
    kind = Kind.TOTAL if is_total(text) else Kind.ASIDE if is_aside(text) else keywords.get(_key(text), otherwise)
    return Label(kind, text)


def person_label(text: str) -> Label:
    """A label on the side that lists the people."""
    suffix = _suffix(text)
    if suffix and (suffix[3] or "").lower() == "person":
        return Label(Kind.PERSON, suffix[1])
    return Label(Kind.PERSON, text) if suffix else _general(text, _OF_ROOMS, Kind.PERSON)


def room_label(text: str) -> Label:
    """A label on the side that lists the rooms."""
    suffix = _suffix(text)
    if suffix is None:
        if _key(text) in ("sum", "sums"):  # a person's name, but no room's
            return Label(Kind.TOTAL, text)
        return _general(text, _OF_PEOPLE, Kind.ROOM)
    if suffix[2]:
        return Label(Kind.ROOM, suffix[1], int(suffix[2]))
    kind = {"room": Kind.ROOM, "extra": Kind.EXTRA, "chore": Kind.CHORE}.get(suffix[3].lower())
    return Label(kind, suffix[1]) if kind else Label(Kind.ROOM, text)
