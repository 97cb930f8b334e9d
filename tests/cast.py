"""Houses for tests, made through the services. Use them with a transactional database, so that rounds get solved."""

from django.utils.translation import get_language

from rentsplit.houses.access import addresses, links
from rentsplit.houses.access.owners import member_by_token
from rentsplit.houses.events.history import history
from rentsplit.houses.members.names import claim_name, reset_member
from rentsplit.houses.members.organiser import claim_as_organiser
from rentsplit.houses.models import House, Member
from rentsplit.houses.rounds.bidding import place_bid
from rentsplit.houses.setup.editing import edit_house
from rentsplit.houses.setup.founding import create_house
from rentsplit.houses.state import HouseState
from rentsplit.houses.timeline.changes import make_change
from rentsplit.houses.timeline.proposals import answer_proposal
from rentsplit.problem.reading import read_bid
from rentsplit.splits.intake import read_problem, read_setup
from rentsplit.splits.solving import solve

ROOMS = ("Attic", "Garden room", "Box room")
# No two amounts share their digits, so a test can search a page for them.
BIDS = {
    "Ana": ["1311.17", "1023.29", "665.54"],
    "Ben": ["1147.31", "1109.43", "743.26"],
    "Chloe": ["1081.53", "1013.61", "904.86"],
}


def named(rows):
    return [{"name": row} if isinstance(row, str) else row for row in rows]


def body(rent="3000", rooms=ROOMS, people=tuple(BIDS), extras=(), **more):
    return {"rent": rent, "rooms": named(rooms), "people": named(people), "extras": named(extras), **more}


def solved(bids, **more):
    """The split and bids of a one-off solve. A person's entry is their room bids, or their whole row."""
    rows = [{"name": name, **(row if isinstance(row, dict) else {"bids": row})} for name, row in bids.items()]
    setup, read = read_problem(body(people=rows, **more))
    return solve(setup, read), read


def propose_new_rent(state, rent):
    return make_change(state.house, {"kind": "rent", "rent": rent}, kind="new-rent").proposal


class Home:
    """A stored house, with the secrets that its people hold."""

    def __init__(self, **more):
        made = create_house(read_setup(body(**more)))
        self.house, self.organiser_token = made.house, made.organiser_token
        self.tokens = {}
        self.result_url = links.result(self.house.public_id)
        self.join_url = links.join(self.house.join_token)
        self.manage_url = links.manage(self.organiser_token)

    @property
    def state(self):
        return HouseState(House.objects.get(pk=self.house.pk))

    def member(self, name):
        """The member, who takes their seat now if they have not yet."""
        if name not in self.tokens:
            self.tokens[name] = claim_name(self.house, name)[1]
        return member_by_token(self.tokens[name])

    def organised_by(self, name):
        self.tokens[name] = claim_as_organiser(self.house, name)[1]
        return self

    def url(self, name):
        self.member(name)
        return links.personal(self.tokens[name])

    def bid(self, name, bids=None, **more):
        state = self.state
        bid = read_bid(state.setup, {"bids": BIDS[name] if bids is None else bids, **more})
        return place_bid(self.member(name), bid, state)

    def all_bid(self, bids=BIDS, **more):
        for name, amounts in bids.items():
            self.bid(name, amounts, **more)
        return self

    def all_accept(self):
        proposal = self.state.open_proposal
        for member in self.state.members:
            if self.state.open_proposal:
                answer_proposal(self.member(member.name), proposal.pk, accept=True)

    def reset(self, name):
        reset_member(self.member(name))
        return self.tokens.pop(name)

    def edit(self, restart=True, **more):
        return edit_house(self.house, read_setup(body(**more)), restart=restart)

    def history(self):
        state = self.state
        return history(state, state.standing).entries

    def rents(self):
        return [share.rent for share in self.state.standing.split.shares]


def code_for(address, **owner):
    """What confirms this address for the member who matches, as their mail would say."""
    return addresses._code_for(Member.objects.filter(**owner).last(), address)


def give_address(member, address):
    """One that is confirmed, with no mail about it."""
    Member.objects.filter(pk=member.pk).update(email=address, language=get_language())
