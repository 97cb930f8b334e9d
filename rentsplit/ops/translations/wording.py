"""Collects the messages that a housemate or an organiser can meet. Django's makemessages cannot read Jinja."""

from pathlib import Path

from babel.messages import Catalog
from babel.messages.extract import DEFAULT_KEYWORDS, extract_from_file

TRANSLATED = ("templates/**/*.html", "templates/**/*.txt", "rentsplit/**/*.py", "allocation_engine/**/*.py")
# Only programs, the command line and hosts meet these.
ENGLISH = ("templates/api/", "rentsplit/api/", "rentsplit/cli/", "rentsplit/ops/", "rentsplit/infra/")

_KEYWORDS = DEFAULT_KEYWORDS | {
    "gettext_noop": None,
    "gettext_lazy": None,
    "ngettext_lazy": DEFAULT_KEYWORDS["ngettext"],
    "pgettext_lazy": DEFAULT_KEYWORDS["pgettext"],
}
_JINJA = {"newstyle_gettext": "true", "silent": "false"}


def collect(root: Path) -> Catalog:
    """The English messages of a checkout, file by file, with their places and their "Translators:" comments."""
    wording = Catalog()
    for path in (path for pattern in TRANSLATED for path in sorted(root.glob(pattern))):
        name = path.relative_to(root).as_posix()
        if name.startswith(ENGLISH):
            continue
        method = "python" if path.suffix == ".py" else "jinja2.ext:babel_extract"
        found = extract_from_file(method, path, _KEYWORDS, ["Translators:"], _JINJA, strip_comment_tags=True)
        for line, message, comments, context in found:
            wording.add(message, locations=[(name, line)], auto_comments=comments, context=context)
    return wording
