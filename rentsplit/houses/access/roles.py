"""In what role the owner of a token acts."""

from ..models import Member, Owner


def organises(by: Owner) -> bool:
    return not isinstance(by, Member) or by.organises


def as_member(by: Owner) -> Member | None:
    """None for a manage link."""
    return by if isinstance(by, Member) else None


def name_of(by: Owner) -> str:
    return by.name if isinstance(by, Member) else ""


def sees_all(reader: Owner) -> bool:
    """Whether they may see all that is for members, and not their own part alone."""
    return not isinstance(reader, Member) or reader.organises or not reader.outside
