"""The exceptions. Those that come from the library carry its message."""

from typing import NamedTuple


class Error(Exception):
    """The base of this package's exceptions."""


class ArgumentError(Error, ValueError):
    """An argument is out of range or malformed."""


class LimitError(Error, ValueError):
    """A request is past a stated limit, or past one that settings() can raise."""


class UnsupportedError(Error):
    """No method is known for this model, or it needs exact arithmetic that was not built."""


class RandomError(Error):
    """The system's random source failed."""


class NoDesignError(Error):
    """A search found nothing that meets its limit."""


class UnsureError(Error):
    """A number is not known well enough to give this float or settle this comparison."""


class Remedy(NamedTuple):
    """A keyword of audit_file with which a refused file would be read, and when it is right."""

    setting: str
    value: int | str | list[int] | None  # None for a start file, which only the caller knows
    condition: str


class LogError(Error, ValueError):
    """A log has a bad deck, or cannot be read."""

    remedies: tuple[Remedy, ...] = ()


class AmbiguousLogError(LogError):
    """A log can be read in more than one way."""


BY_STATUS: dict[str, type[Exception]] = {
    "error-argument": ArgumentError,
    "error-limit": LimitError,
    "error-memory": MemoryError,
    "error-unsupported": UnsupportedError,
    "error-not-built": UnsupportedError,
    "error-random": RandomError,
    "error-log": LogError,
    "error-ambiguous": AmbiguousLogError,
    "error-no-design": NoDesignError,
}
