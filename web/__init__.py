"""The web tutor: a Django app. It holds no mathematics and no marking; see `course/tutor/`."""

__all__: list[str] = []
