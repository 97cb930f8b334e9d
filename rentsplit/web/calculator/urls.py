from django.urls import path

from . import about, views

urlpatterns = [
    path("calculator/", views.calculator),
    path("calculator/result.csv", views.download, {"extension": "csv"}),
    path("calculator/result.json", views.download, {"extension": "json"}),
    path("calculator/save/", views.save),
    path("how-it-works/", about.how_it_works),
]
