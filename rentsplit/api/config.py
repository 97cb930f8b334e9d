"""Settings of Django REST framework and of the OpenAPI document. Django's settings import this: keep it to data."""

from typing import Any

REST_FRAMEWORK: dict[str, Any] = {
    # Tokens belong to a house and differ by method, so `routes.operation` checks them.
    "DEFAULT_AUTHENTICATION_CLASSES": [],
    "DEFAULT_PERMISSION_CLASSES": [],
    "UNAUTHENTICATED_USER": None,
    "DEFAULT_RENDERER_CLASSES": ["rest_framework.renderers.JSONRenderer"],
    "DEFAULT_PARSER_CLASSES": ["rentsplit.api.parsing.ExactJSONParser"],
    "DEFAULT_CONTENT_NEGOTIATION_CLASS": "rentsplit.api.parsing.AlwaysJSON",
    "EXCEPTION_HANDLER": "rentsplit.api.errors.answer_error",
    "DEFAULT_SCHEMA_CLASS": "drf_spectacular.openapi.AutoSchema",
}

_DESCRIPTION = """\
Housemates bid privately on rooms; rentsplit says who gets which room at what rent, so that nobody would swap.

Send and receive JSON. Amounts go out as decimal strings with the currency's digits, such as `"1200.50"`, and come in \
as such strings or as JSON numbers. They are never rounded: too many decimals are refused, and so is an unknown field.

There are no accounts. Anyone with a house's `id` can read its set-up and result. Everything else takes one of the \
house's tokens, as `Authorization: Bearer TOKEN`. A bid or budget is shown to its owner alone.

Every refusal has a `code` for programs, a `detail` for people, and `errors`: messages by field, under dotted paths \
such as `people.0.bids.2`.

A script on another site can call these routes only if the host lists its origin in `RENTSPLIT_CORS_ORIGINS`; by \
default none is listed. It may then send `Authorization`, `Idempotency-Key` and `If-None-Match`, and read `ETag` and \
`Retry-After`. Cookies are never allowed. Programs outside a browser need no listing."""

_TOKENS = {
    "join": "From `join_token` of a new house. It lets its owner claim a free name, so it is for the group chat.",
    "personal": "From `token` of a claim. It reads and changes one person's bid, and answers for them.",
    "organiser": "From `organiser_token` of a new house. It edits, resets and deletes, and reads no bid.",
}

_TAGS = {
    "Solving": "One table of bids in, one split out. Only `calculator/save/` stores anything.",
    "Houses": "Making, reading, editing and deleting a house.",
    "Members": "Who holds which name.",
    "Bidding": "One person's sealed bid, and help in making it.",
    "Without every bid": "Finishing without a straggler or a housemate not yet found, or by size.",
    "Results": "The split, its history, and why it is fair to each person.",
    "Events": "Everything that happens in a house, for a bot that follows it.",
    "Proposals": "Another split, which stands once everyone has accepted it.",
    "Open books": "What can be shown only once everyone has opened their bids.",
    "Over time": "Dated changes, what each owes for a period, and the deposit.",
    "Money": "Expenses, payments, balances and settling up. For members and the organiser only.",
    "Shortlists": "A group that is still looking, and chooses among flats.",
    "About": "The API itself.",
}

SPECTACULAR_SETTINGS: dict[str, Any] = {
    "TITLE": "rentsplit",
    "VERSION": "1",
    "DESCRIPTION": _DESCRIPTION,
    "OAS_VERSION": "3.1.0",
    "TAGS": [{"name": name, "description": description} for name, description in _TAGS.items()],
    "APPEND_COMPONENTS": {
        "securitySchemes": {
            name: {"type": "http", "scheme": "bearer", "description": description}
            for name, description in _TOKENS.items()
        }
    },
    "SORT_OPERATIONS": False,
    "ENUM_GENERATE_CHOICE_DESCRIPTION": False,
    "POSTPROCESSING_HOOKS": [
        "rentsplit.api.schema.close_inputs",
        "rentsplit.api.schema.describe_answers",
        "rentsplit.api.schema.add_examples",
    ],
}
