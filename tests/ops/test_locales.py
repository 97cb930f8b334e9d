import pytest
from babel import localedata

from rentsplit.infra import locales


@pytest.mark.slow
def test_only_so_many_locales_stay_in_memory(client, db):
    names = sorted(name for name in localedata.locale_identifiers() if name.startswith("en_"))[: locales.MOST + 10]
    for name in names:
        assert client.get("/", headers={"Accept-Language": name.replace("_", "-")}).status_code == 200
    assert len(set(names) & set(localedata._cache)) <= locales.MOST + 2  # others inherit from en_001 and en_150
