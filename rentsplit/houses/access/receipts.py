"""Answering a repeated request as the first time, although the answer holds tokens that must not be stored readable."""

from collections.abc import Callable
from dataclasses import dataclass

from django.db import transaction
from django.utils import timezone
from django.utils.crypto import salted_hmac
from django.utils.translation import gettext as _

from ..errors import WrongMoment
from ..models import House, Receipt
from ..tokens import cipher, new_token

_SALT = "rentsplit.houses.services.access.receipts"  # stored receipts are found by it


@dataclass(frozen=True, repr=False)
class Attempt:
    key: str  # the client's secret
    route: str
    request: str

    def earlier_answer(self) -> bytes | None:
        fresh = Receipt.objects.filter(at__gt=timezone.now() - Receipt.LIFETIME)
        receipt = fresh.filter(digest=self._derived("name")).first()
        return None if receipt is None else self._opened(receipt)

    def answer(self, act: Callable[[], tuple[House, bytes]]) -> bytes:
        """Run `act` and keep its answer, in one transaction. Of two at once, the second waits and gets the first's."""
        name, about = self._derived("name"), {"request_digest": self._derived(f"body {self.request}")}
        with transaction.atomic():
            Receipt.objects.filter(digest=name, at__lte=timezone.now() - Receipt.LIFETIME).delete()
            receipt, first = Receipt.objects.get_or_create(digest=name, defaults={**about, "salt": new_token()})
            if not first:
                return self._opened(receipt)
            receipt.house, answer = act()
            receipt.sealed = cipher(self._derived("cipher")).encrypt(receipt.salt.encode(), answer, None)
            receipt.save()
        return answer

    def _opened(self, receipt: Receipt) -> bytes:
        if receipt.request_digest != self._derived(f"body {self.request}"):
            message = _("This Idempotency-Key was used with another body. Send the same body, or a new key.")
            raise WrongMoment("key_reused", message)
        return cipher(self._derived("cipher")).decrypt(receipt.salt.encode(), bytes(receipt.sealed), None)

    def _derived(self, purpose: str) -> str:
        return salted_hmac(_SALT, f"{self.key}\n{self.route}\n{purpose}", algorithm="sha256").hexdigest()
