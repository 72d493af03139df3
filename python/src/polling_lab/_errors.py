"""What the product's messages become."""


class PollingError(Exception):
    """A command has failed, or could not start."""


class BadInputError(PollingError, ValueError):
    """A command has refused its input, or has no answer for it."""


class PollingWarning(UserWarning):
    """A result needs care."""
