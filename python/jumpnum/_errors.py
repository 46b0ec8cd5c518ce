"""The exceptions."""

from __future__ import annotations

import re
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

# The library's messages name the flags of the command line.
_KEYWORDS = {
    "--time-limit": "time_limit",
    "--vars": "variables",
    "--set": "parameters",
    "--point": "point",
    "--route": "route",
    "--kind": "kind",
    "--of": "of",
    "--global": "global_lct",
}


def from_native(name: str, message: str) -> Error:
    """The exception of this name, with keywords in its message in place of flags."""
    message = re.sub(r"--max-([a-z-]+)", r'limits={"\1": ...}', message)
    return _BY_NAME[name](re.sub(r"--[a-z][a-z-]+", lambda flag: _KEYWORDS.get(flag[0], flag[0]), message))
