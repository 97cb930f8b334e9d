"""The addresses that people share and keep. They are released: a link that worked once must work for good."""

from django.urls import reverse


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


def code(code: str) -> str:
    return reverse("scanned-code", args=[code])
