"""A shortlist as its members may see it. It holds no answer."""

from dataclasses import dataclass

from django.utils.translation import gettext as _

from rentsplit.problem.shortlist import Flat
from rentsplit.splits.shortlist import Ranking
from rentsplit.splits.split import Split

from ..errors import WrongMoment
from ..models import Member, Shortlist
from ..rounds.bids import flats_answered
from ..snapshots import load_flats, load_ranking
from ..state import HouseState


@dataclass(frozen=True)
class Listed:
    flat: Flat
    missing: list[Member]  # who has yet to answer for it
    place: int | None = None  # 1 for the best
    out: bool = False  # it does not work for everyone, for a reason that nobody is told
    split: Split | None = None  # evened out, in the best flat


@dataclass(frozen=True)
class Progress:
    even_out: bool
    flats: list[Listed]  # best first, then those that are out, and those that wait for answers
    gone: list[Flat]

    @property
    def best(self) -> Listed | None:
        return self.flats[0] if self.flats and self.flats[0].place else None

    @property
    def missing(self) -> list[Member]:
        return list(dict.fromkeys(member for listed in self.flats for member in listed.missing))

    @property
    def all_out(self) -> bool:
        return all(listed.out for listed in self.flats)

    def open_for(self, member: Member) -> list[Flat]:
        """Those that they have yet to answer for."""
        return [listed.flat for listed in self.flats if member in listed.missing]

    def find(self, flat_id: int) -> Listed:
        for listed in self.flats:
            if listed.flat.id == flat_id:
                return listed
        raise WrongMoment("no_such_flat", _("That flat is no longer on the list."))


def shortlist_of(state: HouseState) -> Shortlist:
    if (found := Shortlist.objects.filter(house=state.house).first()) is None:
        raise WrongMoment("not_looking", _("This house has its place, so it has no list of flats."))
    return found


def progress(state: HouseState) -> Progress:
    row, answered = shortlist_of(state), list(zip(state.members, flats_answered(state.setup), strict=True))
    flats = load_flats(row.flats)
    missing = {flat.id: [member for member, own in answered if flat.id not in own] for flat in flats}
    # A member's answers go when their link is reset, and a result goes with them.
    holds = row.ranking is not None and not any(missing[flat_id] for flat_id in row.ranked)
    ranking, ranked = (load_ranking(row.ranking), row.ranked) if holds else (Ranking((), ()), [])
    by_id = {flat.id: flat for flat in flats if not flat.gone}
    listed = [
        Listed(by_id.pop(ranked[at]), [], place, split=ranking.split_of(at))
        for place, at in enumerate(ranking.order, 1)
    ]
    listed += [Listed(by_id.pop(flat_id), [], out=True) for flat_id in ranked if flat_id in by_id]
    listed += [Listed(flat, missing[flat.id]) for flat in by_id.values()]
    return Progress(row.even_out, listed, [flat for flat in flats if flat.gone])
