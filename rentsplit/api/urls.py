"""The routes under /api/v1/, in the order of the reference. They are released: add to them, and change none."""

from django.urls import path, re_path

from .views import about, assents, bids, books, calculator, docs, houses, members, proposals, results, solving

app_name = "api"
HOUSE = "houses/<str:id>/"

urlpatterns = [
    path("solve/", solving.Solve.as_view()),
    path("solve/open/", solving.SolveOpen.as_view()),
    path("solve/by-size/", solving.SolveBySize.as_view()),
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
    path(HOUSE + "seat-resets/", members.Resets.as_view()),
    path(HOUSE + "email/", members.Address.as_view()),
    path("token/", members.Token.as_view()),
    path(HOUSE + "bid/", bids.OneBid.as_view()),
    path(HOUSE + "bid/preview/", bids.BidPreview.as_view()),
    path(HOUSE + "bid/draft/", bids.BidDraft.as_view()),
    path(HOUSE + "bid/guide/", bids.Guide.as_view()),
    path(HOUSE + "result/", results.Result.as_view()),
    path(HOUSE + "result.csv", results.ResultCsv.as_view()),
    path(HOUSE + "result.json", results.ResultJson.as_view()),
    path(HOUSE + "explanation/", results.Explained.as_view()),
    path(HOUSE + "agreement/", assents.Assents.as_view()),
    path(HOUSE + "past/", results.Past.as_view()),
    path(HOUSE + "retry/", results.Retry.as_view()),
    path(HOUSE + "proposals/", proposals.Proposals.as_view()),
    path(HOUSE + "proposals/preview/", proposals.ProposalPreview.as_view()),
    path(HOUSE + "proposals/new-rent/", proposals.NewRent.as_view()),
    path(HOUSE + "proposals/closest/", proposals.ClosestAgain.as_view()),
    path(HOUSE + "proposals/swap/", proposals.Swap.as_view()),
    path(HOUSE + "proposals/open/", proposals.OpenProposal.as_view()),
    path(HOUSE + "proposals/<int:proposal>/answer/", proposals.ProposalAnswer.as_view()),
    path(HOUSE + "proposals/<int:proposal>/effect/", proposals.ProposalEffect.as_view()),
    path(HOUSE + "proposals/<int:proposal>/", proposals.OneProposal.as_view()),
    path(HOUSE + "open-books/", books.Switch.as_view()),
    path(HOUSE + "open-books/views/", books.HouseViews.as_view()),
    path("", about.Root.as_view()),
    path("schema/", about.Schema.as_view(), name="schema"),
    path("docs/", docs.docs, name="docs"),
    re_path("", about.Unknown.as_view(), name="unknown"),
]
