"""The first account, signing in, passwords, and who teaches a course."""

import pytest
from django.contrib.auth.models import User
from django.test import Client

from pivotlab.web.instructor.accounts import setup_url
from pivotlab.web.models import Course
from pivotlab.web.pages import url

from web.school import PASSWORD, as_instructor, make_course
from web.teaching import words

pytestmark = pytest.mark.django_db
NEW = "another good phrase"


def account(name, password=PASSWORD):
    return {"username": name, "password1": password, "password2": password}


def signs_in(name, password):
    return (
        Client().post(url("sign-in"), {"username": name, "password": password}).status_code == 302
    )


def administrator():
    client = Client()
    client.force_login(User.objects.create_user("admin", password=PASSWORD, is_staff=True))
    return client


def test_the_secret_link_makes_one_administrator(client, settings):
    link = setup_url()
    assert client.post(url("setup", "0" * 32), account("first")).status_code == 404
    assert link not in client.get(url("sign-in")).text
    assert "too common" in words(client.post(link, account("first", "password")))
    assert client.post(link, account("first")).url == url("teach")
    assert url("platforms") in client.get(url("teach")).text
    assert Client().post(link, account("second")).status_code == 404
    assert list(User.objects.values_list("username", "is_staff")) == [("first", True)]
    assert setup_url() is None
    User.objects.all().delete()
    settings.SECRET_KEY = "another secret"
    assert setup_url() != link


@pytest.mark.parametrize(
    ("wanted", "reached"),
    [("/lti/x?a=1", "/lti/x?a=1"), ("//example.org/", "/teach/"), ("/\\example.org", "/teach/"),
     ("teach", "/teach/"), ("/a\nb", "/teach/")],
)  # fmt: skip
def test_signing_in_leads_only_to_this_site(client, wanted, reached):
    make_course()
    data = {"username": "teacher", "password": PASSWORD}
    assert client.post(url("sign-in"), data, query_params={"next": wanted}).url == reached
    assert client.get(url("sign-out")).status_code == 405
    client.post(url("sign-out"))
    assert client.get(url("teach")).status_code == 302


def test_a_new_password_signs_out_the_other_browsers():
    course = make_course()
    here, there = as_instructor(course), as_instructor(course)
    data = {"old_password": "wrong", "new_password1": NEW, "new_password2": NEW}
    assert here.post(url("password"), data).status_code == 400
    here.post(url("password"), {**data, "old_password": PASSWORD})
    assert [c.get(url("teach")).status_code for c in (here, there)] == [200, 302]
    assert signs_in("teacher", NEW) and not signs_in("teacher", PASSWORD)


def test_the_administrator_adds_instructors_and_resets_passwords():
    admin, by_lms = administrator(), User.objects.create_user("by-lms")
    admin.post(url("instructors"), account("colleague"))
    assert admin.post(url("instructors"), account("Colleague")).status_code == 400
    colleague = User.objects.get(username="colleague")
    assert not colleague.is_staff and signs_in("colleague", PASSWORD)
    data = {"new_password1": NEW, "new_password2": NEW}
    for user, status in {colleague.pk: 302, by_lms.pk: 404, "x": 404, "9" * 30: 404}.items():
        reply = admin.post(url("reset-password"), data, query_params={"user": user})
        assert reply.status_code == status
    assert signs_in("colleague", NEW) and not signs_in("by-lms", NEW)


def test_a_course_is_shared_and_keeps_an_instructor():
    client, other = as_instructor(make_course()), as_instructor(make_course("other"))
    assert client.post(url("teach"), {"title": " "}).status_code == 400
    client.post(url("teach"), {"title": "<b>LP</b>"})
    course = Course.objects.get(title="<b>LP</b>")
    here = url("course-settings", course)
    assert client.post(here, {"do": "add", "username": "nobody"}).status_code == 400
    client.post(here, {"do": "add", "username": "other"})
    assert "&lt;b&gt;LP" in other.get(url("course", course)).text
    for user in User.objects.all():
        client.post(url("remove-colleague", course), {"user": user.pk})
    assert [user.username for user in course.instructors.all()] == ["teacher"]
    assert other.get(url("course", course)).status_code == 404
