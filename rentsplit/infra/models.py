from django.db import models


class Counter(models.Model):
    """How often one subject did one action in one period. In the database, so that Redis may lose everything."""

    key = models.CharField(primary_key=True, max_length=64)  # a keyed digest: no address is stored
    spent = models.BigIntegerField()
    expires = models.BigIntegerField(db_index=True)  # seconds since the epoch

    def __str__(self) -> str:
        return self.key
