"""Forms that were sent and not yet saved. `web.forms.kept` says how they are used."""

from datetime import timedelta

from django.db import models
from django.utils import timezone

from .. import tokens
from .houses import House, Stored


class KeptForms(models.Manager["KeptForm"]):
    def store(self, owner: str, key: str, packed: bytes, house: House | None) -> None:
        self.update_or_create(owner=owner, key=key, defaults={"packed": packed, "house": house, "at": timezone.now()})

    def find(self, owner: str, key: str | None) -> "KeptForm | None":
        """Without a key, the owner's latest."""
        fresh = self.filter(owner=owner, at__gt=timezone.now() - KeptForm.LIFETIME).order_by("at")
        return (fresh if key is None else fresh.filter(key=key)).last()


class KeptForm(Stored):
    LIFETIME = timedelta(hours=1)  # pages and docs/privacy.md say so

    owner = models.CharField(max_length=64)  # a digest of a browser's cookie and a page's address
    key = models.CharField(max_length=tokens.LENGTH)
    packed = models.BinaryField()  # sealed
    house = models.ForeignKey(House, models.CASCADE, null=True, related_name="+")
    at = models.DateTimeField(db_index=True)

    objects = KeptForms()

    class Meta(Stored.Meta):
        constraints = [models.UniqueConstraint(name="kept_form_has_one_key", fields=["owner", "key"])]
