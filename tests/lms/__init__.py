"""A package, so that `python -m pytest` finds this `lms` before the one at the root."""
