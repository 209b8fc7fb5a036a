"""What the server stores."""

from .courses import Assignment, Course, Download, Learner, Task
from .lti import Context, Link, Member, Passback, Platform, Ticket, ToolKey
from .server import Tally
from .work import Attempt, Diagnosis, Enrolment, Event, Override

__all__ = [
    "Assignment",
    "Attempt",
    "Context",
    "Course",
    "Diagnosis",
    "Download",
    "Enrolment",
    "Event",
    "Learner",
    "Link",
    "Member",
    "Override",
    "Passback",
    "Platform",
    "Tally",
    "Task",
    "Ticket",
    "ToolKey",
]
