def callbacks() -> dict[str, int]:
    """The address of the callback for each type of the headers."""


def own(handle: int, release: int) -> object:
    """An object that calls release(handle) when it is itself freed."""


def raise_pending() -> None:
    """Raises what a callback on this thread raised, if anything, and forgets it."""
