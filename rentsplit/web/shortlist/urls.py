"""These join the routes of each kind of link in `web.urls`."""

from django.urls import path

from ..visitors import BOTH, WRITE, for_anyone, for_member, for_organiser
from . import views

anyone = [path("flats/", for_anyone()(views.overview), name="flats")]
personal, organiser = (
    [
        path("flats/", guard()(views.overview), name="flats"),
        path("flats/add/", guard(BOTH)(views.add), name="add-flat"),
        path("flats/<int:flat>/gone/", guard(WRITE)(views.gone), name="flat-gone"),
    ]
    for guard in (for_member, for_organiser)
)
personal.append(path("flats/answers/", views.answers, name="answers"))
organiser += [
    path("flats/<int:flat>/take/", views.take, name="take-flat"),
    path("flats/people/", views.people, name="seekers"),
]
public = [path("new/looking/", views.start, name="looking")]
