"""The tables and columns of a house that outlives its rounds. The next migration fills them."""

import django.utils.timezone
from django.db import migrations, models

KINDS = [("result", "Result"), ("closest", "Closest"), ("adjusted", "Adjusted"), ("new-rent", "New Rent")]
STATUSES = ["collecting", "solving", "ready", "infeasible", "failed", "abandoned", "cancelled"]


class Migration(migrations.Migration):
    dependencies = [("houses", "0001_initial")]

    operations = [
        migrations.AddField("house", "snapshot", models.JSONField(default=dict)),
        migrations.AddField("house", "last_row_id", models.BigIntegerField(default=0)),
        migrations.RemoveConstraint("member", "member_position_once"),
        migrations.RemoveConstraint("member", "member_name_once"),
        migrations.AlterField(
            "member", "house", models.ForeignKey("houses.house", models.CASCADE, related_name="members")
        ),
        migrations.AddField("member", "first_day", models.DateField(null=True)),
        migrations.AddField("member", "last_day", models.DateField(null=True)),
        migrations.AddField("member", "ended_at", models.DateTimeField(null=True)),
        migrations.RemoveConstraint("round", "round_status_known"),
        migrations.AlterField(
            "round",
            "status",
            models.CharField(choices=[(one, one.title()) for one in STATUSES], default="collecting", max_length=10),
        ),
        migrations.AddConstraint(
            "round", models.CheckConstraint(condition=models.Q(status__in=STATUSES), name="round_status_known")
        ),
        migrations.RemoveConstraint("proposal", "proposal_one_open"),
        migrations.RemoveConstraint("proposal", "proposal_kind_known"),
        migrations.RenameField("proposal", "outcome", "snapshot"),
        migrations.AlterField("proposal", "kind", models.CharField(choices=KINDS, max_length=20)),
        migrations.AlterField(
            "proposal", "round", models.ForeignKey("houses.round", models.CASCADE, related_name="%(class)ss")
        ),
        migrations.AddField(
            "proposal", "house", models.ForeignKey("houses.house", models.CASCADE, null=True, related_name="%(class)ss")
        ),
        migrations.CreateModel(
            "Standing",
            [
                ("id", models.BigAutoField(auto_created=True, primary_key=True, serialize=False, verbose_name="ID")),
                ("house", models.ForeignKey("houses.house", models.CASCADE, related_name="%(class)ss")),
                ("round", models.ForeignKey("houses.round", models.CASCADE, related_name="%(class)ss")),
                ("kind", models.CharField(choices=KINDS, max_length=20)),
                ("snapshot", models.JSONField()),
                ("proposer", models.CharField(blank=True, max_length=80)),
                ("created_at", models.DateTimeField(default=django.utils.timezone.now)),
                ("first_day", models.DateField(null=True)),
            ],
            options={
                "ordering": [models.F("first_day").asc(nulls_first=True), "pk"],
                "constraints": [
                    models.UniqueConstraint(
                        condition=models.Q(kind="result"), fields=["round"], name="standing_one_result"
                    )
                ],
            },
        ),
        migrations.AlterField("event", "kind", models.CharField(max_length=40)),
        migrations.AddField("event", "figures", models.JSONField(default=dict)),
        migrations.AddField(
            "event", "standing", models.ForeignKey("houses.standing", models.CASCADE, null=True, related_name="+")
        ),
    ]
