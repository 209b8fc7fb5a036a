"""Signing in, passwords, and the administrator's list of instructors."""

from __future__ import annotations

from typing import cast

from django.contrib import auth
from django.contrib.auth import forms
from django.contrib.auth.hashers import UNUSABLE_PASSWORD_PREFIX
from django.contrib.auth.models import User
from django.core.exceptions import ValidationError
from django.core.signing import Signer
from django.db import transaction
from django.db.models import Count
from django.forms import BaseForm, BooleanField, ModelChoiceField
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.crypto import constant_time_compare
from django.views.decorators.http import require_POST

from ...templates.i18n import _
from ..access import administrator, instructor, public
from ..pages import page, url
from ..server.guessing import forget
from .replies import done, local_next, posted, show


def _setup_key() -> str:
    return Signer(salt="pivotlab.setup").signature("")


def setup_url() -> str | None:
    """The path of the link that makes the first instructor, while there is none."""
    return None if User.objects.exists() else url("setup", _setup_key())


def user_of(request: HttpRequest) -> User:
    return cast(User, request.user)


def _explain(form: BaseForm, name: str) -> None:
    """Django's own help for a password and its repeat is HTML."""
    text = _("At least 8 characters; not a common password, and not only digits.")
    form.fields[f"{name}1"].help_text, form.fields[f"{name}2"].help_text = text, ""


class AccountForm(forms.UserCreationForm):
    def __init__(self, request: HttpRequest) -> None:
        super().__init__(posted(request))
        self.fields["username"].help_text = _("A name or an email address, with no spaces.")
        _explain(self, "password")


@public
def setup(request: HttpRequest, key: str) -> HttpResponse:
    if User.objects.exists() or not constant_time_compare(key, _setup_key()):
        heading, text = _("This link does not work"), _("It serves only for the first account.")
        return page(request, "message.html.j2", 404, heading=heading, text=text)
    form = AccountForm(request)
    if form.is_valid():
        user = form.save(commit=False)
        user.is_staff = True
        with transaction.atomic():
            if User.objects.exists():
                return redirect("sign-in")
            user.save()
        auth.login(request, user)
        return redirect("teach")
    intro = _("This first account is the administrator’s. It adds instructors and LMS platforms.")
    words = {"heading": _("Welcome to Pivotlab"), "intro": intro, "verb": _("Make the account")}
    return show(request, "account", form, form=form, **words)


@public
def sign_in(request: HttpRequest) -> HttpResponse:
    form = forms.AuthenticationForm(request, posted(request))
    if form.is_valid():
        auth.login(request, form.get_user())
        return redirect(local_next(request) or url("teach"))
    intro = _("For instructors. Students need no account: they use their link, or their LMS.")
    if not User.objects.exists():
        intro = _("There is no account yet. Open the link that “pivotlab serve” printed.")
    words = {"heading": _("Sign in"), "intro": intro, "verb": _("Sign in")}
    return show(request, "account", form, form=form, **words)


@public
@require_POST
def sign_out(request: HttpRequest) -> HttpResponse:
    auth.logout(request)
    return redirect("sign-in")


@instructor
def password(request: HttpRequest) -> HttpResponse:
    user = user_of(request)
    if not user.has_usable_password():
        raise Http404
    form = forms.PasswordChangeForm(user, posted(request))
    _explain(form, "new_password")
    if form.is_valid():
        auth.update_session_auth_hash(request, form.save())
        return done(request, _("Your password is changed."), "teach")
    intro, verb = _("Your other browsers will be signed out."), _("Change the password")
    words = {"heading": _("Your password"), "intro": intro, "verb": verb}
    return show(request, "account", form, form=form, **words)


@administrator
def instructors(request: HttpRequest) -> HttpResponse:
    form = AccountForm(request)
    form.fields["username"].widget.attrs.update(autofocus=False, autocomplete="off")
    form.fields["staff"] = BooleanField(label=_("An administrator too"), required=False)
    if form.is_valid():
        form.instance.is_staff = form.cleaned_data["staff"]
        name = form.save().username
        return done(request, _("{name} can now sign in.").format(name=name), "instructors")
    users = User.objects.annotate(teaches=Count("courses")).order_by("username")
    return show(request, "instructors", form, form=form, users=users)


@administrator
def reset_password(request: HttpRequest) -> HttpResponse:
    """Whoever comes from an LMS has no password, and is given none."""
    users = User.objects.exclude(password__startswith=UNUSABLE_PASSWORD_PREFIX)
    try:
        user = cast(User, ModelChoiceField(users).clean(request.GET.get("user")))
    except (ValidationError, OverflowError):
        raise Http404 from None
    form = forms.SetPasswordForm(user, posted(request))
    _explain(form, "new_password")
    if form.is_valid():
        forget(form.save().get_username())
        if user == request.user:
            auth.update_session_auth_hash(request, user)
        text = _("{name} has a new password.").format(name=user.username)
        return done(request, text, "instructors")
    heading = _("A new password for {name}").format(name=user.username)
    intro, verb = _("They will be signed out everywhere."), _("Set the password")
    return show(request, "account", form, form=form, heading=heading, intro=intro, verb=verb)
