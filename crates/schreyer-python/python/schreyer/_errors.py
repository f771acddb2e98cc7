"""The exceptions."""


class Error(Exception):
    """The base of all that this package raises itself."""


class InputError(Error, ValueError):
    """The input or an argument is wrong, or the question does not apply to this module."""


class LimitError(Error):
    """A limit on size, time or memory was reached."""


class VerificationError(Error):
    """A result failed the check that `settings(verify=True)` asks for."""
