"""The catalogues match the English, and a faulty translation never reaches a page."""

from gettext import GNUTranslations
from io import BytesIO, StringIO

import pytest
from babel.messages import Catalog, Message
from babel.messages.mofile import read_mo
from django.core.management import CommandError, call_command

from rentsplit.infra import languages
from rentsplit.ops.translations import catalogues
from rentsplit.ops.translations.faults import fault, forms
from tests.languages.pseudo import wording
from tests.needs import ROOT

FOLDER = ROOT / "rentsplit/locale"
SHIPPED = sorted(FOLDER.glob("*/LC_MESSAGES/django.po"))
each_catalogue = pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.parents[1].name)
CURE = "Run `manage.py translations`: see docs/languages.md."


def test_six_languages_are_shipped():
    assert [path.parents[1].name for path in SHIPPED] == ["ar", "de", "es", "fr", "pt_BR", "zh_Hans"]


def contents(catalogue):
    return {(one.context, *forms(one.id)): forms(one.string) for one in catalogues.messages(catalogue)}


@pytest.mark.slow
@each_catalogue
def test_a_catalogue_has_every_message_and_no_other(path):
    catalogue = catalogues.read(path)
    assert set(contents(catalogue)) == set(contents(wording())), CURE
    assert not catalogue.obsolete, CURE
    assert [(message.id, found) for message, found in catalogues.faults(catalogue)] == []


@pytest.mark.slow
@each_catalogue
def test_a_compiled_catalogue_is_that_of_its_source(path):
    fresh = catalogues.compiled(catalogues.read(path))
    stored = path.with_suffix(".mo").read_bytes()
    assert contents(read_mo(BytesIO(stored))) == contents(read_mo(BytesIO(fresh))), CURE


@pytest.mark.parametrize(
    ("english", "translated"),
    [
        ("Hello", ""),
        ("Hello %(name)s", "Hallo"),
        ("Hello %(name)s", "Hallo %(nme)s"),
        ("Hello %(name)s", "Hallo %(name)d"),
        ("Hello %(name)s", "Hallo %(name)s, 5 %"),
        ("Hello", "Hallo %s"),
        ("Add 3%%", "Plus 3 %"),
        ("Hello", 'Sag "Hallo"'),
        ("Hello", "<b>Hallo</b>"),
        ('<a href="%(new)s">Go</a>', '<a href="%(new)s">Los'),
        (("%(count)d bed", "%(count)d beds"), ("%(count)d Bett", "")),
        (("%(count)d bed", "%(count)d beds"), ("%(count)d Bett",)),
        (("%(count)d bed", "%(count)d beds"), ("%(count)d Bett", "Betten")),
        (("%(name)s: %(count)d bed", "%(name)s: %(count)d beds"), ("%(count)d Bett", "%(name)s: %(count)d Betten")),
    ],
)
def test_a_faulty_translation_is_reported_and_gives_way_to_english(english, translated):
    catalogue = Catalog("de")
    catalogue.add(english, translated)
    assert len(catalogues.faults(catalogue)) == 1
    assert GNUTranslations(BytesIO(catalogues.compiled(catalogue))).gettext(forms(english)[0]) == forms(english)[0]


def test_a_plural_form_may_spell_its_count():
    assert fault(Message(("%(count)d bed", "%(count)d beds"), ("ein Bett", "%(count)d Betten")), 2) == ""


def test_arabic_has_six_forms_and_isolates_values_but_not_addresses():
    catalogue = Catalog("ar")
    catalogue.add(("%(count)d bed", "%(count)d beds"), tuple(f"{form} %(count)d" for form in "abcdef"))
    catalogue.add('<a href="%(new)s">%(name)s</a>', 'و <a href="%(new)s">%(name)s</a>')
    arabic = GNUTranslations(BytesIO(catalogues.compiled(catalogue)))
    chosen = [arabic.ngettext("%(count)d bed", "%(count)d beds", count)[0] for count in (0, 1, 2, 3, 11, 100)]
    assert chosen == list("abcdef")
    assert arabic.gettext('<a href="%(new)s">%(name)s</a>') == 'و <a href="%(new)s">\u2068%(name)s\u2069</a>'


@pytest.mark.slow
def test_the_command_begins_a_language_keeps_its_translations_and_drops_stale_ones(settings, tmp_path):
    settings.LOCALE_PATHS = [tmp_path]
    path, said = languages.catalogue(tmp_path, "pt-br"), StringIO()
    assert languages.offered(tmp_path) == [("en", "English")]
    call_command("translations", "pt-br", stdout=said)
    assert f"pt-br: {len(wording())} left in English." in said.getvalue()
    assert [code for code, _name in languages.offered(tmp_path)] == ["en", "pt-br"]

    edited = path.read_text("utf-8").replace('"Calculator"\nmsgstr ""', '"Calculator"\nmsgstr "Calculadora"')
    path.write_text(f'{edited}\nmsgid "Gone"\nmsgstr "Foi"\n', "utf-8")
    call_command("translations", stdout=said)
    assert path.read_text("utf-8") == edited
    assert contents(read_mo(BytesIO(path.with_suffix(".mo").read_bytes()))) == {(None, "Calculator"): ["Calculadora"]}
    with pytest.raises(CommandError, match="xx is not one of"):
        call_command("translations", "xx")
