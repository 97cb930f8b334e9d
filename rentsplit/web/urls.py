"""The pages. The front page of each kind of link is released: a link that worked once must work for good."""

from django.urls import include, path

from . import amounts, front, language, manifest
from .access import urls as links
from .events import history
from .home import urls as home
from .ledger import importing
from .ledger import urls as ledger
from .members import joining
from .rounds import bidding, lifecycle, result, stragglers
from .setup import together
from .setup import views as setup
from .shortlist import urls as shortlist
from .timeline import urls as timeline
from .visitors import WRITE, allow

anyone = [
    path("", result.result, name="front"),
    path("status/", history.status, name="status"),
    path("history/<int:before>/", history.history, name="history"),
    path("result.csv", result.download, {"extension": "csv"}, name="csv"),
    path("result.json", result.download, {"extension": "json"}, name="json"),
    path("result.svg", result.picture, name="picture"),
    path("retry/", result.retry, name="retry"),
]
joiner = [
    path("", joining.join, name="front"),
    path("qr.svg", joining.qr_code, name="qr"),
]
personal = [
    *home.personal,
    path("bid/", bidding.bid, name="bid"),
    path("bid/guide/<int:number>/", bidding.question, name="guide"),
    path("bid/review/", bidding.review, name="review"),
    path("remind/", stragglers.remind_as_member, name="remind"),
    path("go-ahead/", stragglers.go_ahead, name="ahead"),
    path("pick/", stragglers.pick, name="pick"),
]
organiser = [
    *home.organiser,
    path("edit/", setup.edit_house, name="edit"),
    path("remind/", stragglers.remind_as_organiser, name="remind"),
    path("by-size/", stragglers.by_size, name="by-size"),
    path("places/<int:member_id>/", stragglers.newcomer, name="newcomer"),
    path("choice/close/", stragglers.close_choice, name="close-choice"),
    path("import/", importing.page, name="import"),
    path("round/", lifecycle.new_round, name="round"),
    path("check-up/", lifecycle.new_round, {"check_up": True}, name="check-up"),
    path("round/cancel/", lifecycle.cancel_round, name="cancel-round"),
]
anyone += timeline.anyone + shortlist.anyone
joiner += links.joiner
personal += ledger.personal + timeline.personal + links.personal + shortlist.personal
organiser += ledger.organiser + timeline.organiser + links.organiser + shortlist.organiser
# The organiser's pages open under their personal link too. Where both have a page of one name, the personal one wins.
personal += [page for page in organiser if page.name not in {own.name for own in personal}]

urlpatterns = [
    path("", front.home, name="home"),
    path("h/<secret>/", include((anyone, "house"))),
    path("me/<secret>/", include((personal, "member"))),
    path("join/<secret>/", include((joiner, "join"))),
    path("manage/<secret>/", include((organiser, "manage"))),
    path("manifest.webmanifest", manifest.manifest, name="manifest"),
    path("amounts/", amounts.read, name="amounts"),
    path("language/", allow(WRITE)(language.switch), name="language"),
    *links.public,
    *shortlist.public,
    path("new/", setup.new_house, name="new"),
    path("new/together/", together.together, name="together"),
    path("new/amounts/", setup.read_back, name="read-back"),
    path("", include("rentsplit.web.calculator.urls")),
]
