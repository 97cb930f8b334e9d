"""Keeps names and amounts in order among words that run the other way."""

import re

from rentsplit.problem.names import FSI, PDI, isolated

_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
_ANY = re.compile(_LETTER)
# Words, with the small number that may end the name of a room. An amount has decimals, a currency or more digits.
_NAME = rf"{_LETTER}+(?:[ \u200c\u200d-]{_LETTER}+)*(?: [0-9]{{1,2}}(?![0-9\xa0]|[.,][0-9]))?"
# Tags, what forms send back, and what is isolated already.
_UNTOUCHED = rf"<(textarea|option|button|bdi)\b.*?</\1>|<[^>]*>|{FSI}[^<{PDI}]*{PDI}"
_IN_HTML = re.compile(f"{_UNTOUCHED}|(?P<name>{_NAME})", re.DOTALL)


def isolate_amount(text: str) -> str:
    """An Arabic or Hebrew locale writes an amount from the right, on a page in any language."""
    if "\u200f" not in text:
        return isolated(text)
    signed = re.sub("(?<=[A-Z][$£¥])", "\u200e", text)  # or US$ would read $US
    return f"{FSI}{signed}{PDI}"


def without_double_stops(html: str) -> str:
    """An Arabic currency sign ends in a full stop of its own, which also ends its sentence."""
    return re.sub(f"(\\.[\u200e\u200f]*{PDI}+)\\.", r"\1", html)


def isolate_names(html: str) -> str:
    """For a page that runs left to right, where an Arabic name would draw the next name or amount into its direction.

    A right-to-left catalogue isolates every value itself.
    """
    if not _ANY.search(html):
        return html
    return _IN_HTML.sub(lambda found: f"{FSI}{found[0]}{PDI}" if found["name"] else found[0], html)
