"""Routes. Each view has a guard from `web/access.py`."""

from django.urls import path

from . import choosing, dynamic, launching, platforms, retrying

urlpatterns = [
    # A platform keeps these four addresses, so they must not change.
    path("login/", launching.login, name="lti-login"),
    path("launch/", launching.launch, name="lti-launch"),
    path("keys/", launching.keys, name="lti-keys"),
    path("register/", dynamic.register, name="lti-register"),
    path("enter/", launching.enter, name="lti-enter"),
    path("window/", launching.window, name="lti-window"),
    path("arrive/", launching.arrive, name="lti-arrive"),
    path("waiting/", launching.waiting, name="lti-waiting"),
    path("choose/", choosing.choose, name="lti-choose"),
    path("made/", choosing.made, name="lti-made"),
    path("platforms/", platforms.platforms, name="platforms"),
    path("platforms/new/", platforms.edit, name="new-platform"),
    path("platforms/<uuid:platform>/", platforms.edit, name="platform"),
    path("platforms/<uuid:platform>/remove/", platforms.remove, name="remove-platform"),
    path("retry/<uuid:assignment>/", retrying.retry_passback, name="retry-passback"),
]
