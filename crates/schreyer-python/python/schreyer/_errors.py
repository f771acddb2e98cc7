"""The exceptions."""


class Error(Exception):
    """The base class of this package's exceptions."""


class InputError(Error, ValueError):
    """The input or an argument is wrong, or the method does not apply to this module."""


class LimitError(Error):
    """A limit on size, time or memory was reached."""


class VerificationError(Error):
    """A result failed the check that `settings(verify=True)` asks for."""
