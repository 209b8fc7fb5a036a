"""SQLite, with each process's transactions taking turns.

SQLite makes a writer that finds the database busy sleep for longer and longer, so under load
newcomers overtake it again and again. Here only one thread of a process is ever in that race.
"""

from __future__ import annotations

from threading import Lock
from typing import Any

from django.db.backends.sqlite3 import base

_TURN = Lock()
_Plain: Any = base.DatabaseWrapper


class DatabaseWrapper(_Plain):
    """The turn only orders the writers. SQLite's own lock still keeps them apart."""

    has_turn = False

    def _start_transaction_under_autocommit(self) -> None:
        patience = self.settings_dict["OPTIONS"]["timeout"]
        self.has_turn = self.has_turn or _TURN.acquire(timeout=patience)
        try:
            super()._start_transaction_under_autocommit()
        except BaseException:
            self._pass_turn()
            raise

    def _set_autocommit(self, autocommit: bool) -> None:
        """Django turns it on again after every commit and every rollback."""
        self._pass_turn()
        super()._set_autocommit(autocommit)

    def _close(self) -> None:
        self._pass_turn()
        super()._close()

    def _pass_turn(self) -> None:
        if self.has_turn:
            self.has_turn = False
            _TURN.release()
