"""Why there is no split. It names the kind of limit that is in the way, and nothing about anybody's bid or budget."""

from django.utils.translation import gettext as _

from allocation_engine import MAX_STRETCHED_PEOPLE
from rentsplit.problem.types import Setup
from rentsplit.splits.errors import NoSplitFits


def why_refused(error: NoSplitFits) -> str:
    """For somebody who sent all the bids. To others, `proven` would tell whether some budget is soft."""
    return why_nothing_fits(error.kind, error.setup, exhausted=error.exhausted, proven=error.proven)


def why_nothing_fits(kind: str, setup: Setup | None = None, *, exhausted: bool = False, proven: bool = False) -> str:
    """Unless `proven`, it says only that none was found."""
    finding = (
        _("With these bids, no split fits without somebody wanting to swap.")
        if proven
        else _("No split was found that fits without somebody wanting to swap.")
    )
    cause, cure = _cause(kind, setup)
    sentences = [cause, finding, cure]
    if kind == "budgets" and setup and len(setup.seekers) > MAX_STRETCHED_PEOPLE:
        message = _("With more than %(most)d people, we do not try stretching budgets.")
        sentences.append(message % {"most": MAX_STRETCHED_PEOPLE})
    if exhausted:
        sentences.append(_("There were too many ways to try them all, so one may exist all the same."))
    return " ".join(filter(None, sentences))


def _cause(kind: str, setup: Setup | None) -> tuple[str, str]:
    """The limit, and the cure."""
    if kind == "budgets":
        return _("The budgets are in the way."), ""
    if kind == "unit":
        return _("The rounding is in the way."), _("Choose a smaller step.")
    if kind == "ceilings":
        return _("The maximum rents are in the way."), _("Raise or remove them.")
    capped = setup is not None and setup.max_compensation is not None
    minimums = setup is not None and any(room.min_rent is not None for room in setup.rooms)
    if kind != "floors":
        if capped and not minimums:
            return _("The maximum compensation and the maximum rents are in the way."), _("Raise or remove one.")
        return _("The limits on the rents are too close together."), _("Widen or remove them.")
    if capped and minimums:
        return _("The minimum rents or the maximum compensation are in the way."), _("Loosen or remove them.")
    if capped:
        return _("The maximum compensation is in the way."), _("Raise or remove it.")
    if minimums:
        return _("The minimum rents are in the way."), _("Lower or remove them.")
    return _("A lower limit on what people pay is in the way."), ""
