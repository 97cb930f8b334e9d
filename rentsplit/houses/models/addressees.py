"""Where to write to a member or an organiser."""

from datetime import timedelta

from django.db import models
from django.utils import timezone

NO_ADDRESS = {"email": "", "unconfirmed_email": "", "language": "", "delivery": "", "mailed_at": None}
_LOST_AFTER = timedelta(hours=1)  # longer than any pause between tries


class Delivery(models.TextChoices):
    WAITING = "waiting"
    SENT = "sent"  # the mail server took it
    FAILED = "failed"


class Addressee(models.Model):
    email = models.EmailField(blank=True)
    unconfirmed_email = models.EmailField(blank=True)  # it may be a stranger's, so it gets nothing but its code
    language = models.CharField(max_length=20, blank=True)
    delivery = models.CharField(max_length=10, blank=True)  # of the last mail
    mailed_at = models.DateTimeField(null=True)

    class Meta:
        abstract = True

    @property
    def mail_failed(self) -> bool:
        """Also if the process that held the mail ended, and so could not say."""
        overdue = self.mailed_at is not None and timezone.now() - self.mailed_at > _LOST_AFTER
        return self.delivery == Delivery.FAILED or (self.delivery == Delivery.WAITING and overdue)
