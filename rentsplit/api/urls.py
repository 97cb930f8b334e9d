"""The routes under /api/v1/, in the order of the reference. They are released: add to them, and change none."""

from django.urls import path, re_path

from . import about
from .access import views as links
from .calculator import solving
from .calculator import views as calculator
from .events import views as events
from .ledger import urls as ledger
from .members import motions, organiser
from .members import views as members
from .rounds import bids, books, results, stragglers
from .setup import views as houses
from .shortlist import views as shortlist
from .shortlist.solving import SolveShortlist
from .timeline import agreements, changes, deposits, proposals, statements

app_name = "api"
HOUSE = "houses/<str:id>/"

urlpatterns = [
    path("solve/", solving.Solve.as_view()),
    path("solve/open/", solving.SolveOpen.as_view()),
    path("solve/by-size/", solving.SolveBySize.as_view()),
    path("solve/shortlist/", SolveShortlist.as_view()),
    path("rules/", solving.Rules.as_view()),
    path("calculator/open-books/", calculator.Books.as_view()),
    path("calculator/check/", calculator.Checker.as_view()),
    path("calculator/table/", calculator.TableReader.as_view()),
    path("calculator/result.csv", calculator.Csv.as_view()),
    path("calculator/save/", calculator.Save.as_view()),
    path("calculator/examples/", calculator.Examples.as_view()),
    path("houses/", houses.Houses.as_view()),
    path(HOUSE, houses.OneHouse.as_view()),
    path(HOUSE + "manage/", houses.Manage.as_view()),
    path(HOUSE + "rounds/", houses.Rounds.as_view()),
    path(HOUSE + "rounds/open/", houses.OpenRound.as_view()),
    path(HOUSE + "claims/", members.Claims.as_view()),
    path(HOUSE + "seat-resets/", motions.Resets.as_view()),
    path(HOUSE + "organiser/", organiser.Organiser.as_view()),
    path(HOUSE + "organiser/claim/", organiser.OrganiserClaim.as_view()),
    path(HOUSE + "organiser/appointments/", organiser.Appointments.as_view()),
    path(HOUSE + "motions/", motions.Motions.as_view()),
    path(HOUSE + "motions/<int:motion>/answer/", motions.MotionAnswer.as_view()),
    path(HOUSE + "motions/<int:motion>/", motions.OneMotion.as_view()),
    path(HOUSE + "invitations/", links.Invitations.as_view()),
    path(HOUSE + "email/", members.Address.as_view()),
    path(HOUSE + "email/confirmation/", members.AddressConfirmation.as_view()),
    path(HOUSE + "claim/", links.OwnClaim.as_view()),
    path(HOUSE + "hand-over/", links.HandOver.as_view()),
    path(HOUSE + "pin/", links.PinUse.as_view()),
    path(HOUSE + "code/", links.Codes.as_view()),
    path(HOUSE + "code/mail/", links.MailedCodes.as_view()),
    path(HOUSE + "new-token/", links.OwnLink.as_view()),
    path(HOUSE + "shared-links/", links.SharedLinks.as_view()),
    path("code/", links.CodeUse.as_view()),
    path("invitation/", links.InvitationUse.as_view()),
    path("token/", members.Token.as_view()),
    path(HOUSE + "bid/", bids.OneBid.as_view()),
    path(HOUSE + "bid/preview/", bids.BidPreview.as_view()),
    path(HOUSE + "bid/draft/", bids.BidDraft.as_view()),
    path(HOUSE + "bid/guide/", bids.Guide.as_view()),
    path(HOUSE + "reminder/", stragglers.Reminders.as_view()),
    path(HOUSE + "going-ahead/", stragglers.GoingAhead.as_view()),
    path(HOUSE + "going-ahead/effect/", stragglers.GoingAheadEffect.as_view()),
    path(HOUSE + "choice/", stragglers.Choice.as_view()),
    path(HOUSE + "newcomers/", stragglers.Newcomers.as_view()),
    path(HOUSE + "by-size/", stragglers.BySize.as_view()),
    path(HOUSE + "result/", results.Result.as_view()),
    path(HOUSE + "history/", results.Older.as_view()),
    path(HOUSE + "result.csv", results.ResultCsv.as_view()),
    path(HOUSE + "result.json", results.ResultJson.as_view()),
    path(HOUSE + "result.svg", results.ResultPicture.as_view()),
    path(HOUSE + "explanation/", results.Explained.as_view()),
    path(HOUSE + "agreement/", agreements.Agreements.as_view()),
    path(HOUSE + "past/", results.Past.as_view()),
    path(HOUSE + "retry/", results.Retry.as_view()),
    path(HOUSE + "events/", events.Events.as_view()),
    path(HOUSE + "proposals/", proposals.Proposals.as_view()),
    path(HOUSE + "proposals/preview/", proposals.ProposalPreview.as_view()),
    path(HOUSE + "proposals/new-rent/", proposals.NewRent.as_view()),
    path(HOUSE + "proposals/closest/", proposals.ClosestAgain.as_view()),
    path(HOUSE + "proposals/swap/", proposals.Swap.as_view()),
    path(HOUSE + "proposals/open/", proposals.OpenProposal.as_view()),
    path(HOUSE + "proposals/<int:proposal>/answer/", proposals.ProposalAnswer.as_view()),
    path(HOUSE + "proposals/<int:proposal>/effect/", proposals.ProposalEffect.as_view()),
    path(HOUSE + "proposals/<int:proposal>/", proposals.OneProposal.as_view()),
    path(HOUSE + "changes/", changes.Changes.as_view()),
    path(HOUSE + "changes/preview/", changes.ChangePreview.as_view()),
    path(HOUSE + "changes/<int:change>/", changes.OneChange.as_view()),
    path(HOUSE + "move/", changes.OwnMove.as_view()),
    path(HOUSE + "statement/", statements.OneStatement.as_view()),
    path(HOUSE + "statement.csv", statements.StatementCsv.as_view()),
    path(HOUSE + "due-days.ics", statements.DueDays.as_view()),
    path(HOUSE + "timeline/", statements.Timeline.as_view()),
    path(HOUSE + "deposit/", deposits.OneDeposit.as_view()),
    path(HOUSE + "furniture/", deposits.Furniture.as_view()),
    path("shortlists/", shortlist.Shortlists.as_view()),
    path(HOUSE + "shortlist/", shortlist.OneShortlist.as_view()),
    path(HOUSE + "shortlist/people/", shortlist.People.as_view()),
    path(HOUSE + "shortlist/answers/", shortlist.Answers.as_view()),
    path(HOUSE + "shortlist/flats/", shortlist.Flats.as_view()),
    path(HOUSE + "shortlist/flats/<int:flat>/", shortlist.OneFlat.as_view()),
    path(HOUSE + "shortlist/flats/<int:flat>/take/", shortlist.Taking.as_view()),
    *(path(HOUSE + route, view.as_view()) for route, view in ledger.ROUTES.items()),
    path(HOUSE + "open-books/", books.Switch.as_view()),
    path(HOUSE + "open-books/views/", books.HouseViews.as_view()),
    path("", about.Root.as_view()),
    path("schema/", about.Schema.as_view(), name="schema"),
    path("docs/", about.docs, name="docs"),
    re_path("", about.Unknown.as_view(), name="unknown"),
]
