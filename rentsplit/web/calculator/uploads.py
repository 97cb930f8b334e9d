"""A browser forgets a chosen file when the page comes back, so the page carries the file until it is replaced."""

import base64

from django.core.files.uploadedfile import UploadedFile

from rentsplit.money.errors import quote
from rentsplit.problem import limits

from ..forms.fields import Form

# Written out, it must fit into a form beside everything else. The largest table of bids is smaller.
_MOST_CARRIED = limits.FILE_BYTES // 2


def take_file(form: Form, upload: UploadedFile | None) -> bytes | None:
    """The file that was just chosen, or else the one that the form carries."""
    if upload is not None:
        raw = upload.read(limits.FILE_BYTES + 1)  # one byte more is enough for the reader to refuse it
        form.typed["carried"] = base64.b64encode(raw).decode() if len(raw) <= _MOST_CARRIED else ""
        form.typed["carried_name"] = quote(upload.name, limits.NAME_LENGTH)
        return raw
    try:
        return base64.b64decode(form.text("carried"), validate=True) or None
    except ValueError:
        form.typed["carried"] = ""
        return None
