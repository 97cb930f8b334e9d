"""JSON from strangers, parsed without floats and without surprises."""

import json
import re
from decimal import Decimal
from typing import Any, NoReturn

from django.utils.translation import gettext as _

from rentsplit.money.errors import quote
from rentsplit.problem import limits
from rentsplit.problem.errors import BadInput, TooLarge

# The largest solve/ body holds 200 people, 200 rooms and 50 extras: under 1,000 lists and objects, 53,000 values.
_MOST_CONTAINERS = 20_000
_MOST_VALUES = 120_000
_STRING = re.compile(rb'"(?:[^"\\\x00]++|\\.)*+"?', re.DOTALL)  # such as an export, whose commas are no values


def _refuse_constant(name: str) -> NoReturn:
    raise BadInput.at("body", _("%(text)s is not an amount. Give a plain decimal.") % {"text": name})


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if key in found:
            raise BadInput.at("body", _("“%(key)s” is given twice in one object. Keep one.") % {"key": quote(key)})
        found[key] = value
    return found


def load_json(raw: bytes) -> object:
    """The body as plain data, with decimals as `Decimal`. Raises `BadInput` or `TooLarge` under the field ``body``."""
    if len(raw) > limits.FILE_BYTES:
        raise TooLarge.at("body", _("This is over 2 MB. Send less."))
    # Counting first keeps a small body of empty objects from unpacking into a hundred times its size.
    bare = _STRING.sub(b"", raw)
    if bare.count(b"[") + bare.count(b"{") > _MOST_CONTAINERS or bare.count(b",") > _MOST_VALUES:
        raise BadInput.at("body", _("This holds more values, or nests deeper, than any house needs. Send less."))
    try:
        return json.loads(raw, parse_float=Decimal, parse_constant=_refuse_constant, object_pairs_hook=_without_repeats)
    except BadInput:
        raise
    except json.JSONDecodeError as error:
        message = _("This is not valid JSON at line %(line)d, column %(column)d. Check the quotes and commas there.")
        raise BadInput.at("body", message % {"line": error.lineno, "column": error.colno}) from None
    except UnicodeDecodeError:
        raise BadInput.at("body", _("This is not UTF-8 text. Send JSON in UTF-8.")) from None
    except RecursionError:
        raise BadInput.at("body", _("This nests deeper than any house needs. Send less.")) from None
    except (ValueError, ArithmeticError):
        raise BadInput.at("body", _("A number here is far too large. Give plain decimals.")) from None
