"""The browser fixtures notice what they claim to notice."""

import pytest

from pivotlab.web.models import Course

from web.school import make_course


def test_the_database_can_be_used_beside_the_browser(page, site):
    make_course()
    assert page.goto(f"{site}/static/icon.svg").ok
    assert Course.objects.count() == 1


def test_an_error_a_violation_and_another_origin_are_noticed(page, site, watch):
    other = site.replace("127.0.0.1", "localhost")
    page.set_content(f'<img src="{other}/static/icon.svg"><script>missing()</script>')
    page.set_content(
        """<meta http-equiv="Content-Security-Policy" content="style-src 'none'">"""
        '<p style="color: red">text</p>'
    )
    page.evaluate("1")
    watch.expected += ["another host", "missing is not defined", "style-src"]
    for part in watch.expected:
        assert any(part in line for line in watch.complaints), part


def test_axe_fails_a_field_with_no_label(page, check_axe):
    page.set_content('<html lang="en"><title>Form</title><input>')
    with pytest.raises(AssertionError, match="label"):
        check_axe(page)
