"""However a transaction on SQLite ends, the next writer gets its turn."""

import sqlite3
from contextlib import closing

import pytest
from django.db import IntegrityError, OperationalError, connection, transaction

from pivotlab.web.models import Learner
from pivotlab.web.server.sqlite.base import _TURN

pytestmark = [
    pytest.mark.django_db(transaction=True),
    pytest.mark.skipif(connection.vendor != "sqlite", reason="it is about SQLite"),
]


def test_a_commit_and_a_closed_connection():
    for end in (Learner.objects.create, connection.close):
        with transaction.atomic():
            assert _TURN.locked()
            end()
        assert not _TURN.locked()


@pytest.mark.parametrize("fault", [{"key": None}, {"course_id": 1}], ids=["at once", "at commit"])
def test_a_rollback(fault):
    with pytest.raises(IntegrityError), transaction.atomic():
        Learner.objects.create(**fault)
    assert not _TURN.locked()


def test_a_database_that_stays_busy():
    connection.cursor().execute("PRAGMA busy_timeout = 0")
    with closing(sqlite3.connect(connection.settings_dict["NAME"])) as other:
        other.execute("BEGIN IMMEDIATE")
        with pytest.raises(OperationalError), transaction.atomic():
            pass
    assert not _TURN.locked()
    connection.close()
