"""The catalogues match the English, and a faulty translation never reaches a page."""

import ast
from gettext import GNUTranslations
from io import BytesIO, StringIO

import pytest
from babel.messages import Catalog, Message
from babel.messages.mofile import read_mo
from django.core.management import CommandError, call_command

from rentsplit.infra import languages
from rentsplit.ops.translation_checks import fault, forms
from tests.languages.pseudo import compile_checked, messages, read, wording
from tests.needs import ROOT

FOLDER = ROOT / "rentsplit/locale"
SHIPPED = sorted(FOLDER.glob("*/LC_MESSAGES/django.po"))
each_catalogue = pytest.mark.parametrize("path", SHIPPED, ids=lambda path: path.parents[1].name)
CURE = "Run `manage.py translations`: see docs/languages.md."


def test_six_languages_are_shipped():
    assert [path.parents[1].name for path in SHIPPED] == ["ar", "de", "es", "fr", "pt_BR", "zh_Hans"]


def contents(catalogue):
    return {(one.context, *forms(one.id)): forms(one.string) for one in messages(catalogue)}


def compiled(folder):
    return GNUTranslations(BytesIO((folder / "django.mo").read_bytes()))


@pytest.mark.slow
@each_catalogue
def test_a_catalogue_has_every_message_and_no_other_and_is_compiled(path, tmp_path):
    catalogue = read(path)
    assert set(contents(catalogue)) == set(contents(wording())), CURE
    assert not catalogue.obsolete, CURE
    assert [(message.id, found) for message, found in compile_checked(catalogue, tmp_path / "django.po")] == []
    stored, fresh = (read_mo(BytesIO((folder / "django.mo").read_bytes())) for folder in (path.parent, tmp_path))
    assert contents(stored) == contents(fresh), CURE


def inside_f_strings(source):
    """The lines of messages that Babel cannot see on Python 3.11."""
    strings = (node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.JoinedStr))
    calls = (node for string in strings for node in ast.walk(string) if isinstance(node, ast.Call))
    marked = (call for call in calls if (name := ast.unparse(call.func)) == "_" or "gettext" in name)
    return [call.lineno for call in marked if any(isinstance(argument, ast.Constant) for argument in call.args)]


@pytest.mark.slow
def test_no_message_hides_inside_an_f_string():
    assert inside_f_strings("""f"{_('Rent') % rent} {ngettext('bed', 'beds', 2)} {_(title)}" """) == [1, 1]
    files = (path for package in ("rentsplit", "allocation_engine") for path in (ROOT / package).rglob("*.py"))
    found = {str(path.relative_to(ROOT)): inside_f_strings(path.read_bytes()) for path in files}
    assert {name: lines for name, lines in found.items() if lines} == {}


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
        (("%(count)d bed", "%(count)d beds"), ("%(count)d Bett", "Betten")),
        (("%(name)s: %(count)d bed", "%(name)s: %(count)d beds"), ("%(count)d Bett", "%(name)s: %(count)d Betten")),
    ],
)
def test_a_faulty_translation_is_reported_and_gives_way_to_english(english, translated, tmp_path):
    catalogue = Catalog("de")
    catalogue.add(english, translated)
    assert len(compile_checked(catalogue, tmp_path / "django.po")) == 1
    assert compiled(tmp_path).gettext(forms(english)[0]) == forms(english)[0]


def test_a_plural_form_may_spell_its_count():
    assert fault(Message(("%(count)d bed", "%(count)d beds"), ("ein Bett", "%(count)d Betten")), 2) == ""


def test_arabic_has_six_forms_and_isolates_values_but_not_addresses(tmp_path):
    catalogue = Catalog("ar")
    catalogue.add(("%(count)d bed", "%(count)d beds"), tuple(f"{form} %(count)d" for form in "abcdef"))
    catalogue.add('<a href="%(new)s">%(name)s</a>', 'و <a href="%(new)s">%(name)s</a>')
    for _time in range(2):  # a second run adds no second fence
        assert compile_checked(catalogue, tmp_path / "django.po") == []
        catalogue = read(tmp_path / "django.po")
    arabic = compiled(tmp_path)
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
    path.write_text(f'{edited}\nmsgid "Stale"\nmsgstr "Foi"\n', "utf-8")
    call_command("translations", stdout=said)
    assert '"Stale"' not in path.read_text("utf-8")
    assert contents(read_mo(BytesIO(path.with_suffix(".mo").read_bytes()))) == {(None, "Calculator"): ["Calculadora"]}
    with pytest.raises(CommandError, match="xx is not one of"):
        call_command("translations", "xx")
