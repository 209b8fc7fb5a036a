"""What a platform is told about us: by Dynamic Registration, as Canvas's JSON, or by hand."""

from __future__ import annotations

from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from pylti1p3.dynamic_registration import DynamicRegistration

from ...templates.i18n import _
from ...templates.web import static
from .claims import SCORE
from .views import address

NAME = "Pivotlab"
TOOL = "https://purl.imsglobal.org/spec/lti-tool-configuration"
_PLACEMENTS = ("assignment_selection", "link_selection")  # Canvas's; Moodle has only one


class Description(DynamicRegistration):
    """Only the library's wording is used. Its requests would go wherever a platform says."""

    client_name = NAME

    def get_description(self) -> str:
        return _("Linear programming exercises, marked step by step")

    def get_initiate_login_uri(self) -> str:
        return address("lti-login")

    def get_jwks_uri(self) -> str:
        return address("lti-keys")

    def get_target_link_uri(self) -> str:
        return address("lti-launch")

    def get_redirect_uris(self) -> list[str]:
        return [address("lti-launch")]

    def get_domain(self) -> str:
        return urlsplit(settings.PUBLIC_URL).netloc

    def get_logo_uri(self) -> str:
        return settings.PUBLIC_URL + static("icon.svg").partition("?")[0]

    def get_scopes(self) -> list[str]:
        return [SCORE]

    def get_claims(self) -> list[str]:
        return ["iss", "sub", "name", "given_name", "family_name", "email"]

    def get_messages(self) -> list[dict[str, Any]]:
        linking = {
            "type": "LtiDeepLinkingRequest",
            "target_link_uri": address("lti-launch"),
            "label": NAME,
            "placements": [f"https://canvas.instructure.com/lti/{name}" for name in _PLACEMENTS],
        }
        return [linking]

    def lti_registration_data(self) -> dict[str, Any]:
        data = super().lti_registration_data()
        data[TOOL]["https://canvas.instructure.com/lti/privacy_level"] = "public"  # or no names
        return data


def canvas_json() -> dict[str, Any]:
    tool = Description()
    placement = {"message_type": "LtiDeepLinkingRequest", "target_link_uri": address("lti-launch")}
    size = {"selection_width": 720, "selection_height": 640}
    extension = {
        "platform": "canvas.instructure.com",
        "domain": tool.get_domain(),
        "privacy_level": "public",
        "settings": {
            "text": NAME,
            "icon_url": tool.get_logo_uri(),
            "placements": [{"placement": name, **placement, **size} for name in _PLACEMENTS],
        },
    }
    return {
        "title": NAME,
        "description": tool.get_description(),
        "oidc_initiation_url": tool.get_initiate_login_uri(),
        "target_link_uri": tool.get_target_link_uri(),
        "public_jwk_url": tool.get_jwks_uri(),
        "scopes": tool.get_scopes(),
        "extensions": [extension],
    }
