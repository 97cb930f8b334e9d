"""In what role the owner of a token acts."""

from ..models import Member, Owner


def organises(by: Owner) -> bool:
    return not isinstance(by, Member) or by.organises


def as_member(by: Owner) -> Member | None:
    """None for a manage link."""
    return by if isinstance(by, Member) else None
