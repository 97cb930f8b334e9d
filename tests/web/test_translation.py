"""All wording is marked for translation, and the documented commands translate it."""

import re
import subprocess
import sys

import pytest
from babel.messages.pofile import read_po, write_po
from django.template import engines

from tests.needs import ROOT

TEMPLATES = sorted((ROOT / "templates").rglob("*.html"))
# Names of the product, of formats and of sample people.
UNTRANSLATED = {"rentsplit", "JSON", "CSV", "OpenAPI", "Ana", "Ben"}
_MARKED_OR_NOT_SHOWN = re.compile(
    r"{% (trans|block(?= width)|macro(?= attributes))\b.*?{%-? end\1 %}|<(code|pre)\b.*?</\2>"
    r"|{%.*?%}|{{.*?}}|{#.*?#}|&\w+;",
    re.DOTALL,
)
_SPOKEN_ATTRIBUTE = re.compile(r'\b(?:alt|title|placeholder|aria-label)="([^"]*)"')


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: str(path.relative_to(ROOT / "templates")))
def test_a_template_has_no_unmarked_words(template):
    source = template.read_text(encoding="utf-8")
    html = _MARKED_OR_NOT_SHOWN.sub(" ", source)
    shown = " ".join([re.sub(r"<[^>]*>", " ", html), *_SPOKEN_ATTRIBUTE.findall(html)])
    assert set(re.findall(r"[^\W\d_]{2,}", shown)) <= UNTRANSLATED
    expressions = re.sub(r'_\("[^"]*"', "", " ".join(re.findall(r"{{.*?}}", source)))
    assert not [text for text in re.findall(r'"([^"]*)"', expressions) if re.match(r"[A-Z][a-z]", text)]


def test_a_value_in_a_sentence_stays_text():
    source = '{{ _("Slider for %(name)s", name=name) }} {% trans %}Remove {{ name }}{% endtrans %} {{ name }}'
    assert engines["jinja2"].from_string(source).render({"name": "<b>"}).count("&lt;b&gt;") == 3


@pytest.mark.slow
def test_the_documented_commands_give_a_translated_site(client, settings, tmp_path):
    manual = (ROOT / "docs/development.md").read_text(encoding="utf-8")
    extract, begin, compile_ = re.findall(r"\.venv/bin/pybabel ([^#\n]*)", manual)

    def pybabel(command):
        words = [
            str(tmp_path / word) if word in ("django.pot", "rentsplit/locale") else word for word in command.split()
        ]
        subprocess.run([sys.executable, "-m", "babel.messages.frontend", *words], cwd=ROOT, check=True)

    pybabel(extract)
    pybabel(begin)
    german = {
        "Start a house": "Eine WG anlegen",  # a template
        "Room %(number)s": "Zimmer %(number)s",  # a macro
        "Remove %(title)s": "%(title)s entfernen",  # a block
        "Best for the worst off": "Gut für alle",  # the engine
    }
    path = tmp_path / "rentsplit/locale/de/LC_MESSAGES/django.po"
    with path.open("rb") as file:
        catalog = read_po(file)
    for english, text in german.items():
        catalog[english].string = text
    with path.open("wb") as file:
        write_po(file, catalog)
    pybabel(compile_)

    settings.LOCALE_PATHS = [tmp_path / "rentsplit/locale"]
    settings.LANGUAGES = [("en", "English"), ("de", "Deutsch")]
    assert "Start a house" in client.get("/new/").text
    page = client.get("/new/", headers={"Accept-Language": "de"}).text
    for text in ('<html lang="de"', "Eine WG anlegen", "Zimmer 1 entfernen", "Gut für alle"):
        assert text in page
    assert "Start a house" in client.get("/new/").text
