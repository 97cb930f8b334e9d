"""Cells from columns that are lined up with spaces, to the left or to the right, where one space may be the gap."""

import re

from rentsplit.money.amounts import looks_like_amount
from rentsplit.money.currency import Currency

Span = tuple[int, int]
_WIDEST = 4000


def read_aligned(text: str, currency: Currency) -> list[list[str]]:
    """A record per line. The rows of bids show where the columns are, and the heading's words are dealt out to them."""
    lines = text.split("\n")
    rows = [index for index, line in enumerate(lines) if _figures(line, currency) > 1]
    records = [[line] for line in lines]
    rows = [index for index in rows if _figures(lines[index], currency, at_end=True)]
    if len(rows) < 2:
        return records
    inked = {place for index in rows for place, char in enumerate(lines[index]) if char != " "}
    mask = "".join("x" if place in inked else " " for place in range(max(inked) + 1))
    spans = [found.span() for found in re.finditer("x+", mask)]
    while len(spans) > 2 and not any(looks_like_amount(lines[i][slice(*spans[1])].strip(), currency) for i in rows):
        spans[:2] = [(spans[0][0], spans[1][1])]  # the second word of a name
    for index in rows:
        records[index] = [lines[index][start:end] for start, end in spans]
    top = next((index for index in reversed(range(rows[0])) if re.search(r"\w", lines[index])), None)
    if top is not None and len(lines[top]) <= _WIDEST:
        to_the_right = all(lines[index][end - 1 : end].strip() for index in rows for _start, end in spans[1:])
        to_the_left = all(lines[index][start : start + 1].strip() for index in rows for start, _end in spans[1:])
        ends_level = len(lines[top].rstrip()) == spans[-1][1]
        records[top] = _heading(lines[top], spans, to_the_right=to_the_right and (ends_level or not to_the_left))
    return records


def _figures(line: str, currency: Currency, *, at_end: bool = False) -> int:
    words = line.split() if len(line) <= _WIDEST else []
    return sum(looks_like_amount(word, currency) for word in (words[-2:] if at_end else words[:12])) - at_end


def _heading(line: str, spans: list[Span], *, to_the_right: bool) -> list[str]:
    cells: list[list[str]] = [[] for _span in spans]
    for word in re.finditer(r"\S+", line):
        if word.start() < spans[0][1]:
            column = 0
        elif to_the_right:
            column = next((index for index, span in enumerate(spans) if word.end() <= span[1]), -1)
        else:
            column = max(index for index, span in enumerate(spans) if word.start() >= span[0] or not index)
        cells[column].append(word[0])
    return [" ".join(words) for words in cells]
