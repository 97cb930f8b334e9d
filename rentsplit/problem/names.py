"""Names of people, rooms and houses, cleaned once for every way in."""

import unicodedata
from collections.abc import Iterable

from babel.lists import format_list
from django.utils.translation import get_language, get_language_bidi, pgettext, to_locale
from django.utils.translation import gettext as _

from rentsplit.money.errors import BadValue

from . import limits

# Joiners and tag characters build emoji and are spelling in Persian and Indic scripts. Every other format character
# (direction overrides, zero-width spaces) only makes one name pass for another.
_MEANINGFUL = {"\u200c", "\u200d", *map(chr, range(0xE0020, 0xE0080))}
_INVISIBLE = {"\u200c", "\u200d", "\ufe0e", "\ufe0f", "\u034f", "\u115f", "\u1160", "\u2800", "\u3164", "\uffa0"}
FSI, PDI = "\u2068", "\u2069"  # what stands between them has a direction of its own
_NOT_TEXT = {"\ufffe", "\uffff"}


def clean_text(value: object, most: int) -> str:
    """One line in composed form, with single spaces and no invisible formatting. May be empty."""
    if not isinstance(value, str):
        raise BadValue(_("Give this as text."))
    too_long = BadValue(_("Shorten this to %(most)d characters.") % {"most": most})
    if len(value) > 20 * most:
        raise too_long
    text = " ".join(value.split())
    if any(unicodedata.category(char) in ("Cc", "Cs") or char in _NOT_TEXT for char in text):
        raise BadValue(_("This holds a control character. Type it again with ordinary letters."))
    text = "".join(char for char in text if unicodedata.category(char) != "Cf" or char in _MEANINGFUL)
    text = unicodedata.normalize("NFC", " ".join(text.split()))
    if len(text) > most:
        raise too_long
    return text


def clean_name(value: object) -> str:
    name = clean_text("" if value is None else value, limits.NAME_LENGTH)
    if not name_key(name):
        raise BadValue(_("Type a name."))
    return name


def name_key(name: str) -> str:
    """Equal for names that differ only in case, spacing or Unicode form."""
    folded = unicodedata.normalize("NFKC", unicodedata.normalize("NFKC", name).casefold())
    return "".join(char for char in folded if not char.isspace() and char not in _INVISIBLE)


def listed(names: Iterable[str]) -> str:
    """``Ana, Ben and Cy``, as the language in use puts it."""
    language = to_locale(get_language() or "en")
    # CLDR's plain English has a comma before the "and".
    return format_list([isolated(name) for name in names], locale="en_GB" if language == "en" else language)


def in_a_row(parts: Iterable[str]) -> str:
    """``Ana, Ben, Cy``: without an "and", for a label or a list that is cut short."""
    # Translators: what stands between the parts of a list, with its space if it has one.
    return _(", ").join(isolated(part) for part in parts)


def isolated(text: str) -> str:
    """Among words that run right to left, a Latin name or a minus sign would otherwise change places."""
    return f"{FSI}{text}{PDI}" if get_language_bidi() else text


def titled(title: object, text: object) -> str:
    """A heading and its sentences in one line. Not every language ends a heading with a full stop."""
    return pgettext("a heading, then whole sentences", "%(title)s. %(text)s") % {"title": title, "text": text}
