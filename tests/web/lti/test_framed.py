"""In Chromium, inside another site's frame, where the session's cookie is not kept."""

import pytest
from django.contrib.auth.models import User
from playwright.sync_api import expect

from pivotlab.web.models import Assignment, Platform
from pivotlab.web.pages import url

from web.lti.campus import LINKING, form_page, html
from web.lti.visits import course_of
from web.school import PASSWORD, make_assignment

pytestmark = pytest.mark.django_db(transaction=True)


@pytest.fixture
def start(page, site, watch):
    def opened(campus, claims, target="tool"):
        watch.origins.add(campus.url)
        hints = {"iss": campus.issuer, "client_id": campus.client_id, "login_hint": "1"}
        campus.page = form_page(site + url("lti-login"), hints, target)
        campus.next_launch = claims
        page.goto(f"{campus.url}/course", wait_until="commit")
        return page.frame_locator("iframe")

    return opened


def test_a_student_is_offered_a_window(page, start, campus, check_axe):
    assignment = make_assignment(course_of(campus))
    button = start(campus, campus.claims(assignment=assignment)).get_by_role("button")
    expect(button).to_have_text("Open in a new window")
    assert page.context.cookies() == []
    check_axe(page.frame("tool"))
    with page.expect_popup() as opened:
        button.press("Enter")
    expect(opened.value.get_by_role("heading", level=1)).to_have_text("Set 1")
    expect(button).to_be_disabled()


def test_a_launch_in_a_window_of_its_own_goes_straight_in(page, start, campus):
    start(campus, campus.claims(assignment=make_assignment(course_of(campus))), "_self")
    expect(page.get_by_role("heading", level=1)).to_have_text("Set 1")


def test_an_instructor_makes_and_links_an_assignment(page, start, campus, check_axe):
    course = course_of(campus)
    make_assignment(course_of(campus, "c0"))
    frame = start(campus, campus.linking())
    with page.expect_popup() as opened:
        frame.get_by_role("button", name="Make a new one").click()
    opened.value.wait_for_url("**" + url("new-assignment", course) + "?next=*")
    check_axe(page.frame("tool"))
    made = make_assignment(course)
    Assignment.objects.filter(pk=made.pk).update(title="<New>")
    frame.get_by_role("radio", name="<New>").check()
    frame.get_by_role("button", name="Use this assignment").click()
    expect(frame.get_by_role("heading")).to_have_text("Added")
    (answer,) = campus.returned
    assert answer[LINKING + "content_items"][0]["custom"] == {"assignment": str(made.pk)}


def test_an_administrator_registers_a_platform(page, watch, open_campus, check_axe):
    campus = open_campus(registered=False)
    watch.origins.add(campus.url)
    User.objects.create_user("administrator", password=PASSWORD, is_staff=True)
    page.goto(url("new-platform"))
    page.get_by_label("Username").fill("administrator")
    page.get_by_label("Password").fill(PASSWORD)
    page.get_by_role("button", name="Sign in").click()
    page.get_by_text("JSON configuration for Canvas").click()
    check_axe(page)
    page.goto(url("platforms"))
    page.get_by_label("Name").fill("Campus")
    page.get_by_label("Address of the LMS").fill(campus.url)
    page.get_by_role("button", name="Make a registration link").click()
    link = page.locator("#link").inner_text()
    check_axe(page)
    link += f"&registration_token=welcome&openid_configuration={campus.url}/configuration"
    listen = "<script>onmessage = (event) => document.title = event.data.subject</script>"
    campus.page = html(f'{listen}<iframe title=Tool height=600 src="{link}"></iframe>')
    page.goto(f"{campus.url}/course")
    page.frame_locator("iframe").get_by_role("button", name="Connect").click()
    page.frame_locator("iframe").get_by_role("button", name="Finish").click()
    expect(page).to_have_title("org.imsglobal.lti.close")
    assert Platform.objects.get().client_id == campus.client_id
