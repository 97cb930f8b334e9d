"""Cells from bids as they are typed into a chat: ``Kim: 650, 480, 370``, or ``Kim: attic 650, box 370``."""

import re
from dataclasses import dataclass

from rentsplit.money.amounts import looks_like_amount
from rentsplit.money.currency import Currency
from rentsplit.problem.names import name_key

from .. import labels

_LONGEST_LINE = 4000
_TIME = r"\d{1,2}[:.]\d\d(?::\d\d)?(?:\s?[ap]\.?m\.?)?"
_DATE = r"\d{1,4}[./-]\d{1,2}(?:[./-]\d{1,4})?"
# What messengers put in front of a copied message, and the marks of a list.
_STAMP = re.compile(rf"\u200e?\[[^\]]{{0,20}}{_TIME}[^\]]{{0,20}}\] ?|{_DATE},? {_TIME} [-–] |[-*•] |\d\d?[.)] ", re.I)
_SPOKEN = re.compile(r"([^:：,;|\t]{1,80}?) ?(?:(?<!\d):|:(?!\d\d\b)|：|\s[-–—=]\s) ?(.*)")
_UNSPOKEN = re.compile(r"([^\d:,;|/\t]{1,80}?) ([^\w\s]{0,2}\d.*)")
_GAPS = (r"/(?! ?[^\W\d])|\s/\s", r"[;|、，]", r",\s| and ", r"\s[-–]\s", r"(?<=\d) (?=[^\W\d])", r"\s+", ",")
_HEADING_GAPS = (r"[/;|、，,]|\s[-–]\s", r"[/;|、，,]| and | & ", r"\s{2,}|\t")
_ROOMS_ARE = re.compile(r"(?:the )?(?:rooms?|order)(?: are| is| in order)?[: ]+(?!\d)", re.IGNORECASE)
_NAMED_BID = re.compile(r"(\S.*?)(?:\s*[:=]\s*|\s[-–]\s|\s+)([^\w\s]{0,2}\d[^:=]*)")
_BID_FOR = re.compile(r"([^\w\s]{0,2}\d\S*) (?:for (?:the )?)?([^\W\d].*)")


@dataclass(frozen=True)
class _Message:
    name: str
    bids: list[str]
    rooms: list[str]  # empty unless each bid names its room
    spoken: bool  # the name is set off by a colon or a dash


def read_chat(text: str, currency: Currency) -> list[list[str]] | None:
    """A record per line and one in front, which holds the rooms if no line does. None if this is no chat."""
    lines = [_without_stamp(line) for line in text.split("\n")]
    found = {index: message for index, line in enumerate(lines) if (message := _message(line, currency))}
    if len(found) < 2:
        return None
    first = min(found)
    records = [[line] if index < first else _aside(line, found) for index, line in enumerate(lines)]
    if all(message.rooms for message in found.values()):
        rooms = {name_key(room): room for message in reversed(found.values()) for room in message.rooms}
        order = list(dict.fromkeys(name_key(room) for message in found.values() for room in message.rooms))
        for index, message in found.items():
            bids = dict(zip(map(name_key, message.rooms), message.bids, strict=True))
            records[index] = [message.name, *(bids.get(key, "") for key in order)]
        return [["Name", *(rooms[key] for key in order)], *records]
    count = len(found[first].bids)
    spoken = all(message.spoken for message in found.values())
    if not spoken and len({message.name for message in found.values()}) < len(found):
        return None  # "Person 1, 650, 480": the first number is part of the name
    for index, message in found.items():
        named = [f"{room} {bid}" for room, bid in zip(message.rooms, message.bids, strict=False)]
        records[index] = [message.name, *(named or message.bids)]
    for index in reversed(range(first)):
        if heading := _heading(lines[index], count, spoken=spoken):
            records[index] = heading
            return [[], *records]
    return [["Name", *(f"Room {number + 1}" for number in range(count))], *records] if spoken else None


def _without_stamp(line: str) -> str:
    line = line.strip()
    stamp = _STAMP.match(line)
    return line[stamp.end() :] if stamp else line


def _message(line: str, currency: Currency) -> _Message | None:
    spoken = _SPOKEN.fullmatch(line[:_LONGEST_LINE])
    parts = spoken or _UNSPOKEN.fullmatch(line[:_LONGEST_LINE])
    if parts is None or len(line) > _LONGEST_LINE or "\t" in line:
        return None
    if labels.states_the_rent(parts[1]) and labels.is_rent_keyword(parts[1]):
        return None
    name, said = parts[1].strip("*_ "), parts[2].strip().removesuffix(".")
    if said.startswith((",", ";", "|")):
        return None  # a label that ends in a colon, in an ordinary table
    # Without a colon, spaces and bare commas are the business of ordinary tables.
    for gap in _GAPS if spoken else _GAPS[:1] + _GAPS[2:4]:
        pieces = [piece.strip() for piece in re.split(gap, said)]
        if len(pieces) < 2 or (gap in _GAPS[-2:] and _is_one_amount(said)):
            continue
        if 2 * sum(looks_like_amount(piece, currency) for piece in pieces) > len(pieces):
            return _Message(name, pieces, [], bool(spoken))
        named = [_named_bid(piece, currency) for piece in pieces]
        if spoken and all(named) and len({name_key(pair[0]) for pair in named if pair}) == len(named):
            return _Message(name, [pair[1] for pair in named if pair], [pair[0] for pair in named if pair], True)
    return None


def _is_one_amount(said: str) -> bool:
    return bool(re.fullmatch(r"\D*\d{1,2}[ ,]\d{3}\D*|\D*\d+,\d\d\D*|\D*[\d.,]+\D*", said)) and said.count(",") < 2


def _named_bid(piece: str, currency: Currency) -> tuple[str, str] | None:
    room, _space, last = piece.rpartition(" ")
    pairs = [(room.rstrip(" :=-–"), last)]  # first, for "room 2 650"
    if found := _NAMED_BID.fullmatch(piece[:200]):
        pairs.append((found[1], found[2]))
    if found := _BID_FOR.fullmatch(piece):
        pairs.append((found[2], found[1]))
    return next((pair for pair in pairs if pair[0][:1].isalpha() and looks_like_amount(pair[1], currency)), None)


def _aside(line: str, found: dict[int, _Message]) -> list[str]:
    """A line among the bids that is none. Talk is a comment, but what may be a bid or a missing one stays a row."""
    spoken = _SPOKEN.fullmatch(line[:_LONGEST_LINE])
    if spoken is None or labels.rent_in(line) or labels.is_aside(spoken[1]):
        return [line]
    has_bid = any(message.name == spoken[1] for message in found.values())
    if has_bid and not any(map(str.isdecimal, spoken[2])):
        return [f"# {line}"]
    return [line] if labels.rent_in(spoken[2]) else [spoken[1], spoken[2] or "?"]


def _heading(line: str, count: int, *, spoken: bool) -> list[str] | None:
    parts = _SPOKEN.fullmatch(line[:_LONGEST_LINE])
    listed = line.rpartition(":")[2].strip() if ":" in line else line
    if lead := _ROOMS_ARE.match(listed):
        listed = listed[lead.end() :]
    if labels.rent_in(line):
        return None
    for gap in (*_HEADING_GAPS, *[r"\s"] * (parts is None or labels.heads_the_rooms(parts[1]))):
        rooms = [room.strip() for room in re.split(gap, listed.rstrip(".?"))]
        has_corner = not rooms[0] or labels.is_corner(rooms[0])
        if len(rooms) == count + 1 and (has_corner or (spoken and gap != r"\s")):
            return rooms
        if len(rooms) == count and not has_corner:
            return ["Name", *rooms]
    return None
