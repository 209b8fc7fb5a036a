"""A registration's fields, checked alike whether a person or a platform gives them."""

from __future__ import annotations

from typing import Any

from django import forms

from ...templates.i18n import _
from ..models import Platform
from . import wire
from .faults import Cause, Fault

_URLS = ("login_url", "token_url", "keys_url")


def _unfit() -> str:
    return _(
        "Give a whole address that starts with https://. Only an LMS on this machine may use"
        " http:// or a local address."
    )


class _Lines(forms.CharField):
    def __init__(self, **options: Any) -> None:
        super().__init__(widget=forms.Textarea({"rows": 2}), max_length=20_000, **options)

    def prepare_value(self, value: Any) -> Any:
        return "\n".join(value) if isinstance(value, list) else value

    def clean(self, value: Any) -> Any:
        lines = (line.strip() for line in (super().clean(value) or "").splitlines())
        return list(dict.fromkeys(filter(None, lines)))


class InvitationForm(forms.Form):
    name = forms.CharField(label=_("Name"), max_length=200)
    origins = _Lines(
        label=_("Address of the LMS"),
        help_text=_("As people open it, such as https://lms.example.edu. If several, one a line."),
    )

    def clean_origins(self) -> list[str]:
        given = self.cleaned_data["origins"]
        if not all(wire.is_fit(url, given[0]) for url in given):
            raise forms.ValidationError(_unfit())
        return list(dict.fromkeys(map(wire.origin, given)))


class PlatformForm(InvitationForm):
    issuer = forms.CharField(
        label=_("Issuer"), max_length=500, help_text=_("Moodle calls it the platform ID.")
    )
    client_id = forms.CharField(label=_("Client id"), max_length=255)
    deployments = _Lines(
        label=_("Deployment ids"),
        required=False,
        help_text=_("One a line. A launch from any other is refused, and shows its id."),
    )
    login_url = forms.CharField(label=_("Authentication request URL"))
    token_url = forms.CharField(label=_("Access token URL"))
    keys_url = forms.CharField(label=_("Public key set URL"))
    audience = forms.CharField(
        label=_("Audience of token requests"),
        required=False,
        max_length=2000,
        help_text=_("Leave it empty for Moodle and Canvas."),
    )

    def __init__(self, platform: Platform, data: Any = None) -> None:
        known = self.base_fields if platform.issuer else InvitationForm.base_fields
        super().__init__(data, initial={name: getattr(platform, name) for name in known})
        self.platform = platform

    def clean(self) -> dict[str, Any]:
        given = self.cleaned_data
        for name in _URLS:
            if (
                name in given
                and "origins" in given
                and not wire.is_fit(given[name], given["origins"][0])
            ):
                self.add_error(name, _unfit())
        others = Platform.objects.exclude(pk=self.platform.pk)
        if others.filter(issuer=given.get("issuer"), client_id=given.get("client_id")).exists():
            self.add_error("client_id", str(Fault(Cause.REGISTERED)))
        return given

    def save(self) -> Platform:
        """The keys and the token that we hold may be those of other addresses."""
        forgotten = {"keys": "[]", "keys_fetched": None, "token_expires": None, "paused": None}
        for name, value in {**self.cleaned_data, **forgotten}.items():
            setattr(self.platform, name, value)
        self.platform.save()
        return self.platform
