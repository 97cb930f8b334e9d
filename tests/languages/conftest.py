import pytest

from tests.languages import pseudo


@pytest.fixture(scope="package")
def pseudo_folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("locale")
    pseudo.write(folder)
    return folder


@pytest.fixture
def made_up(settings, pseudo_folder):
    """The site speaks English and the two made-up languages."""
    settings.LOCALE_PATHS = [pseudo_folder]
    settings.LANGUAGES = [("en", "English"), (pseudo.GREEK, "Ελληνικά"), (pseudo.RIGHT_TO_LEFT, "فارسی")]
