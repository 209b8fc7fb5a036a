"""A package, so that `python -m pytest` finds this `web` before the one at the root."""
