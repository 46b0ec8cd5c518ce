"""The exceptions."""

from __future__ import annotations

from typing import Any


class Error(Exception):
    """The base of jumpnum's exceptions."""


class InputError(Error, ValueError):
    """The input cannot be read, or describes something impossible."""


class Incomplete(Error):
    """The answer is not complete. `partial` holds what was proved, and is `None` if nothing was."""

    def __init__(self, message: str, partial: Any = None) -> None:
        super().__init__(message)
        self.partial = partial


class LimitReached(Incomplete):
    """The time limit or a size limit was reached."""


class Unsupported(Incomplete):
    """The input is sound, but jumpnum has no method for it."""


class Undecided(Incomplete):
    """The computation ended, but no rule decides a part of it."""


class CheckFailed(Error):
    """A certificate is wrong, or two methods disagree."""


class InternalError(Error, RuntimeError):
    """A fault in jumpnum. Please report it, with the input."""


_BY_NAME = {kind.__name__: kind for kind in (InputError, LimitReached, Unsupported, CheckFailed, InternalError)}


def from_native(name: str, message: str) -> Error:
    """The exception of this name."""
    return _BY_NAME[name](message)
