"""Two made-up translations, which show what the machinery does whatever the state of the real ones."""

import re
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

from babel.messages import Catalog
from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po, write_po

from rentsplit.infra import languages
from rentsplit.ops.management.commands.translations import EXTRACT, pybabel
from rentsplit.ops.translation_checks import TAG, VALUE, check_catalogue, forms

# Codes that rentsplit does not ship, so that nothing cached for them reaches another test.
GREEK, RIGHT_TO_LEFT = "el", "fa"
_LETTERS = {GREEK: "αβψδεφγηιξκλμνοπςρστθωςχυζ", RIGHT_TO_LEFT: "ابجدهفغحيظكلمنوصقرستعثشخطز"}


@cache
def wording():
    with TemporaryDirectory() as scratch:
        pybabel(EXTRACT, "-o", path := Path(scratch, "django.pot"))
        return read(path)


def read(path):
    with path.open("rb") as file:
        return read_po(file, abort_invalid=True)


def messages(catalogue):
    """Without the header, which gettext keeps as a message."""
    return [message for message in catalogue if message.id]


def compile_checked(catalogue, path):
    """Returns its faults."""
    path.parent.mkdir(parents=True, exist_ok=True)
    with path.open("wb") as file:
        write_po(file, catalogue, width=0)
    faults = check_catalogue(path)
    with path.with_suffix(".mo").open("wb") as file:
        write_mo(file, read(path))
    return faults


def respelled(text, language):
    """With no Latin letter left, but in its values and tags."""

    def other(found):
        return _LETTERS[language][ord(found["letter"].lower()) - ord("a")] if found["letter"] else found[0]

    return re.sub(rf"{TAG.pattern}|{VALUE.pattern}|&\w+;|(?P<letter>[A-Za-z])", other, text)


def write(folder):
    for language in _LETTERS:
        catalogue = Catalog(language)
        for message in messages(wording()):
            texts = tuple(respelled(text, language) for text in forms(message.id))
            catalogue.add(message.id, texts if message.pluralizable else texts[0], context=message.context)
        compile_checked(catalogue, languages.catalogue(folder, language))
