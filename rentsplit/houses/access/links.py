"""The addresses that people share and keep. They are released: a link that worked once must work for good."""

from django.urls import reverse

from ..models import Member, Owner


def result(public_id: str) -> str:
    return reverse("house:front", args=[public_id])


def join(join_token: str) -> str:
    return reverse("join:front", args=[join_token])


def manage(organiser_token: str) -> str:
    return reverse("manage:front", args=[organiser_token])


def personal(token: str) -> str:
    return reverse("member:front", args=[token])


def way_back(join_token: str) -> str:
    return reverse("join:back", args=[join_token])


def private(owner: Owner, token: str) -> str:
    return personal(token) if isinstance(owner, Member) else manage(token)


def invitation(secret: str) -> str:
    return reverse("invitation", args=[secret])


def code(code: str) -> str:
    return reverse("scanned-code", args=[code])
