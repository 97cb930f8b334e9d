"""The addresses that people share and keep. They are released: a link that worked once must work for good."""


def result(public_id: str) -> str:
    return f"/h/{public_id}/"


def join(join_token: str) -> str:
    return f"/join/{join_token}/"


def manage(organiser_token: str) -> str:
    return f"/manage/{organiser_token}/"


def personal(token: str) -> str:
    return f"/me/{token}/"
