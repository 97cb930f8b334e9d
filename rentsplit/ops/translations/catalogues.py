"""Reading, updating and writing one language's catalogue."""

import re
from collections.abc import Iterable
from io import BytesIO
from pathlib import Path

from babel.messages import Catalog, Message
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from rentsplit.problem.names import FSI, PDI

from .faults import TAG, VALUE, fault, forms

# No dates and no names, so that a file changes only when its messages do.
_HEADER = """\
# rentsplit in {name}. Made by a language model: docs/languages.md says how to correct it.
msgid ""
msgstr ""
"Language: {locale}\\n"
"Plural-Forms: {plurals}\\n"
"Content-Type: text/plain; charset=utf-8\\n"

"""
_ADDRESSES = {"url", "link"}  # a mail program would take the closing mark for a part of them


class _Undated(Catalog):
    @property
    def mime_headers(self) -> list[tuple[str, str]]:
        return [("Content-Type", "text/plain; charset=utf-8"), ("Plural-Forms", self.plural_forms)]

    @mime_headers.setter
    def mime_headers(self, headers: Iterable[tuple[str, str]]) -> None:
        """They follow from the locale."""


def read(path: Path) -> Catalog:
    """The catalogue at LOCALE/LC_MESSAGES/django.po, or an empty one for that locale."""
    return read_po(BytesIO(path.read_bytes() if path.exists() else b""), path.parents[1].name, abort_invalid=True)


def updated(catalogue: Catalog, wording: Catalog) -> Catalog:
    """Exactly today's messages, with the translations that they have. Reworded English must be translated afresh."""
    fresh = Catalog(catalogue.locale)
    for message in sorted(messages(wording), key=lambda message: (forms(message.id), message.context or "")):
        old = catalogue.get(message.id, message.context)
        if old is None or old.fuzzy or forms(old.id) != forms(message.id):
            old = Message(message.id, ("",) * fresh.num_plurals if message.pluralizable else "")
        notes = {"auto_comments": message.auto_comments, "user_comments": old.user_comments}
        fresh.add(message.id, old.string, context=message.context, **notes).flags.clear()  # type: ignore[arg-type]
    return fresh


def messages(catalogue: Catalog) -> list[Message]:
    """Without the header, which gettext keeps as a message."""
    return [message for message in catalogue if message.id]


def faults(catalogue: Catalog) -> list[tuple[Message, str]]:
    return [(message, found) for message in messages(catalogue) if (found := fault(message, catalogue.num_plurals))]


def write(catalogue: Catalog, path: Path) -> None:
    """The catalogue, and its compiled twin beside it."""
    assert catalogue.locale
    header = _HEADER.format(name=catalogue.locale.english_name, locale=catalogue.locale, plurals=catalogue.plural_forms)
    body = BytesIO()
    write_po(body, catalogue, width=0, omit_header=True, no_location=True)
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(header.encode() + body.getvalue().rstrip() + b"\n")
    path.with_suffix(".mo").write_bytes(compiled(catalogue))


def compiled(catalogue: Catalog) -> bytes:
    """The sound translations alone. Right to left, every value in a sentence is isolated from the words around it."""
    assert catalogue.locale
    right_to_left = catalogue.locale.text_direction == "rtl"
    sound = _Undated(catalogue.locale, fuzzy=False)
    for message in messages(catalogue):
        if not fault(message, catalogue.num_plurals):
            texts = [_isolated(text) if right_to_left else text for text in forms(message.string)]
            sound.add(message.id, tuple(texts) if message.pluralizable else texts[0], context=message.context)
    file = BytesIO()
    write_mo(file, sound)
    return file.getvalue()


def _isolated(text: str) -> str:
    def fenced(found: re.Match[str]) -> str:
        is_text = found[0].endswith(")s") and found[1] not in _ADDRESSES
        return f"{FSI}{found[0]}{PDI}" if is_text else found[0]

    return re.sub(f"{TAG.pattern}|{VALUE.pattern}", fenced, text)
