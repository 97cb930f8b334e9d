from django.apps import apps


def everything_stored():
    return repr([list(model.objects.values()) for model in apps.get_app_config("houses").get_models()])
