"""Courses, assignments and visitors for the web tests."""

import json
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

from django.contrib.auth.models import User
from django.db import connection
from django.test import Client

from pivotlab.formats import Exercise, exercise_to_json, write_work
from pivotlab.solver import Problem
from pivotlab.web.models import Assignment, Course, Learner, Task
from pivotlab.web.queue import huey

SAMPLE = Exercise(Problem.of("max", [7, 6], [([2, 1], "<=", 3), ([1, 4], "<=", 4)]), "sample")
PASSWORD = "a long pass phrase"


def blocks(exercise=SAMPLE):
    """The key's tableaux as text, and its answer."""
    *steps, answer = write_work(exercise.solve()).split("\n\n")
    return [step for step in steps if "|" in step], answer


def make_course(name="teacher"):
    course = Course.objects.create(title=f"Course of {name}")
    course.instructors.add(User.objects.create_user(name, password=PASSWORD))
    return course


def make_assignment(course, sheets=((SAMPLE,),), **settings):
    assignment = Assignment.objects.create(
        course=course,
        title="Set 1",
        sheets=len(sheets),
        state="ready",
        total=100 * len(sheets[0]),
        **settings,
    )
    for sheet, exercises in enumerate(sheets):
        for number, exercise in enumerate(exercises, 1):
            text = json.dumps(exercise_to_json(exercise))
            Task.objects.create(assignment=assignment, sheet=sheet, number=number, exercise=text)
    return assignment


def make_learner(course, name="Student 1"):
    return Learner.objects.create(course=course, name=name)


def as_student(learner, **options):
    client = Client(**options)
    session = client.session
    session["learners"] = {str(learner.course_id or ""): str(learner.pk)}
    session.save()
    return client


def as_instructor(course, **options):
    client = Client(**options)
    client.force_login(course.instructors.first())
    return client


def run_worker():
    """Do every task that is in the queue."""
    while task := huey.dequeue():
        huey.execute(task)


def at_once(*jobs):
    """Each on a thread and a connection of its own. An exception is returned as a result."""
    barrier = Barrier(len(jobs))

    def run(job):
        barrier.wait()
        try:
            return job()
        except Exception as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(jobs)) as pool:
        return list(pool.map(run, jobs))
