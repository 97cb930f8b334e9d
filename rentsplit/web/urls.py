"""The pages. The four kinds of link that people keep are spelled in `houses.links` too."""

from django.urls import include, path

from .views import bidding, home, join, manage, member, proposals, result, setup

anyone = [
    path("", result.result),
    path("status/", result.status),
    path("agreement/", result.agreement),
    path("result.csv", result.download, {"extension": "csv"}),
    path("result.json", result.download, {"extension": "json"}),
    path("retry/", result.retry),
]
joiner = [
    path("", join.join),
    path("qr.svg", join.qr_code),
]
housemate = [
    path("", member.front),
    path("enter/", member.enter),
    path("bid/", bidding.bid),
    path("adjust/", proposals.adjust),
    path("proposals/<int:proposal>/", proposals.answer),
    path("books/", member.books),
    path("email/", member.email),
    path("forget/", member.forget),
]
organiser = [
    path("", manage.front),
    path("edit/", setup.edit_house),
    path("seats/<int:seat>/reset/", manage.reset_member),
    path("round/", manage.new_round),
    path("rent/", manage.new_rent),
    path("proposals/<int:proposal>/withdraw/", manage.withdraw),
    path("delete/", manage.delete),
]

urlpatterns = [
    path("", home.home),
    path("h/<secret>/", include(anyone)),
    path("me/<secret>/", include(housemate)),
    path("join/<secret>/", include(joiner)),
    path("manage/<secret>/", include(organiser)),
    path("new/", setup.new_house),
    path("new/amounts/", setup.read_back),
    path("", include("rentsplit.web.calculator.urls")),
]
