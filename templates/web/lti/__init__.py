"""The pages of LTI, and the words for what can go wrong between us and an LMS."""

from __future__ import annotations

from ...i18n import N_, _

CAUSES = {
    "address": N_(
        "Pivotlab may not use the address {detail}. It must start with https:// and belong to the"
        " LMS. An administrator can add it to the LMS's addresses in its registration."
    ),
    "unreachable": N_("The LMS did not answer at {detail}."),
    "redirected": N_(
        "The LMS answered at {detail} with a redirect, which Pivotlab does not follow. An"
        " administrator should check the addresses in its registration."
    ),
    "unreadable": N_("The LMS gave an answer that Pivotlab cannot use ({detail})."),
    "unregistered": N_(
        "This LMS is not registered with Pivotlab. Ask its administrator to register it ({detail})."
    ),
    "malformed": N_(
        "This is not a complete LTI 1.3 launch ({detail}). Open the activity from your course in"
        " the LMS."
    ),
    "used": N_(
        "This launch has been used already, or was left too long. Open the activity again from"
        " your course in the LMS."
    ),
    "expired": N_(
        "This launch is out of date. Open the activity again from your course in the LMS. If that"
        " does not help, an administrator should compare the clocks of the two servers."
    ),
    "signature": N_(
        "This launch is not signed by the LMS. Open the activity again. If that does not help, an"
        " administrator should check the address of the LMS's keys in its registration."
    ),
    "no-keys": N_(
        "Pivotlab could not fetch the LMS's keys to check this launch. Try again in a minute."
        " {detail}"
    ),
    "audience": N_(
        "This launch was made for another tool or by another LMS. An administrator should check"
        " the issuer and the client id in the registration."
    ),
    "deployment": N_(
        "This installation of the tool is not registered. Ask Pivotlab's administrator to add the"
        " deployment id {detail} to this LMS's registration."
    ),
    "no-course": N_("Pivotlab opens only inside a course. Open it from a course in the LMS."),
    "role": N_(
        "Your role in this course does not allow this. Students can open an assignment, and"
        " teachers and their assistants can choose one."
    ),
    "cookies": N_(
        "Pivotlab needs a cookie to know who you are, and this browser did not keep it. Allow"
        " cookies for this site, then open the activity again from your course in the LMS."
    ),
    "foreign": N_(
        "This request did not come from Pivotlab's own page. Open the activity again from your"
        " course in the LMS."
    ),
    "invitation": N_(
        "This registration link has been used already, or has expired. Ask Pivotlab's"
        " administrator for a new one."
    ),
    "not-pasted": N_(
        "This registration link is for the LMS at {detail}. Paste it into that LMS's form for"
        " adding a tool."
    ),
    "not-invited": N_(
        "This registration link was not made for {detail}. If that is an address of your LMS, ask"
        " Pivotlab's administrator for a link that lists it too."
    ),
    "declined": N_(
        "The LMS declined the registration ({detail}). Start it again from the LMS, with the same"
        " link."
    ),
    "registered": N_("An LMS with this issuer and client id is registered already."),
    "busy": N_("The LMS is busy or out of order ({detail})."),
    "conflict": N_("The LMS holds a mark with a later time. Its clock may be ahead of ours."),
    "token": N_(
        "The LMS did not accept Pivotlab's key ({detail}). An administrator should check that the"
        " tool is active, may send grades, and that the LMS can reach Pivotlab's key set."
    ),
    "not-graded": N_(
        "The LMS refused the mark ({detail}). It takes marks only for those who are enrolled as"
        " students, in an activity that is published and has no limit on attempts."
    ),
    "forbidden": N_(
        "The LMS does not let Pivotlab write to this column ({detail}). Check the activity's and"
        " the tool's settings for grades."
    ),
    "column-gone": N_(
        "The LMS no longer has the column for this mark ({detail}). Add the assignment to the"
        " course again, and open it once."
    ),
    "no-column": N_(
        "The activity has no column in the LMS's gradebook. Let it accept grades from the tool,"
        " and open it once."
    ),
    "no-link": N_(
        "No activity in the LMS leads to this assignment yet. Add one, and open it once."
    ),
    "teacher": N_(
        "This person has opened the course as a teacher, so the mark is not sent. If it should"
        " count, enter it in the LMS."
    ),
}


def explain(cause: str, detail: str = "") -> str:
    return _(CAUSES[cause]).format(detail=detail)


def still_trying(reason: str) -> str:
    return _("{reason} Pivotlab keeps trying.").format(reason=reason)
