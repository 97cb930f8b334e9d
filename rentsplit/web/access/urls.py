"""These join the routes of each kind of link in `web.urls`."""

from django.urls import path

from ..members import motions, names
from ..members import organiser as role
from . import entering, invitations, phone, private

joiner = [
    path("back/", entering.way_back, name="back"),
    path("pin/<int:member_id>/", entering.pin, name="pin"),
    path("phone/", phone.next_turn, name="phone"),
    path("phone/reveal/", phone.reveal, name="reveal"),
]
personal = [
    path("enter/", entering.enter, name="enter"),
    path("link/", private.personal_link, name="link"),
    path("email/", private.personal_link),
    path("link/replace/", private.replace_personal_link, name="replace"),
    path("forget/", private.forget, name="forget"),
    path("not-me/", names.not_me, name="not-me"),
    path("hand-over/", phone.hand_over, name="hand-over"),
    path("motions/<int:motion>/", motions.answer_as_member, name="motion"),
    path("organiser/", role.change_as_member, name="organiser"),
]
organiser = [
    path("link/", private.manage_link, name="link"),
    path("link/replace/", private.replace_manage_link, name="replace"),
    path("shared-links/", private.replace_shared_links, name="shared-links"),
    path("seats/<int:member_id>/reset/", names.reset, name="reset"),
    path("organiser/who/", role.who, name="who-organises"),
    path("organiser/", role.change_as_organiser, name="organiser"),
    path("motions/<int:motion>/", motions.answer_as_organiser, name="motion"),
    path("members/<int:member_id>/invite/", invitations.invite, name="invite"),
    path("invitation/<token>/", invitations.to_send, name="invitation"),
]
public = [
    path("code/", entering.code, name="code"),
    path("code/<secret>/", entering.code, name="scanned-code"),
    path("invitation/<secret>/", invitations.invitation, name="invitation"),
]
