"""The forms of an assignment: its settings, and the two ways to say what is in it."""

from __future__ import annotations

from collections.abc import Iterable, Mapping
from datetime import datetime
from typing import Any

from django import forms
from django.conf import settings
from django.core.files.uploadedfile import UploadedFile

from ...course import hosted
from ...course.kinds import DEFAULT, KINDS
from ...formats import limits
from ...formats.errors import InputError
from ...formats.grading import Feedback
from ...formats.notation import NOTATIONS
from ...formats.text import decode
from ...generator.limits import SIZES
from ...generator.values import Difficulty, Outcome
from ...solver import Rule
from ...solver.solution import FIRST_PHASE, SIMPLEX_METHODS
from ...templates.i18n import _
from ...templates.web.choices import label
from ..models import Assignment

_EXAMPLE = "title: Week 1\nexercises:\n  - outcome: optimal\n    variables: 2\n    pivots: 2"


def _choices(group: str, words: Iterable[str]) -> list[tuple[str, str]]:
    return [(str(word), label(group, word)) for word in words]


class Text(forms.CharField):
    """Several lines, with the line ends of a file."""

    def __init__(self, lines: int, code: bool = False, **options: Any) -> None:
        look = {"class": "code", "spellcheck": "false"} if code else {}
        super().__init__(widget=forms.Textarea({"rows": lines, **look}), required=False, **options)

    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").replace("\r\n", "\n")


class Moment(forms.DateTimeField):
    def __init__(self, label: str, help_text: str) -> None:
        zone = _("The time zone is {zone}.").format(zone=settings.TIME_ZONE)
        widget = forms.DateTimeInput({"type": "datetime-local"}, "%Y-%m-%dT%H:%M")
        super().__init__(
            label=label, help_text=f"{zone} {help_text}", required=False, widget=widget
        )

    def validate(self, value: datetime | None) -> None:
        if value and not 2000 <= value.year < 2200:
            raise forms.ValidationError(_("Check the year."))


def uploaded_bytes(file: UploadedFile) -> bytes:
    if (file.size or 0) > limits.FILE_BYTES:
        text = _("The file is larger than the limit of {size} MB.")
        raise forms.ValidationError(text.format(size=limits.FILE_BYTES // 1_000_000))
    return file.read()


class SettingsForm(forms.Form):
    """What may change while students work."""

    due = Moment(_("Due"), _("Leave it empty for no due date."))
    attempts = forms.IntegerField(
        label=_("Attempts at each exercise"),
        help_text=_("The best one counts. Leave it empty for no limit."),
        min_value=1,
        max_value=100,
        initial=1,
        required=False,
    )
    feedback = forms.ChoiceField(
        label=_("Feedback"),
        choices=_choices("feedback", (*Feedback, "")),
        initial=Feedback.WHY,
        required=False,
    )
    hint_cost = forms.DecimalField(
        label=_("Cost of a hint, in per cent"),
        help_text=_("Of the exercise’s points. Leave it empty for no hints."),
        min_value=0,
        max_value=100,
        decimal_places=2,
        initial=5,
        required=False,
    )
    arithmetic = forms.BooleanField(
        label=_("The page may do the arithmetic"),
        help_text=_("Students then only choose the pivots."),
        required=False,
    )


class EditForm(SettingsForm):
    title = forms.CharField(label=_("Title"), max_length=200)
    instructions = Text(3, label=_("Instructions"), max_length=10_000)

    @staticmethod
    def values_of(assignment: Assignment) -> dict[str, Any]:
        values = {name: getattr(assignment, name) for name in EditForm.base_fields}
        cost = assignment.hint_cost
        return {**values, "hint_cost": None if cost is None else f"{cost.normalize():f}"}


class NewForm(SettingsForm):
    sheets = forms.IntegerField(
        label=_("Variants"),
        help_text=_("Equally hard sheets, dealt out in turn. A further attempt takes the next."),
        min_value=1,
        max_value=hosted.MOST_SHEETS,
        initial=10,
    )


class ConfigForm(forms.Form):
    config = Text(18, code=True, label="config.yaml", strip=False)
    config.widget.attrs["placeholder"] = _EXAMPLE
    file = forms.FileField(
        label=_("Or upload it"), help_text=_("It takes the place of the text."), required=False
    )

    def clean_file(self) -> None:
        """The file's text goes into the box, so that it can be mended there."""
        if file := self.cleaned_data["file"]:
            guesses: list[str] = []
            try:
                text = decode(uploaded_bytes(file), guesses.append)
            except InputError as error:
                raise forms.ValidationError(str(error)) from None
            self.data = {"config": text}
            self.cleaned_data["config"] = text
            if guesses:
                said = _("It is not UTF-8. Save it so, or check its letters in the box and go on.")
                raise forms.ValidationError(said)


class SheetForm(forms.Form):
    title = forms.CharField(label=_("Title"), max_length=200)
    instructions = Text(2, label=_("Instructions (optional)"), max_length=10_000)
    notation = forms.ChoiceField(label=_("Notation"), choices=_choices("notation", NOTATIONS))
    rule = forms.ChoiceField(label=_("Pivot rule"), choices=_choices("rule", Rule))
    seed = forms.RegexField("^[a-z0-9]{16,64}$", widget=forms.HiddenInput, initial=hosted.new_seed)


def _size(text: str) -> forms.IntegerField:
    widget = forms.NumberInput({"placeholder": _("auto")})
    least, most = SIZES
    return forms.IntegerField(
        label=text, min_value=least, max_value=most, required=False, widget=widget
    )


class RowForm(forms.Form):
    """One entry of `exercises`."""

    kind = forms.ChoiceField(label=_("Task"), choices=_choices("kind", KINDS), initial=DEFAULT)
    method = forms.ChoiceField(
        label=_("Method"),
        choices=[
            *_choices("method", SIMPLEX_METHODS),
            (_("To find a feasible point"), _choices("method", FIRST_PHASE)),
        ],
        initial="auto",
    )
    outcome = forms.MultipleChoiceField(
        label=_("Outcome"),
        help_text=_("Tick several for a shuffled mix, with as many of each."),
        choices=_choices("outcome", Outcome),
        widget=forms.CheckboxSelectMultiple,
        initial=["optimal"],
        required=False,
    )
    difficulty = forms.ChoiceField(
        label=_("Difficulty"), choices=_choices("difficulty", ("", *Difficulty)), required=False
    )
    variables = _size(_("Variables"))
    constraints = _size(_("Constraints"))
    count = forms.IntegerField(
        label=_("How many"),
        min_value=1,
        max_value=hosted.MOST_EXERCISES,
        initial=1,
        required=False,
    )
    problem = Text(
        5,
        code=True,
        label=_("Your own problem"),
        help_text=_("Such as “max 5x + 4y”, then a constraint on each line. Everyone gets it."),
        max_length=10_000,
    )

    def clean(self) -> dict[str, Any]:
        if not self.cleaned_data.get("problem") and self.cleaned_data.get("outcome") == []:
            self.add_error("outcome", _("Tick an outcome, or type a problem."))
        return self.cleaned_data

    def entry(self) -> dict[str, Any]:
        data = self.cleaned_data
        method = None if data["method"] == "auto" else data["method"]
        keys = {"kind": data["kind"], "method": method}
        if data["problem"]:
            lines = "".join(f"{line.rstrip()}\n" for line in data["problem"].split("\n"))
            return _given({**keys, "problem": lines.expandtabs()})
        count, outcomes = data["count"] or 1, data["outcome"]
        if len(outcomes) > 1:
            keys["outcome"] = dict.fromkeys(outcomes, count)
        else:
            keys.update(outcome=outcomes[0], count=count if count > 1 else None)
        sizes = {name: data[name] for name in ("difficulty", "variables", "constraints")}
        seed = None if self.prefix == "r1" else self.prefix  # Rows that are alike must differ.
        return _given({**keys, **sizes, "seed": seed})


def _given(keys: Mapping[str, Any]) -> dict[str, Any]:
    return {name: value for name, value in keys.items() if value}


def written_config(course: str, sheet: SheetForm, rows: Iterable[RowForm], feedback: str) -> str:
    data, entries = sheet.cleaned_data, [row.entry() for row in rows]
    rule = None if data["rule"] == Rule.ANY else data["rule"]
    top = {
        "course": course,
        **{name: data.get(name) for name in ("title", "instructions", "seed")},
        "defaults": _given({"notation": data["notation"], "rule": rule, "feedback": feedback}),
        "exercises": entries,
    }
    return hosted.config_text(_given(top))
