"""In Chromium, an instructor goes from no account to the gradebook."""

import csv

from playwright.sync_api import expect

from pivotlab.web.attempts import parsed
from pivotlab.web.instructor.accounts import setup_url
from pivotlab.web.models import Assignment, Learner

from web.school import PASSWORD, blocks, run_worker
from web.teaching import work

SLOW = 60_000  # milliseconds, for what starts a process


def test_from_a_new_assignment_to_the_gradebook(page, check_axe):
    def press(name, role="button"):
        page.get_by_role(role, name=name).first.click()
        page.wait_for_load_state()

    def check():
        check_axe(page)
        assert page.evaluate("document.documentElement.scrollWidth <= innerWidth"), page.url

    page.set_viewport_size({"width": 375, "height": 800})
    page.clock.install()
    page.goto(setup_url())
    check()
    page.get_by_label("Username").fill("teacher")
    for box in page.get_by_label("Password").all():
        box.fill(PASSWORD)
    press("Make the account")
    check()
    page.get_by_label("Name of the course").fill("Optimisation")
    press("Create the course")
    check()
    press("Students", "link")
    page.get_by_label("Names").fill("Student 1\nStudent 2")
    press("Add them")
    check()
    press("Assignments", "link")
    press("New assignment", "link")

    preview = page.get_by_role("region", name="Preview")
    expect(preview.get_by_role("heading", name="Exercise 1")).to_be_visible(timeout=SLOW)
    page.get_by_label("Title").fill("Week 1")
    page.get_by_text("Type a problem instead").click()
    page.get_by_label("Your own problem").fill("max 7x + 6y\n2x + y <=")
    expect(preview).to_contain_text("Row 1, problem", timeout=SLOW)
    page.get_by_label("Your own problem").fill("max 7x + 6y\n2x + y <= 3\nx + 4y <= 4")
    expect(preview).to_contain_text("1 exercise.", timeout=SLOW)
    expect(page.get_by_label("Your own problem")).to_be_focused()
    page.get_by_label("Variants").fill("1")
    press("Add a row")
    expect(page.get_by_label("Task").last).to_be_focused()
    expect(preview).to_contain_text("2 exercises.", timeout=SLOW)
    check()
    press("Create the assignment")
    expect(page.get_by_role("progressbar")).to_be_visible(timeout=SLOW)
    check()
    run_worker()
    name = page.get_by_role("link", name="Student 1")
    expect(name).to_be_visible(timeout=SLOW)

    assignment, row = Assignment.objects.get(), page.get_by_role("row").filter(has=name)
    steps, answer = blocks(parsed(assignment.tasks.get(number=1).exercise))
    slip = steps[1].replace("7/2", "9/2", 1)
    press("Pause updates")
    work(assignment, Learner.objects.get(name="Student 1"), steps[0], slip, "undo", "hint")
    page.clock.run_for(20_000)
    check()
    expect(row).to_contain_text("Not started")
    press("Resume updates")
    name.focus()
    page.clock.run_for(5000)
    expect(row).to_contain_text("Working")
    expect(name).to_be_focused()

    work(assignment, Learner.objects.get(name="Student 1"), *steps[1:], answer)
    for tab in ("Report", "Downloads", "Settings", "Class"):
        press(tab, "link")
        check()
    press("Student 1", "link")
    press("Replay attempt 1", "link")
    page.get_by_role("link", name="Wrote a step").nth(1).click()
    expect(page.get_by_role("main")).to_contain_text("7/2")
    check()
    press("Student 1", "link")
    page.get_by_text("Override the mark").last.click()
    page.get_by_label("Points").last.fill("50")
    page.get_by_label("Reason").last.fill("Handed in on paper")
    press("Give this mark")
    check()
    press("Week 1", "link")
    with page.expect_download() as download:
        press("Gradebook", "link")
    assert download.value.suggested_filename == "week-1-gradebook.csv"
    rows = csv.DictReader(download.value.path().read_text("utf-8-sig").splitlines())
    # Of 100, the slip costs a fifth of one of two pivots, which share 65, and the hint 5.
    assert [(r["Name"], r["Points"]) for r in rows] == [("Student 1", "138.5"), ("Student 2", "")]
