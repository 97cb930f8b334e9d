"""All wording is marked for translation."""

import re

import pytest
from django.template import engines

from tests.needs import ROOT

# The API's reference stays English.
TEMPLATES = sorted(path for path in (ROOT / "templates").rglob("*.html") if path.parent.name != "api")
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
    expressions = re.sub(r'(_\(|[np]gettext\("[^"]*", )"[^"]*"', "", " ".join(re.findall(r"{{.*?}}", source)))
    assert not [text for text in re.findall(r'"([^"]*)"', expressions) if re.match(r"[A-Z][a-z]", text)]


def test_a_value_in_a_sentence_stays_text():
    source = '{{ _("Slider for %(name)s", name=name) }} {% trans %}Remove {{ name }}{% endtrans %} {{ name }}'
    assert engines["jinja2"].from_string(source).render({"name": "<b>"}).count("&lt;b&gt;") == 3
