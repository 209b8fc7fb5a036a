"""Which assignment an activity in the LMS leads to. It is always one of its own course."""

from __future__ import annotations

from uuid import UUID, uuid4, uuid5

from django.db import transaction
from django.db.models import QuerySet

from ..models import Assignment, Context, Course, Download, Link, Member, Passback, Task
from ..queue import after_commit
from .passback import send_marks_for


def find(assignments: QuerySet[Assignment], text: str) -> Assignment | None:
    try:
        return assignments.filter(pk=UUID(text)).first()
    except ValueError:
        return None


@transaction.atomic
def link_of(context: Context, name: str, asked: str, line_item: str) -> Link:
    """In a copied course, `asked` is an assignment of the original: then an instructor chooses."""
    link = Link.objects.select_for_update().get_or_create(context=context, name=name)[0]
    chosen = link.assignment if link.asked == asked else None
    assignment = chosen or find(Assignment.objects.filter(course=context.course), asked)
    if (link.asked, link.assignment, link.line_item) != (asked, assignment, line_item):
        link.asked = asked
        # A launch need not name the column, so one that is known is kept.
        point(link, assignment, line_item or link.line_item)
    return link


def point(link: Link, assignment: Assignment | None, line_item: str) -> None:
    """Another column, or another assignment in it, is owed every mark afresh."""
    if (link.assignment, link.line_item) != (assignment, line_item):
        Passback.objects.filter(link=link).delete()
        if assignment:
            after_commit(send_marks_for, assignment.pk)
    link.assignment, link.line_item = assignment, line_item
    link.save()


def elsewhere(member: Member) -> QuerySet[Assignment]:
    """The assignments of the other courses that this person teaches through the same platform."""
    theirs = Course.objects.filter(
        instructors__member__subject=member.subject,
        instructors__member__context__platform=member.context.platform,
    )
    ready = Assignment.objects.filter(course__in=theirs, state=Assignment.State.READY)
    return ready.exclude(course=member.context.course)


@transaction.atomic
def bring_over(original: Assignment, course: Course, occasion: str) -> Assignment:
    """The same exercises and settings, with no due date. One occasion makes one copy."""
    Course.objects.select_for_update().get(pk=course.pk)
    pk = uuid5(original.pk, occasion)
    if copy := Assignment.objects.filter(pk=pk, course=course).first():
        return copy
    copy = Assignment.objects.get(pk=original.pk)
    copy.pk, copy.course, copy.due = pk, course, None
    copy.save(force_insert=True)
    tasks = list(Task.objects.filter(assignment=original))
    for task in tasks:
        task.pk, task.assignment = uuid4(), copy
    Task.objects.bulk_create(tasks)
    for download in Download.objects.filter(assignment=original).iterator(1):
        download.pk, download.assignment = None, copy
        download.save(force_insert=True)
    return copy
