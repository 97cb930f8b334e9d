"""What waits for the yes of several members, and is not about rents."""

from django.db import models
from django.utils import timezone

from .houses import House, Member, Stored


class Motion(Stored):
    """Only while it is open: its events say how it ended. Its rules are those of its `members.motions.Matter`."""

    house = models.ForeignKey(House, models.CASCADE, related_name="motions")
    matter = models.CharField(max_length=20)
    asker = models.ForeignKey(Member, models.CASCADE, null=True, related_name="+")  # none: the manage link
    about = models.ForeignKey(Member, models.CASCADE, null=True, related_name="+")
    yes = models.JSONField(default=list)  # ids of members, the asker's too
    at = models.DateTimeField(default=timezone.now)
    look_at = models.DateTimeField(default=timezone.now, db_index=True)  # when the sweep next sees whether it is due
