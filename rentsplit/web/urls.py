"""The pages. The front page of each kind of link is released: a link that worked once must work for good."""

from django.urls import include, path

from . import amounts, front, language, manifest
from .access import entering, invitations, phone, private
from .calculator import about
from .calculator import views as calculator
from .events import history
from .home import house, me, share, start
from .ledger import entries, importing, money, settling
from .members import joining, motions, names
from .members import organiser as role
from .rounds import bidding, lifecycle, result, stragglers
from .setup import together
from .setup import views as setup
from .shortlist import views as shortlist
from .timeline import agreements, changes, deposit, proposals, statements, terms
from .visitors import WRITE, allow, for_anyone, for_owner

anyone = [
    path("", result.result, name="front"),
    path("status/", history.status, name="status"),
    path("history/<int:before>/", history.history, name="history"),
    path("result.csv", result.download, {"extension": "csv"}, name="csv"),
    path("result.json", result.download, {"extension": "json"}, name="json"),
    path("result.svg", result.picture, name="picture"),
    path("retry/", result.retry, name="retry"),
    path("agreement/", agreements.agreement, name="agreement"),
    path("flats/", for_anyone()(shortlist.overview), name="flats"),
]
joiner = [
    path("", joining.join, name="front"),
    path("qr.svg", joining.qr_code, name="qr"),
    path("back/", entering.way_back, name="back"),
    path("pin/<int:member_id>/", entering.pin, name="pin"),
    path("phone/", phone.next_turn, name="phone"),
    path("phone/reveal/", phone.reveal, name="reveal"),
]
# These two lists open under a personal link and under the manage link.
_for_owners = [
    path("house/", house.house, name="house"),
    path("bids/", me.round_page, name="bids"),
    path("proposal/", me.proposal_page, name="proposal"),
    path("settings/", house.settings, name="settings"),
    path("history/", house.history, name="history"),
    path("history/<int:before>/", house.history, name="history"),
    path("remind/", stragglers.send_reminders, name="remind"),
    path("money/", money.money, name="money"),
    path("money.csv", money.download, name="money-csv"),
    path("money/expense/", entries.expense, name="expense"),
    path("money/payment/", entries.payment, name="payment"),
    path("money/entries/", money.entries, name="entries"),
    path("money/entries/<int:number>/", entries.entry, name="entry"),
    path("money/entries/<int:number>/edit/", entries.edit, name="edit-entry"),
    path("money/settle/", settling.settle, name="settle"),
    path("statement/", statements.statement, name="statement"),
    path("statement.csv", statements.statement, {"as_file": True}, name="statement-csv"),
    path("timeline/", statements.timeline, name="timeline"),
    path("deposit/", deposit.account, name="deposit"),
    path("deposit/paid/", settling.tick, name="tick-deposit"),
    path("changes/", house.changes, name="changes"),
    path("changes/<int:change>/take-back/", changes.take_back, name="take-back"),
    path("changes/<slug:kind>/", changes.change, name="change"),
    path("link/", private.link_page, name="link"),
    path("link/replace/", private.replace, name="replace"),
    path("motions/<int:motion>/", motions.answer, name="motion"),
    path("organiser/", role.change, name="organiser"),
    path("flats/", for_owner(between=False)(shortlist.overview), name="flats"),
    path("flats/add/", shortlist.add, name="add-flat"),
    path("flats/<int:flat>/gone/", shortlist.gone, name="flat-gone"),
]
_for_the_organiser = [
    path("start/", start.start, name="start"),
    path("edit/", setup.edit_house, name="edit"),
    path("delete/", house.delete, name="delete"),
    path("by-size/", stragglers.by_size, name="by-size"),
    path("places/<int:member_id>/", stragglers.newcomer, name="newcomer"),
    path("choice/close/", stragglers.close_choice, name="close-choice"),
    path("round/", lifecycle.new_round, name="round"),
    path("check-up/", lifecycle.new_round, {"check_up": True}, name="check-up"),
    path("round/cancel/", lifecycle.cancel_round, name="cancel-round"),
    path("import/", importing.page, name="import"),
    path("terms/", terms.terms, name="terms"),
    path("proposals/<int:proposal>/withdraw/", proposals.withdraw, name="withdraw"),
    path("proposals/<int:proposal>/effect/", proposals.impose, name="impose"),
    path("deposit/edit/", deposit.enter, name="enter-deposit"),
    path("furniture/", deposit.furniture, name="furniture"),
    path("shared-links/", private.replace_shared_links, name="shared-links"),
    path("seats/<int:member_id>/reset/", names.reset, name="reset"),
    path("organiser/who/", role.who, name="who-organises"),
    path("members/<int:member_id>/invite/", invitations.invite, name="invite"),
    path("invitation/<token>/", invitations.to_send, name="invitation"),
    path("flats/<int:flat>/take/", shortlist.take, name="take-flat"),
    path("flats/people/", shortlist.people, name="seekers"),
]
personal = [
    path("", me.front, name="front"),
    path("share/", share.page, name="share"),
    path("due-days.ics", me.calendar, name="calendar"),
    path("books/", share.books, name="books"),
    path("bid/", bidding.bid, name="bid"),
    path("bid/guide/<int:number>/", bidding.question, name="guide"),
    path("bid/review/", bidding.review, name="review"),
    path("go-ahead/", stragglers.go_ahead, name="ahead"),
    path("pick/", stragglers.pick, name="pick"),
    path("money/pay/<int:payee>/", settling.how_to_pay, name="how-to-pay"),
    path("money/details/", settling.details, name="pay-details"),
    path("agree/", agreements.agree, name="agree"),
    path("adjust/", proposals.adjust, name="adjust"),
    path("proposals/closest/", proposals.closest_again, name="closest"),
    path("proposals/swap/", proposals.swap, name="swap"),
    path("proposals/<int:proposal>/", proposals.answer, name="answer"),
    path("enter/", entering.enter, name="enter"),
    path("email/", private.link_page),
    path("forget/", private.forget, name="forget"),
    path("not-me/", names.not_me, name="not-me"),
    path("hand-over/", phone.hand_over, name="hand-over"),
    path("flats/answers/", shortlist.answers, name="answers"),
    *_for_owners,
    *_for_the_organiser,
]
organiser = [path("", house.front, name="front"), path("tenancy/", house.house), *_for_owners, *_for_the_organiser]

urlpatterns = [
    path("", front.home, name="home"),
    path("h/<secret>/", include((anyone, "house"))),
    path("me/<secret>/", include((personal, "member"))),
    path("join/<secret>/", include((joiner, "join"))),
    path("manage/<secret>/", include((organiser, "manage"))),
    path("manifest.webmanifest", manifest.manifest, name="manifest"),
    path("amounts/", amounts.read, name="amounts"),
    path("language/", allow(WRITE)(language.switch), name="language"),
    path("code/", entering.code, name="code"),
    path("code/<secret>/", entering.code, name="scanned-code"),
    path("invitation/<secret>/", invitations.invitation, name="invitation"),
    path("new/", setup.new_house, name="new"),
    path("new/together/", together.together, name="together"),
    path("new/looking/", shortlist.start, name="looking"),
    path("new/amounts/", setup.read_back, name="read-back"),
    path("calculator/", calculator.calculator, name="calculator"),
    path("calculator/result.csv", calculator.download, {"extension": "csv"}, name="calculator-csv"),
    path("calculator/result.json", calculator.download, {"extension": "json"}, name="calculator-json"),
    path("calculator/save/", calculator.save, name="calculator-save"),
    path("how-it-works/", about.how_it_works, name="how-it-works"),
    path("how-it-works/curious/", about.curious, name="curious"),
]
