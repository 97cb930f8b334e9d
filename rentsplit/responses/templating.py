"""The Jinja environment of pages and mail. Django's own template language takes twice as long to draw a form."""

from typing import Any

from django.templatetags.static import static
from django.urls import reverse
from django.utils import translation
from django.utils.translation import get_language, get_language_bidi
from jinja2 import ChainableUndefined, Environment, select_autoescape

from rentsplit.problem.names import in_a_row, listed
from rentsplit.wording import tenancy

from .drawing import floors_before_bids, floors_of
from .locale import day, money, per_period, signed


def environment(**options: Any) -> Environment:
    options.update(autoescape=select_autoescape(["html"]), undefined=ChainableUndefined)
    made = Environment(**options, extensions=["jinja2.ext.i18n"])
    made.install_gettext_translations(translation, newstyle=True)  # type: ignore[attr-defined]
    made.filters.update(money=money, signed=signed, day=day, per_period=per_period, listed=listed, in_a_row=in_a_row)
    made.filters.update(
        period_note=tenancy.period_note,
        period_label=tenancy.period_label,
        duration=tenancy.duration,
        line_parts=tenancy.parts_of,
    )
    made.globals.update(static=static, url=reverse, language=get_language, bidi=get_language_bidi)
    made.globals.update(floors_of=floors_of, floors_before_bids=floors_before_bids)
    return made
