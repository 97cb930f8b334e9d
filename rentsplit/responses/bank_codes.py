"""The QR code that fills in a transfer in a banking app. Its standard, EPC069-12, knows only euros."""

from segno import QRCode
from segno.helpers import make_epc_qr

from rentsplit.houses.models import PayDetails
from rentsplit.problem.types import Setup

_MOST_CENTS = 99_999_999_999
_NOTE_LENGTH = 35  # with the longest name, that keeps the code within the standard's size


def bank_code(details: PayDetails | None, amount: int, setup: Setup) -> QRCode | None:
    cents, rest = divmod(amount * 100, setup.currency.whole)
    if not (details and details.iban and setup.currency.code == "EUR" and 0 < cents <= _MOST_CENTS and not rest):
        return None
    note = setup.name.encode()[:_NOTE_LENGTH].decode(errors="ignore").strip() or "rentsplit"
    holder = details.holder.encode()[:200].decode(errors="ignore")
    return make_epc_qr(holder, details.iban, setup.currency.decimal(amount), text=note, encoding="utf-8")
