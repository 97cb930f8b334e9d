"""A browser forgets a chosen file when the page comes back, so the file stays with the kept form."""

import base64

from django.core.files.uploadedfile import UploadedFile

from rentsplit.money.errors import quote
from rentsplit.problem import limits

from .fields import Form
from .kept import Kept

_FILE, _NAME = "carried", "carried_name"


def take_file(form: Form, upload: UploadedFile | None, before: Kept | None, too_large: str) -> None:
    """Put the file that was just chosen into the form, or else the one that it had `before`."""
    form.typed |= {name: before.typed.get(name, "") if before else "" for name in (_FILE, _NAME)}
    if upload is None:
        return
    raw = upload.read(limits.FILE_BYTES + 1)
    if len(raw) > limits.FILE_BYTES:
        form.complain("file", too_large)
    else:
        form.typed |= {_FILE: base64.b64encode(raw).decode(), _NAME: quote(upload.name, limits.NAME_LENGTH)}


def file_of(form: Form) -> bytes | None:
    return base64.b64decode(form.text(_FILE)) if form.text(_NAME) else None
