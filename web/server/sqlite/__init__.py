"""A database engine for Django, which looks for it in a module named `base`."""
