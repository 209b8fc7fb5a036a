"""What the server stores."""

from .courses import Assignment, Course, Download, Learner, Task
from .lti import Passback, Platform
from .work import Attempt, Enrolment, Event, Override

__all__ = [
    "Assignment",
    "Attempt",
    "Course",
    "Download",
    "Enrolment",
    "Event",
    "Learner",
    "Override",
    "Passback",
    "Platform",
    "Task",
]
