import zoneinfo

import pytest

from rentsplit.houses.models import time_zones
from tests.rest import House, named


@pytest.fixture
def slim_system():
    """With no time zones of its own. Debian 13 lacks the older names, which Chromium still reports."""

    def use(folders):
        zoneinfo.reset_tzpath(folders)
        zoneinfo.ZoneInfo.clear_cache()
        time_zones.cache_clear()

    use([])
    yield
    use(None)


@pytest.mark.parametrize("zone", ["Asia/Calcutta", "Europe/Kiev", "America/Buenos_Aires"])
def test_a_house_keeps_its_time_zone_on_a_system_that_lacks_it(zone, slim_system, db, client):
    house = House.create({"rent": 1, "rooms": named("Attic"), "people": named("Ana"), "time_zone": zone})
    assert house.get()["time_zone"] == zone
    assert client.get(f"/h/{house.id}/").status_code == 200
