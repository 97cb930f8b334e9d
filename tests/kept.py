"""What one run of the tests keeps for the next: the migrated database, and compiled templates."""

import hashlib

import django
import jinja2

from tests.needs import ROOT


def kept(name, *sources):
    """A path that changes with the files that match `sources`, and with the libraries that read them."""
    digest = hashlib.sha256(f"{django.__version__} {jinja2.__version__}".encode())
    for path in sorted(path for pattern in sources for path in ROOT.glob(pattern)):
        digest.update(path.name.encode() + path.read_bytes())
    folder = ROOT / ".pytest_cache/kept"
    folder.mkdir(parents=True, exist_ok=True)
    return folder / f"{name}-{digest.hexdigest()[:16]}"


def compiled_templates():
    """Jinja itself notices when a template changes, but not when its environment does."""
    folder = kept("templates", "rentsplit/responses/templating.py")
    folder.mkdir(exist_ok=True)
    return jinja2.FileSystemBytecodeCache(str(folder))
