"""The tutor's page in real Chromium."""

import re
from dataclasses import replace

import pytest
from django.conf import settings
from playwright.sync_api import expect

from pivotlab.formats import NOTATIONS, Exercise
from pivotlab.solver import Method, Problem
from pivotlab.web.models import Attempt, Event

from web.school import SAMPLE, as_student
from web.tutoring import assigned, made, practice

TWO_PHASE = Exercise(
    Problem.of("max", [3, 2], [([1, 1], "<=", 4), ([2, 1], ">=", 2)]), method=Method.TWO_PHASE
)
ROWS = ["basis x1 x2 s1 s2 rhs", "s1 2 1 1 0 3", "s2 1 4 0 1 4", "z -7 -6 0 0 0", ""]
SHEET = "\r\n".join(ROWS).replace(" ", "\t")  # as a spreadsheet copies it
PHONE = {"viewport": {"width": 375, "height": 740}, "has_touch": True, "is_mobile": True}
PASTE = """text => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    const options = {clipboardData, bubbles: true, cancelable: true};
    document.activeElement.dispatchEvent(new ClipboardEvent("paste", options));
}"""


def visit(page, site, attempt):
    name = settings.SESSION_COOKIE_NAME
    value = as_student(attempt.learner).cookies[name].value
    page.context.add_cookies([{"name": name, "value": value, "url": site}])
    page.goto(f"/work/{attempt.pk}/")
    return attempt


def box(page, name):
    return page.locator(f'[name="grid-0.{name}"]')


def button(page, name):
    return page.get_by_role("button", name=name).first


def sends(page, act):
    """Do something that sends the form, and wait until the reply is drawn."""
    token = page.locator("[name=token]").input_value()
    act()
    expect(page.locator("[name=token]")).not_to_have_value(token)


def tab_to(page, target, key="Tab"):
    for _ in range(90):
        if target.evaluate("element => element === document.activeElement"):
            return
        page.keyboard.press(key)
    pytest.fail("the keyboard does not get there")


def press(page, name, key="Tab"):
    tab_to(page, button(page, name), key)
    sends(page, lambda: page.keyboard.press("Enter"))


def type_in(page, texts):
    for text in texts.split():
        page.keyboard.type(text)
        page.keyboard.press("Enter")


def check(page, texts):
    """Enter in the last cell goes to the button, and once more presses it."""
    type_in(page, texts)
    expect(button(page, "Check")).to_be_focused()
    sends(page, lambda: page.keyboard.press("Enter"))


def pivot(page, *arrows):
    tab_to(page, page.locator(".picking button").first)
    for arrow in arrows:
        page.keyboard.press(f"Arrow{arrow}")
    sends(page, lambda: page.keyboard.press("Enter"))


def paste_first(page):
    box(page, "c0").focus()
    page.evaluate(PASTE, SHEET)


def test_two_phases_by_keyboard_with_a_mistake_and_a_hint(page, site, check_axe):
    attempt = visit(page, site, assigned(TWO_PHASE))
    said = page.locator("#announce")
    check_axe(page)
    press(page, "Add a column")
    page.keyboard.type("a2")
    for name in ("s2", "s1"):
        page.keyboard.press("Shift+Tab")
        page.keyboard.type(name)
    page.keyboard.press("Enter")
    type_in(page, "s1 1 1 1 0 0 4  a2 2 1 0 -1 1 2")
    page.keyboard.press("ArrowLeft")
    check(page, "w -2 -1 0 1 0 -2")
    expect(said).to_have_text("Tableau 1. No mistake.")

    press(page, "Hint costs 5 points")
    expect(said).to_contain_text("Hint 1. Look at the objective row")
    check_axe(page)
    tab_to(page, page.locator(".picking button").first, "Shift+Tab")
    pivot(page, "Down")
    expect(said).to_contain_text("Good pivot. x1 enters and a2 leaves.")
    check(page, "0 1/2 1 1/2 -1/2 3  1 1/2 0 1/2 1/2 1  0 0 0 0 1 0")
    expect(said).to_contain_text("Has a mistake")
    expect(page.locator(".step.last .off")).to_have_count(1)
    expect(button(page, "Fix it")).to_be_focused()
    check_axe(page)

    press(page, "Fix it")
    expect(box(page, "1.3")).to_be_focused()
    expect(page.locator("[aria-invalid]")).to_have_value("1/2")
    check_axe(page)
    page.keyboard.type("-1/2")
    press(page, "Check")
    press(page, "Begin phase two")
    tab_to(page, page.get_by_label("The row or column to remove"))
    page.keyboard.type("Column a2")
    press(page, "Remove")
    tab_to(page, box(page, "2.0"), "Shift+Tab")
    check(page, "0 -1/2 0 -3/2 3")
    pivot(page, "Right", "Right", "Right")
    check(page, "0 1 2 1 6  1 1 1 0 4  0 1 3 0 12")
    expect(said).to_contain_text("No mistake")

    tab_to(page, page.locator("#answer summary"))
    for key in ("Enter", "Tab", "Space", "Tab"):
        page.keyboard.press(key)
    type_in(page, "4 0 12")
    check_axe(page)
    press(page, "Hand in")
    expect(said).to_contain_text("88.5 of 100 points")
    expect(page.locator(".ledger")).to_contain_text(re.compile(r"100\s*Mistakes.*−6.5\s*1 hint−5"))
    page.get_by_text("The worked solution").press("Enter")
    check_axe(page)
    assert Attempt.objects.get(pk=attempt.pk).points == 88.5


def test_a_reload_loses_nothing_with_or_without_the_browsers_storage(page, open_page, site, watch):
    watch.expected.append("ERR_FAILED")
    attempt = visit(page, site, practice(SAMPLE))
    paste_first(page)
    page.context.route("**/draft/", lambda route: route.abort())
    page.reload()
    expect(box(page, "2.0")).to_have_value("-7")
    assert Attempt.objects.get().draft == ""
    page.context.unroute("**/draft/")
    with page.expect_response("**/draft/"):
        box(page, "2.0").fill("-7")
    other = open_page()
    visit(other, site, attempt)
    expect(box(other, "r1")).to_have_value("s2")


def test_a_dropped_connection_and_a_lost_reply_record_one_step(page, site, watch, check_axe):
    watch.expected += ["ERR_INTERNET_DISCONNECTED", "ERR_FAILED"]
    attempt = visit(page, site, practice(SAMPLE))
    paste_first(page)
    page.context.set_offline(True)
    button(page, "Check").click()
    expect(page.get_by_role("alert")).to_contain_text("No connection")
    check_axe(page)

    def lose_the_reply(route):
        route.fetch()
        route.abort()

    page.route(f"**/{attempt.pk}/", lose_the_reply, times=1)
    page.context.set_offline(False)
    expect(page.locator("#announce")).to_have_text("Tableau 1. No mistake.", timeout=20_000)
    expect(page.get_by_role("alert")).to_be_hidden()
    assert Event.objects.count() == 1


def test_a_request_that_never_left_is_sent_after_a_reload(page, site, watch):
    watch.expected.append("ERR_FAILED")
    attempt = visit(page, site, practice(SAMPLE))
    paste_first(page)
    page.route(f"**/{attempt.pk}/", lambda route: route.abort(), times=1)
    button(page, "Check").click()
    expect(page.get_by_role("alert")).to_be_visible()
    page.reload()
    expect(page.locator(".step")).to_have_count(1)
    assert Event.objects.count() == 1


def test_a_double_click_is_one_action_and_a_second_tab_is_told(page, site):
    attempt = visit(page, site, practice(SAMPLE))
    other = page.context.new_page()
    other.goto(page.url)
    paste_first(page)
    sends(page, button(page, "Check").dblclick)
    sends(page, button(page, "Hint").click)
    button(page, "Next hint").dispatch_event("click", {"detail": 2})
    sends(other, button(other, "Hint").click)
    expect(other.locator("#fault")).to_contain_text("another tab")
    expect(other.locator(".hint")).to_have_count(1)
    assert [event.action for event in attempt.events.order_by("version")] == ["step", "hint"]


def test_on_a_phone_a_negative_fraction_can_be_tapped(open_page, site, check_axe):
    page = open_page(**PHONE)
    visit(page, site, practice(replace(SAMPLE, notation=NOTATIONS["cj-zj"])))
    box(page, "1.1").tap()
    button(page, "Minus").tap()
    page.keyboard.type("3")
    button(page, "Fraction bar").tap()
    page.keyboard.type("2")
    button(page, "Next").tap()
    expect(box(page, "1.1")).to_have_value("-3/2")
    expect(box(page, "1.2")).to_be_focused()
    sends(page, button(page, "Check").tap)
    expect(page.locator("#fault")).to_contain_text("Nothing was charged")
    expect(box(page, "1.1")).to_have_value("-3/2")
    assert page.evaluate("document.documentElement.scrollWidth") <= 375
    check_axe(page)


def test_a_paste_that_does_not_fit_changes_nothing(page, site):
    visit(page, site, practice(SAMPLE))
    box(page, "1.1").focus()
    page.evaluate(PASTE, SHEET)
    expect(page.get_by_role("alert")).to_contain_text("does not fit")
    expect(box(page, "1.1")).to_have_value("")


def test_a_wrong_pivot_and_an_upload(page, site, check_axe):
    visit(page, site, practice(SAMPLE))
    page.get_by_text("Type, paste or upload").click()
    file = {"name": "work.csv", "mimeType": "text/csv", "buffer": SHEET.encode()}
    page.get_by_label("Fill the box from a file").set_input_files(file)
    sends(page, button(page, "Read the file").click)
    sends(page, button(page, "Check this text").click)
    sends(page, button(page, "row s2, column x1").click)
    expect(button(page, "Choose again")).to_be_focused()
    check_axe(page)
    address = page.url
    button(page, "fresh one with this trap").click()
    expect(page).not_to_have_url(address)
    expect(box(page, "0.0")).to_be_visible()


@pytest.mark.parametrize("topic", ["pivot", "convert", "revised", "orthogonal"])
def test_each_sort_of_form_is_accessible(page, site, check_axe, topic):
    visit(page, site, practice(made(topic, 1)))
    for summary in page.locator("details:not([open]) summary").all()[::-1]:
        summary.click()
    check_axe(page)
