"""What we read from a launch, once its signature has been checked."""

from __future__ import annotations

from enum import Enum
from typing import Annotated, Any, Final, Literal

from pydantic import BaseModel, BeforeValidator, ConfigDict, Field

from .faults import printable

LTI = "https://purl.imsglobal.org/spec/lti/claim/"
SCORE: Final = "https://purl.imsglobal.org/spec/lti-ags/scope/score"
_MEMBERSHIP = "http://purl.imsglobal.org/vocab/lis/v2/membership"

Id = Annotated[str, Field(pattern=r"^[^\x00-\x1f]+$", max_length=255)]
Url = Annotated[str, Field(pattern=r"^[!-~]*$", max_length=2000)]
Text = Annotated[str, BeforeValidator(lambda value: printable(value, 200))]


class Role(Enum):
    INSTRUCTOR = "instructor"
    STUDENT = "student"


class Claims(BaseModel):
    """An empty claim, which PHP may write as `[]`, counts as one that is missing."""

    model_config = ConfigDict(frozen=True, coerce_numbers_to_str=True)

    @classmethod
    def read(cls, data: dict[str, Any]) -> Any:
        return cls.model_validate({k: v for k, v in data.items() if v not in (None, [], {})})


class Named(Claims):
    id: Id
    title: Text = ""
    label: Text = ""


class Custom(Claims):
    assignment: Text = ""


class Person(Claims):
    person_sourcedid: Text = ""


class Grades(Claims):
    scope: list[str] = []
    lineitem: Url | None = None


class Linking(Claims):
    deep_link_return_url: Url
    data: Any = None


class Launch(Claims):
    sub: Id
    name: Text = ""
    given_name: Text = ""
    family_name: Text = ""
    email: Text = ""
    type: Literal["LtiResourceLinkRequest", "LtiDeepLinkingRequest"] = Field(
        alias=LTI + "message_type"
    )
    deployment: Id = Field(alias=LTI + "deployment_id")
    roles: list[str] = Field([], alias=LTI + "roles")
    context: Named | None = Field(None, alias=LTI + "context")
    link: Named | None = Field(None, alias=LTI + "resource_link")
    custom: Custom = Field(Custom(), alias=LTI + "custom")
    person: Person = Field(Person(), alias=LTI + "lis")
    grades: Grades = Field(Grades(), alias="https://purl.imsglobal.org/spec/lti-ags/claim/endpoint")
    linking: Linking | None = Field(
        None, alias="https://purl.imsglobal.org/spec/lti-dl/claim/deep_linking_settings"
    )

    @property
    def is_deep_linking(self) -> bool:
        return self.type == "LtiDeepLinkingRequest"

    @property
    def full_name(self) -> str:
        return self.name or f"{self.given_name} {self.family_name}".strip()[:200]

    @property
    def line_item(self) -> str:
        return (self.grades.lineitem or "") if SCORE in self.grades.scope else ""

    @property
    def role(self) -> Role | None:
        """Only roles in this course count: Canvas adds those that someone has anywhere.

        A sub-role counts as its principal one. The library would take `Learner#Instructor`, a
        student who tutors, for a teacher.
        """
        held = {
            role.removeprefix(_MEMBERSHIP)[1:].split("#")[0]
            if role.startswith(_MEMBERSHIP)
            else role
            for role in self.roles
        }
        if held & {"Instructor", "Administrator"}:
            return Role.INSTRUCTOR
        return Role.STUDENT if "Learner" in held else None
