"""All wording is marked for translation."""

import re

import pytest
from django.utils.translation import templatize

from tests.needs import ROOT

TEMPLATES = sorted(path for path in (ROOT / "templates").rglob("*.html") if not path.stem.endswith("_attributes"))
# Names of the product, of formats and of sample people.
UNTRANSLATED = {"rentsplit", "JSON", "CSV", "OpenAPI", "Ana", "Ben"}
_MARKED_OR_NOT_SHOWN = re.compile(
    r"{% (blocktranslate|comment|block(?= width))\b.*?{% end\1 %}|<(code|pre)\b.*?</\2>"
    r"|{%.*?%}|{{.*?}}|{#.*?#}|&\w+;",
    re.DOTALL,
)
_SPOKEN_ATTRIBUTE = re.compile(r'\b(?:alt|title|placeholder|aria-label)="([^"]*)"')


@pytest.mark.parametrize("template", TEMPLATES, ids=lambda path: str(path.relative_to(ROOT / "templates")))
def test_a_template_has_no_unmarked_words(template):
    source = template.read_text(encoding="utf-8")
    templatize(source, origin=template.name)  # what makemessages does first; it raises on a malformed block
    html = _MARKED_OR_NOT_SHOWN.sub(" ", source)
    shown = " ".join([re.sub(r"<[^>]*>", " ", html), *_SPOKEN_ATTRIBUTE.findall(html)])
    assert set(re.findall(r"[^\W\d_]{2,}", shown)) <= UNTRANSLATED
    includes = " ".join(re.findall(r"{% include.*?%}", source))
    assert not re.search(r'\b(label|hint|example|about|aside|share)="[^"{]*[a-z]', includes)
    assert not re.search(r'_\("[^"]*%', source), "Django doubles a percent sign in such a string"
