"""What the solver raises."""


class ProblemError(ValueError):
    """The data do not make a linear program."""


class MethodError(ValueError):
    """The method, or the starting basis, does not fit the problem."""


class CertificateError(RuntimeError):
    """A verdict failed its own proof. This is a fault of the program, never of the input."""
