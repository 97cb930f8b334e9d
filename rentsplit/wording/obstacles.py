"""Why there is no split."""

from django.utils.translation import gettext as _


def why_nothing_fits(kind: str, *, exhausted: bool = False) -> str:
    """Names the kind of limit that is in the way, and nothing about anybody's bid or budget."""
    reason = {
        "budgets": _("The budgets do not fit: every split in which nobody would swap passes at least one of them."),
        "floors": _(
            "The least rents are in the way: with these bids, no split in which nobody would swap stays above them. "
            "Lower them, or allow a larger payment to a housemate."
        ),
        "ceilings": _(
            "The greatest rents are in the way: with these bids, no split in which nobody would swap stays below "
            "them. Raise or remove them."
        ),
        "unit": _("The rounding is in the way: no rents in steps of that size fit the limits. Choose a smaller step."),
    }.get(kind) or _(
        "The least and greatest rents are too close together: with these bids, the rents must differ by more "
        "for nobody to swap. Widen or remove them."
    )
    if exhausted:
        reason += " " + _("These bids tie in more ways than we try, so a split that fits may exist all the same.")
    return reason
