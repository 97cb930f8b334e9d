"""Runs one solve. The result goes to standard output; notes and errors go to standard error."""

import codecs
import json
import re
import sys
from argparse import Namespace
from collections.abc import Iterable, Sequence
from typing import TextIO

from django.utils.translation import gettext as _

from rentsplit import wording
from rentsplit.formats import exports
from rentsplit.formats.answers import open_answer, shortlist_answer, size_answer, solve_answer
from rentsplit.problem.errors import BadInput, ImpossibleLimits
from rentsplit.problem.reading import DEFAULT_CURRENCY
from rentsplit.problem.shortlist import read_shortlist
from rentsplit.problem.types import Bid
from rentsplit.splits.errors import NoSplitFits
from rentsplit.splits.intake import read_problem, read_some_bids
from rentsplit.splits.open_rents import open_rents
from rentsplit.splits.shortlist import check_flats, rank
from rentsplit.splits.sizing import rents_by_size
from rentsplit.splits.solving import solve
from rentsplit.splits.split import Split
from rentsplit.wording.mediation import mediation
from rentsplit.wording.obstacles import why_refused
from rentsplit.wording.shortlist import all_out

from . import flags, loading, report, table_flags
from .columns import printable

FOUND, NOTHING_FITS, BAD_INPUT = 0, 1, 2


def run(options: Namespace) -> int:
    request = None
    from_table = False
    try:
        raw = loading.read_file(options.file)
        from_table = not loading.is_json(raw, options.file)
        request = (loading.from_table if from_table else loading.from_json)(raw, options)
        if request.refusal:
            raise request.refusal
        if "flats" in request.body:
            return _show_shortlist(request.body, options)
        if options.open is not None or options.by_size:
            _show_without_every_bid(request.body, options)
        else:
            setup, bids = read_problem(request.body)
            _show(solve(setup, bids), bids, options)
        return FOUND
    except ImpossibleLimits as error:
        _say(sys.stderr, [_("No split fits. %(reason)s") % {"reason": error.message}])
        return NOTHING_FITS
    except NoSplitFits as error:
        closest = report.closest(error.closest, bids) if error.closest else []
        why = why_refused(error)
        _say(sys.stderr, [_("No split fits. %(reason)s") % {"reason": why} if error.proven else why, *closest])
        return NOTHING_FITS
    except BadInput as error:
        _say(sys.stderr, _complaints(error, options, request.body if request else {}, from_table=from_table))
        return BAD_INPUT
    finally:
        if request:
            notes = [_("Note: %(note)s") % {"note": note} for note in request.notes]
            _say(sys.stderr, [*request.advice, *request.understood, *notes])


def _show(split: Split, bids: Sequence[Bid], options: Namespace) -> None:
    plain = split.setup.currency.plain
    steps = mediation(split, bids, plain) if options.explain else []
    if options.format != "table":
        _say(sys.stderr, report.empty(split))
    if options.format == "table":
        _say(sys.stdout, report.result(split, bids) + (report.steps(split, steps) if steps else []))
    elif options.format == "json":
        found = solve_answer(split, bids)
        if steps:
            found["steps"] = [{"title": s.title, "lines": s.lines, "rents": [*map(plain, s.rents)]} for s in steps]
        _send_json(found)
    else:
        _send_csv(exports.to_csv(split))
        _say(sys.stderr, wording.warnings(split, plain, bids))


def _show_without_every_bid(body: flags.Body, options: Namespace) -> None:
    setup, bids = read_some_bids(body)
    split = None
    if options.by_size:
        by_size = rents_by_size(setup, zero_is_given=body.get("common_rent") is not None)
        found, split = size_answer(setup, by_size), by_size.split
    else:
        found = open_answer(open_rents(setup, bids))
    if options.format == "table":
        _say(sys.stdout, report.by_size(found) if options.by_size else report.open_rents(found))
    elif options.format == "json":
        _send_json(found)
    else:
        _send_csv(exports.to_csv(split) if split else exports.rents_to_csv(found))


def _show_shortlist(body: flags.Body, options: Namespace) -> int:
    if options.open is not None or options.by_size or options.explain:
        raise BadInput.at("flats", _("A shortlist takes no --open, --by-size or --explain. Leave that out."))
    shortlist = read_shortlist(body)
    check_flats(shortlist.group, shortlist.flats)
    ranking = rank(shortlist)
    if not ranking.order or (best := ranking.split_of(ranking.order[0])) is None:
        _say(sys.stderr, [all_out()])
        return NOTHING_FITS
    if options.format == "table":
        _say(sys.stdout, report.shortlist(shortlist_answer(shortlist, ranking)))
    elif options.format == "json":
        _send_json(shortlist_answer(shortlist, ranking))
    else:
        _send_csv(exports.to_csv(best))
        _say(sys.stderr, [_("The best flat is %(flat)s.") % {"flat": best.setup.name}])
    return FOUND


def _send_json(found: object) -> None:
    _send((json.dumps(found, ensure_ascii=False, indent=2) + "\n").encode())


def _send_csv(content: bytes) -> None:
    _send(content.removeprefix(codecs.BOM_UTF8) if sys.stdout.isatty() else content)


def _send(content: bytes) -> None:
    """JSON and CSV are UTF-8, whatever the terminal speaks."""
    sys.stdout.buffer.write(content)
    sys.stdout.buffer.flush()


def _say(stream: TextIO, lines: Iterable[str]) -> None:
    encoding = stream.encoding or "utf-8"
    text = printable("".join(f"{line}\n" for line in lines))
    stream.write(text.encode(encoding, "backslashreplace").decode(encoding))
    stream.flush()


def _complaints(error: BadInput, options: Namespace, body: flags.Body, *, from_table: bool) -> list[str]:
    lines = [
        f"rentsplit: {_where(field, body, options) if from_table else field}: {message}"
        for field, messages in error.errors.items()
        for message in messages
    ]
    if from_table and options.currency is None and any(DEFAULT_CURRENCY in line for line in lines):
        lines.append(_("The currency is %(code)s unless you set it with --currency.") % {"code": DEFAULT_CURRENCY})
    return lines


def _where(field: str, body: flags.Body, options: Namespace) -> str:
    """A field of the body in the words of someone who gave a table and options."""
    if row := re.fullmatch(r"(rooms|people|extras)\.(\d+)\.(\w+).*", field):
        return f"{body[row[1]][int(row[2])]['name']} ({row[3].replace('_', ' ')})"
    if field in table_flags.OPTION_OF_FIELD:
        return table_flags.OPTION_OF_FIELD[field]
    if field.startswith("extras_each."):
        return flags.option_for(field.replace("each.", ""))
    return flags.option_for(field) if field in vars(options) else field
