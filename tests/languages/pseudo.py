"""Two made-up translations, which show what the machinery does whatever the state of the real ones."""

import re
from functools import cache

from rentsplit.infra import languages
from rentsplit.ops.translations import catalogues
from rentsplit.ops.translations.faults import TAG, VALUE, forms
from rentsplit.ops.translations.wording import collect
from tests.needs import ROOT

# Codes that rentsplit does not ship, so that nothing cached for them reaches another test.
GREEK, RIGHT_TO_LEFT = "el", "fa"
_LETTERS = {GREEK: "αβψδεφγηιξκλμνοπςρστθωςχυζ", RIGHT_TO_LEFT: "ابجدهفغحيظكلمنوصقرستعثشخطز"}


@cache
def wording():
    return collect(ROOT)


def respelled(text, language):
    """With no Latin letter left, but in its values and tags."""

    def other(found):
        return _LETTERS[language][ord(found["letter"].lower()) - ord("a")] if found["letter"] else found[0]

    return re.sub(rf"{TAG.pattern}|{VALUE.pattern}|&\w+;|(?P<letter>[A-Za-z])", other, text)


def write(folder):
    for language in _LETTERS:
        path = languages.catalogue(folder, language)
        catalogue = catalogues.updated(catalogues.read(path), wording())
        for message in catalogues.messages(catalogue):
            texts = tuple(respelled(text, language) for text in forms(message.id))
            message.string = texts if message.pluralizable else texts[0]
        catalogues.write(catalogue, path)
