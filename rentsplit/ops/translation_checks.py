"""What can be wrong with a translation. One with a fault is not compiled, so its reader gets the English."""

import re
from pathlib import Path

from babel.messages import Message
from babel.messages.pofile import read_po, write_po

from rentsplit.problem.names import FSI, PDI

VALUE = re.compile(r"%\((\w+)\)[sd]")
TAG = re.compile(r"</?[a-z][^<>]*>")
MISSING = "It is not translated."
# What a plural can be counted by, beside any %(...)d.
_COUNTS = {"count", "num", "number", "beds", "heads", "people", "places", "days", "all"}
_ADDRESSES = {"url", "link"}  # a mail program would take a closing mark for a part of them


def check_catalogue(path: Path) -> list[tuple[Message, str]]:
    """The faults of a .po file, in which they get the flag `fuzzy`. Right to left, its values get their fences."""
    with path.open("rb") as file:
        catalogue = read_po(file, abort_invalid=True)
    assert catalogue.locale
    catalogue.fuzzy, faults = False, []
    for message in list(catalogue)[1:]:  # after the header
        message.flags.discard("fuzzy")
        if found := fault(message, catalogue.num_plurals):
            faults.append((message, found))
            message.flags.add("fuzzy")
        elif catalogue.locale.text_direction == "rtl":
            texts = tuple(map(_fenced, forms(message.string)))
            message.string = texts if message.pluralizable else texts[0]
    with path.open("wb") as file:
        write_po(file, catalogue, width=0)
    return faults


def _fenced(text: str) -> str:
    def isolated(found: re.Match[str]) -> str:
        return f"{FSI}{found[0]}{PDI}" if found[0].endswith(")s") and found[1] not in _ADDRESSES else found[0]

    return re.sub(f"{TAG.pattern}|{VALUE.pattern}", isolated, re.sub(f"{FSI}(%\\(\\w+\\)s){PDI}", r"\1", text))


def forms(text: str | list[str] | tuple[str, ...] | None) -> list[str]:
    return [text or ""] if text is None or isinstance(text, str) else list(text)


def fault(message: Message, plurals: int) -> str:
    """A sentence for the translator, or "" if the translation is sound. `plurals` is the language's count of forms."""
    english, translated = forms(message.id), forms(message.string)
    if not any(translated):
        return MISSING
    if len(translated) != (plurals if message.pluralizable else 1) or not all(translated):
        return f"It needs {plurals} plural forms." if message.pluralizable else "It needs one form."
    for number, text in enumerate(translated, 1):
        if found := _values_fault(english, text, may_spell_count=number < len(translated)):
            return found
        if found := _markup_fault(english[-1], text):
            return found
    return ""


def _values_fault(english: list[str], text: str, may_spell_count: bool) -> str:
    """A form such as Arabic's dual says the count in its noun, so it may leave the figure out."""
    given = {found[0] for form in english for found in VALUE.finditer(form)}
    used = {found[0] for found in VALUE.finditer(text)}
    left_out = {found[0] for found in VALUE.finditer(english[-1])} - used
    spelled = may_spell_count and len(left_out) == 1 and all(_is_count(value) for value in left_out)
    if used - given or (left_out and not spelled):
        return f"It must hold exactly these values: {' '.join(sorted(given)) or 'none'}."
    signs = set(re.findall("%%?", VALUE.sub("", english[-1]))) | ({"%%"} if given else set())
    if set(re.findall("%%?", VALUE.sub("", text))) - signs:
        return f"Write a per cent sign as {min(signs)}." if signs else "It may not hold a per cent sign."
    return ""


def _is_count(value: str) -> bool:
    return value.endswith("d") or value[2:-2] in _COUNTS


def _markup_fault(english: str, text: str) -> str:
    """Templates do not escape a translation, and some stand inside an attribute."""
    if sorted(TAG.findall(text)) != sorted(TAG.findall(english)):
        return f"It must hold exactly these tags: {' '.join(TAG.findall(english)) or 'none'}."
    if stray := (set(TAG.sub("", text)) - set(TAG.sub("", english))) & set('"<>&\n'):
        return f"It may not hold {min(stray)!r}. Use the language's own quotation marks and words."
    return ""
