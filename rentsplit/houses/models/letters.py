"""Mail that the mail server has not taken yet."""

from datetime import timedelta
from uuid import uuid4

from django.db import models
from django.utils import timezone

from .houses import House, Member, Stored


class Letter(Stored):
    """It is worded and addressed when it is sent, so a row holds no address and no link."""

    LIFETIME = timedelta(days=1)

    id = models.UUIDField(primary_key=True, default=uuid4)  # also its Message-ID, so that a second copy shows as one
    house = models.ForeignKey(House, models.CASCADE, related_name="+")
    member = models.ForeignKey(Member, models.CASCADE, null=True, related_name="+")  # none: to the organiser
    kind = models.CharField(max_length=40)  # its template in templates/mail/
    context = models.JSONField(default=dict)
    written_at = models.DateTimeField(default=timezone.now)
    due_at = models.DateTimeField(default=timezone.now, db_index=True)

    class Meta:
        ordering = ["written_at"]
