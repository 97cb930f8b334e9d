from django.urls import path

from . import about, views

urlpatterns = [
    path("calculator/", views.calculator, name="calculator"),
    path("calculator/result.csv", views.download, {"extension": "csv"}, name="calculator-csv"),
    path("calculator/result.json", views.download, {"extension": "json"}, name="calculator-json"),
    path("calculator/save/", views.save, name="calculator-save"),
    path("how-it-works/", about.how_it_works, name="how-it-works"),
    path("how-it-works/curious/", about.curious, name="curious"),
]
