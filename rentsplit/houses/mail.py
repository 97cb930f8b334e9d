"""Mail to housemates who left an address."""


def send_link(member_id: int, url: str) -> None:
    """Mail a member their personal link."""


def announce_result(round_id: int) -> None:
    """Tell the members who left an address that the round has ended."""
