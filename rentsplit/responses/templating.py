"""The Jinja environment of pages and mail. Django's own template language takes twice as long to draw a form."""

from functools import lru_cache
from typing import Any

from django.template import engines
from django.template.backends.jinja2 import Jinja2
from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from jinja2 import ChainableUndefined, Environment, select_autoescape
from markupsafe import Markup

from .locale import day, money, signed


def environment(**options: Any) -> Environment:
    options.update(autoescape=select_autoescape(["html"]), undefined=ChainableUndefined)
    made = Environment(**options, extensions=["jinja2.ext.i18n"])
    made.install_gettext_translations(translation, newstyle=True)  # type: ignore[attr-defined]
    made.filters.update(money=money, signed=signed, day=day)
    made.globals.update(
        _=_translate,
        static=lru_cache(static),
        url=reverse,
        language=translation.get_language,
        bidi=translation.get_language_bidi,
    )
    return made


def compile_templates() -> None:
    """Otherwise each is compiled within the first request that needs it."""
    for engine in engines.all():
        if isinstance(engine, Jinja2):
            for name in engine.env.list_templates(extensions=["html", "txt"]):
                engine.env.get_template(name)


def _translate(message: str, **values: object) -> Markup:
    """A short cut past the extension's ``_``, which a page calls up to a hundred times. It escapes `values`."""
    text = _translated(message, translation.get_language())
    return text % values if values else text


@lru_cache(maxsize=8192)
def _translated(message: str, language: str) -> Markup:
    """`language` is the one in force, and keys the cache."""
    return Markup(translation.gettext(message))
