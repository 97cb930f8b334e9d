"""Why a step of a house's life was refused. Bad values raise `problem.errors.BadInput` instead."""

from django.http import Http404


class WrongMoment(Exception):
    """The step is fine, but not now. The message says what to do; `code` is for programs."""

    def __init__(self, code: str, message: str) -> None:
        super().__init__(message)
        self.code = code
        self.message = message


class Gone(Http404):
    """The house was deleted, or the member reset, while the request was under way."""
