from django.db import migrations, models


class Migration(migrations.Migration):
    dependencies = [("houses", "0017_one_timeline")]

    operations = [
        migrations.RemoveField("event", "standing"),
        migrations.RemoveField("openchoice", "standing"),
        migrations.AlterField(
            "openchoice", "change", models.OneToOneField("houses.change", models.CASCADE, related_name="+")
        ),
        migrations.DeleteModel("Assent"),
        migrations.DeleteModel("Standing"),
        migrations.RemoveField("change", "proposal"),
        *(migrations.RemoveField("member", name) for name in ("first_day", "last_day", "leaves")),
        *(migrations.RemoveField("proposal", name) for name in ("round", "snapshot", "includes")),
        migrations.AlterField(
            "proposal", "house", models.ForeignKey("houses.house", models.CASCADE, related_name="proposals")
        ),
        migrations.AlterField("proposal", "sealed", models.BooleanField(default=False)),
        migrations.AlterField(
            "proposal",
            "status",
            models.CharField(
                choices=[
                    (status, status.title()) for status in ("queued", "open", "accepted", "declined", "withdrawn")
                ],
                default="open",
                max_length=10,
            ),
        ),
        migrations.RemoveConstraint("proposal", "proposal_dated_once_decided"),
        migrations.AddConstraint(
            "proposal",
            models.CheckConstraint(
                name="proposal_dated_once_decided",
                condition=models.Q(status__in=["queued", "open"], decided_at__isnull=True)
                | models.Q(status__in=["accepted", "declined", "withdrawn"], decided_at__isnull=False),
            ),
        ),
    ]
