"""What an amount is per: ``850/mo``, ``£100 pw``. A period is recognised and compared, never converted."""

import re

from django.utils.translation import gettext as _

MONTH = "month"

# For each period: its nouns, which follow a slash or a word for "per", and the words that stand alone.
_WORDS = {
    MONTH: (
        "m mo mon mth mnth month calendar.month monat mois mes mês mese maand mnd månad mån måned md mies miesiąc "
        "měsíc měs kk мес месяц 月 월 bulan ay شهر",
        r"pcm p\.c\.m pm p\.m p/m monthly monatlich mtl mensuel mensuels mensual mensuales mensal mensais mensile "
        "mensili miesięcznie měsíčně ежемесячно 月額 毎月 每月 شهريا شهرياً",
    ),
    "week": (
        "w wk week woche semaine sem semana settimana vecka uge uke tydzień týden нед неделю 週 周 주",
        r"pw p\.w p/w weekly wöchentlich hebdomadaire semanal semanales settimanale 毎週 每周",
    ),
    "fortnight": ("fn fortnight", "pf p/f fortnightly biweekly"),
    "night": ("night nt day nacht tag nuit jour noche día noite notte сутки 泊 晚", "pn p/n nightly daily"),
    "year": ("y yr year annum jahr an año ano anno jaar год 年 년", r"pa p\.a p/a yearly annual annually jährlich"),
}
_PER = r"(?:[/／] ?|(?<![^\W\d])(?:per|a|each|every|pro|im|par|al|por|ao|i|om|pr\.?|na|za|в) )"
_ANY = "|".join(
    rf"(?P<{period}>{_PER}(?:{nouns.replace(' ', '|')})|(?<![^\W\d])(?:{alone.replace(' ', '|')}))"
    for period, (nouns, alone) in _WORDS.items()
)
_AT_THE_END = re.compile(rf"(?:{_ANY})\.?$", re.IGNORECASE)
_ANYWHERE = re.compile(rf"(?:{_ANY})(?!\w)\.?", re.IGNORECASE)
_MONTH_IN_FRONT = re.compile(r"(?:月額|毎月|每月|月|월) ?(?=[\d¥￥₩])")


def split_period(text: str) -> tuple[str, str | None]:
    """An amount without its period, and the period if it names one."""
    text = text.strip()
    if front := _MONTH_IN_FRONT.match(text):
        return text[front.end() :], MONTH
    found = None if text[-1:].isdecimal() else _AT_THE_END.search(text, max(len(text) - 30, 0))
    return (text[: found.start()].rstrip(), found.lastgroup) if found and found.start() else (text, None)


def period_named(label: str) -> str | None:
    """The period in a label such as ``Weekly rent`` or ``Attic (pcm)``."""
    found = _ANYWHERE.search(label)
    return found.lastgroup if found else None


def without_period(label: str) -> str:
    return _ANYWHERE.sub(" ", label)


def period_name(period: str) -> str:
    return {
        MONTH: _("per month"),
        "week": _("per week"),
        "fortnight": _("per fortnight"),
        "four-weeks": _("per four weeks"),
        "quarter": _("per quarter"),
        "night": _("per night"),
        "year": _("per year"),
    }.get(period) or _("for the whole stay")
