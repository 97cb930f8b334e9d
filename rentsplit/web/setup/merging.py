"""An edit form that was left open must not undo what happened meanwhile.

The form carries a digest of each field as it was drawn. So at any later time it can tell the fields that the
organiser changed from those that the house changed. The lists count as one field, since their rows refer to each other.
"""

import hashlib
import json
from collections import defaultdict

from django.utils.translation import gettext as _

from .form import SetupForm

FIELD = "drawn"
_LISTS = "rows"
_NO_PART = ("csrfmiddlewaretoken", "do", "revision", "remarked", FIELD)


def stamp(form: SetupForm, revision: int) -> SetupForm:
    form.typed |= {FIELD: json.dumps(_digests(form)), "revision": str(revision)}
    return form


def catch_up(form: SetupForm, present: SetupForm) -> bool:
    """Bring `form` in step with `present`, which was drawn just now. False if it was in step already."""
    try:
        drawn = dict(json.loads(form.text(FIELD)))
    except (ValueError, TypeError, RecursionError):
        drawn = None
    now, mine = _digests(present), _digests(form)
    if drawn is None or (drawn == now and form.text("revision") == present.text("revision")):
        return False
    for group in sorted(drawn.keys() | now.keys(), key=str):
        if drawn.get(group) == now.get(group) or mine.get(group) == now.get(group):
            continue
        if mine.get(group) == drawn.get(group):
            others = {name: text for name, text in form.typed.items() if _group(name) != group}
            form.typed = others | {name: text for name, text in present.typed.items() if _group(name) == group}
        elif group == _LISTS:
            form.complain("people", _("These lists were changed meanwhile. Saving replaces them with what is here."))
        else:
            message = _("Meanwhile this was changed to “%(text)s”. Saving replaces that with what is here.")
            form.complain(str(group), message % {"text": present.text(group)})
    form.typed |= {name: present.text(name) for name in (FIELD, "revision")}
    return True


def _group(name: str) -> str:
    return _LISTS if name.startswith(("rooms.", "people.", "extras.")) else name


def _digests(form: SetupForm) -> dict[str, str]:
    groups = defaultdict(list)
    for name in sorted(form.typed):
        if name not in _NO_PART and form.text(name):
            groups[_group(name)].append((name, form.text(name)))
    return {group: hashlib.sha256(json.dumps(texts).encode()).hexdigest()[:12] for group, texts in groups.items()}
