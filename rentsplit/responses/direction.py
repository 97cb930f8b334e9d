"""Names in Arabic or Hebrew letters, on a page that runs left to right.

Left alone, such a name draws the next name or amount into its own direction. A page that runs right to left needs
nothing here: its catalogue isolates every value when it is compiled.
"""

import re

from rentsplit.problem.names import FSI, PDI

_LETTER = "[\u0590-\u08ff\ufb1d-\ufdff\ufe70-\ufefc]"
_ANY = re.compile(_LETTER)
# Words, with the small number that may end the name of a room. An amount has decimals, a currency or more digits.
_NAME = rf"{_LETTER}+(?:[ \u200c\u200d-]{_LETTER}+)*(?: [0-9]{{1,2}}(?![0-9\xa0]|[.,][0-9]))?"
# Tags, what forms send back, and what is isolated already.
_UNTOUCHED = r"<(textarea|option|button|bdi)\b.*?</\1>|<[^>]*>"
_IN_HTML = re.compile(f"{_UNTOUCHED}|(?P<name>{_NAME})", re.DOTALL)


def isolate_names(html: str) -> str:
    if not _ANY.search(html):
        return html
    return _IN_HTML.sub(lambda found: f"{FSI}{found[0]}{PDI}" if found["name"] else found[0], html)
