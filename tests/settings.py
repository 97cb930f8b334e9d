"""The real settings, with a data directory of this run's own. Set DATABASE_URL to test on PostgreSQL."""

import atexit
import gc
import os
import shutil
import tempfile

from tests.kept import compiled_templates

gc.set_threshold(50_000)  # at Python's 700, a run spends much of its time walking over what it has imported

# Whatever the developer's shell has set for a real installation stays out of the tests.
for name in list(os.environ):
    if name.startswith("RENTSPLIT_") or name in ("REDIS_URL", "SMTP_URL"):
        del os.environ[name]

_scratch = tempfile.mkdtemp(prefix="rentsplit-tests-")
atexit.register(shutil.rmtree, _scratch, ignore_errors=True)
os.environ.update(RENTSPLIT_DATA_DIR=_scratch, RENTSPLIT_RATE_LIMITS="off", SECRET_KEY="for-tests-only")

from rentsplit.settings import *  # noqa: E402, F403
from rentsplit.settings import DATABASES, TEMPLATES  # noqa: E402

# Tests read English, also with a German browser's amounts. Those of the translations ask for `languages`.
LANGUAGES = [("en", "English")]

TEMPLATES[0]["OPTIONS"]["bytecode_cache"] = compiled_templates()
WHITENOISE_AUTOREFRESH = True  # or each test client would begin by listing every static file

_database = DATABASES["default"]
# The threads of a live server would keep their connections, and PostgreSQL would refuse to drop the database.
_database["CONN_MAX_AGE"] = 0
if "sqlite" in _database["ENGINE"]:
    # A file, because threads cannot share a database in memory safely.
    _database["TEST"] = {"NAME": f"{_scratch}/test.sqlite3"}
    # A query that counts on an order which it did not ask for fails here always, and not on PostgreSQL now and then.
    _database["OPTIONS"]["init_command"] += "; PRAGMA synchronous=OFF; PRAGMA reverse_unordered_selects=ON"
else:
    _database["TEST"] = {"NAME": f"test_rentsplit_{os.getpid()}"}
