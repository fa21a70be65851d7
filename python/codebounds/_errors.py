"""The exceptions. Their messages are those of the command line."""


class Error(Exception):
    """Why there is no result."""


class InputError(Error, ValueError):
    """The request makes no sense, or a file cannot be read."""


class OutputError(Error, OSError):
    """A file or folder cannot be written."""


class Failed(Error):
    """The solver was missing, ran out of time or gave nothing that proves a bound."""


class Rejected(Error):
    """A certificate or a solver's output is not what it is said to be."""


class CodeboundsWarning(UserWarning):
    """Something that may make a result other than you expect."""
