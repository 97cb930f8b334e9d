"""What may be said about a split to anyone: what each share is called, what is promised, and what to watch for."""

from collections.abc import Sequence

from django.utils.translation import gettext as _

from allocation_engine import RULES, Rule
from rentsplit.money.currency import Write
from rentsplit.problem.bidding import falls_short
from rentsplit.problem.names import listed
from rentsplit.problem.types import Bid, Setup, Share
from rentsplit.splits.split import Split


def bundle_name(setup: Setup, share: Share) -> str:
    """A room with its extras: ``Attic + Parking``."""
    room = [] if share.room is None else [setup.rooms[share.room].name]
    return " + ".join([*room, *(setup.extras[extra].name for extra in share.extras)]) or _("Money only")


def payment(amount: int, write: Write) -> str:
    """``pays 45.00`` or ``receives 45.00``: never a bare minus sign."""
    if amount < 0:
        return _("receives %(amount)s") % {"amount": write(-amount)}
    return _("pays %(amount)s") % {"amount": write(amount)}


def rule_name(rule: str) -> str:
    return _(RULES[rule].name)


def rule_summary(rule: str) -> str:
    return _(RULES[rule].summary)


def worded_rules() -> list[tuple[Rule, str, str]]:
    """Each rule with its name and summary, in the reader's language."""
    return [(rule, rule_name(rule.id), rule_summary(rule.id)) for rule in RULES.values()]


def guarantee(split: Split) -> str:
    """The promise that holds for this split, and no more."""
    setup = split.setup
    if split.by_hand:
        return _("These amounts were set by hand, so they carry no promise that nobody would swap.")
    if split.max_envy:
        sentences = [_("Rounding aside, nobody would swap.")]
    elif not setup.rooms:
        sentences = [_("Nobody would swap: by their own bids, everyone likes their share and its price best.")]
    elif setup.common_rent and any(person.heads > 1 for person in setup.people):
        sentences = [
            _("Nobody would swap: by their own bids, nobody prefers another room at what they would pay there.")
        ]
    elif setup.extras:
        sentences = [_("Nobody would swap: by their own bids, nobody prefers another’s room and extras at their rent.")]
    else:
        sentences = [_("Nobody would swap: by their own bids, nobody prefers another room at its rent.")]
    if split.empty_beds and setup.balanced:
        sentences.append(_("Nobody would take an empty place at the rent that they pay."))
    elif split.empty_beds:
        sentences.append(_("Nobody would take an empty place, even at its least rent."))
    if not setup.balanced:
        sentences.append(_("Nobody could have gained by lying."))
    return " ".join(sentences)


def imbalance(split: Split, write: Write) -> str:
    """The surplus or shortfall of a rule that does not add up to the rent; empty if there is none."""
    amounts = {"total": write(split.total), "gap": write(abs(split.surplus)), "rent": write(split.setup.rent)}
    if split.surplus > 0:
        message = _(
            "Surplus of %(gap)s: these rents add up to %(total)s, and the rent is %(rent)s. "
            "Handing the surplus back would make lying pay again."
        )
    elif split.surplus < 0:
        message = _(
            "Shortfall of %(gap)s: these rents add up to %(total)s, and the rent is %(rent)s. "
            "Sharing the shortfall among you would make lying pay again."
        )
    else:
        return ""
    return message % amounts


def remarks(split: Split, write: Write) -> list[str]:
    """Negative rents, limits that bind, and what rounding costs."""
    setup = split.setup
    found = [
        _negative_rent(split, person.name, write(-share.rent))
        for person, share in zip(setup.people, split.shares, strict=True)
        if share.rent < 0 <= setup.rent and setup.rooms
    ]
    if split.limits_bind and not split.claim_holds:
        message = _("A limit or a budget moved these rents, so the aim of the rule “%(rule)s” is not fully met.")
        found.append(message % {"rule": rule_name(setup.rule)})
    elif split.limits_bind:
        found.append(_("A limit or a budget moved these rents. The rule did its best inside the limits."))
    if split.max_envy and (setup.round_to or 1) > 1:
        message = _("Rounding to %(step)s has a price: somebody may prefer another share, by at most %(envy)s.")
        found.append(message % {"step": write(setup.round_to or 1), "envy": write(split.max_envy)})
    elif split.max_envy:
        message = _("The last %(envy)s cannot be divided, so somebody pays that much more for an equally good share.")
        found.append(message % {"envy": write(split.max_envy)})
    return found


def warnings(split: Split, write: Write, bids: Sequence[Bid] | None = None) -> list[str]:
    """Everything that a reader should know beside the shares. Pass `bids` only where the reader has seen them all."""
    setup = split.setup
    found = [*filter(None, [imbalance(split, write)]), *remarks(split, write)]
    if bids is not None and setup.rooms and setup.balanced:
        short = [person.name for person, bid in zip(setup.people, bids, strict=True) if falls_short(setup, bid)]
        if short:
            message = _("The bids of %(names)s add up to less than the rent, so they may pay more than they bid.")
            found.append(message % {"names": listed(short)})
    return found


def _negative_rent(split: Split, name: str, amount: str) -> str:
    if split.by_hand:
        message = _("%(name)s is paid %(amount)s instead of paying rent.")
    else:
        message = _(
            "%(name)s is paid %(amount)s instead of paying rent: the bids put that share so far below the rest "
            "that the others cover it."
        )
    return message % {"name": name, "amount": amount}
