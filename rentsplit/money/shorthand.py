"""Words for thousands and more: ``1.2k``, ``13万``, ``8万5千``, ``1.5 lakh``."""

import re
from decimal import Decimal

# "m" and "mil" are left out: each is a thousand to some and a million to others.
_POWERS = {
    **dict.fromkeys(["百", "백"], 2),
    **dict.fromkeys(["k", "к", "千", "천", "тыс", "tys", "tis", "tsd", "rb", "ribu", "nghìn"], 3),
    **dict.fromkeys(["万", "萬", "만"], 4),
    **dict.fromkeys(["lakh", "lakhs", "lac"], 5),
    **dict.fromkeys(["jt", "juta", "triệu", "mio", "млн"], 6),
    **dict.fromkeys(["億", "亿", "억"], 8),
}
_COUNTERS = "百백千천万萬만億亿억"  # these may follow one another, and need no space after them
_WORDS = "|".join(word for word in _POWERS if word not in _COUNTERS)
_NUMBER = r"[0-9]+(?:[.,][0-9]+)?"
_TERM = re.compile(rf"({_NUMBER}) ?([{_COUNTERS}]|{_WORDS})?", re.IGNORECASE)
_SHORT = re.compile(
    rf"(?P<before>[^0-9]*)(?<![.,])"
    rf"(?P<terms>(?:{_NUMBER} ?[{_COUNTERS}] ?)+(?:[0-9],?[0-9]{{2,3}})?|{_NUMBER} ?(?:{_WORDS})(?![^\W\d])\.?)"
    rf"(?P<after>[^0-9]*)",
    re.IGNORECASE,
)
DOUBTFUL = re.compile(r"[1-9][0-9]{0,2}[.,][0-9]{3}")  # its mark may be grouping, or a decimal mark


def expand(text: str) -> tuple[str, Decimal, str] | None:
    """What stands before a shortened number, its value, and what stands after. None if it is none, or is unclear.

    ``1,200k`` is unclear, and so is ``1万2``, which is 12,000 in Chinese and 10,002 in Japanese.
    """
    found = _SHORT.fullmatch(text)
    if found is None or len(text) > 26:  # longer digits would be rounded
        return None
    total, room = Decimal(0), None
    for number, word in _TERM.findall(found["terms"]):
        power = _POWERS.get(word.casefold(), 0)
        if word and DOUBTFUL.fullmatch(number):
            return None
        value = Decimal(number.replace(",", "." if word else "")).scaleb(power)
        if room is not None and value >= room:
            return None
        total, room = total + value, (0 if re.search("[.,]", number) else 10**power)
    return found["before"], total, found["after"]
