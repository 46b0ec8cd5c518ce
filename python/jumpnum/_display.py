"""Tables for a terminal and for Jupyter, whose LaTeX has mathematics mode only."""

from __future__ import annotations

import math
import re
from collections.abc import Sequence
from fractions import Fraction
from typing import Any

from . import _native

#: A notebook shows no more rows than this.
MOST_ROWS = 60


class Formula(str):
    """Text of ours that is mathematics."""


def words(text: str) -> str:
    """Any text, in mathematics mode."""
    return "\\text{" + re.sub(r"[\\{}$&#^_%~]", " ", text) + "}"


def latex(value: Any) -> str:
    """A cell in mathematics mode."""
    if isinstance(value, Formula):
        formula = re.sub(r"\\mathit\{sqrt\}\(([^()]*)\)", r"\\sqrt{\1}", _native.latex_formula(value))
        return formula.replace("\\allowbreak\\hskip 0pt plus 1em ", "\\ ").replace("\\mbox", "\\text")
    if isinstance(value, Fraction) and value.denominator != 1:
        return f"\\frac{{{value.numerator}}}{{{value.denominator}}}"
    if isinstance(value, (list, tuple)):
        return ",\\ ".join(map(latex, value[:MOST_ROWS])) + (",\\ \\dots" if len(value) > MOST_ROWS else "")
    if value == "λ":
        return "\\lambda"
    if value == "J(λ)":
        return "\\mathcal{J}(\\lambda)"
    if value in (math.inf, "infinite"):
        return "\\infty"
    return words(plain(value)) if value is None or isinstance(value, str) else plain(value)


def plain(value: Any) -> str:
    """A cell as text."""
    if isinstance(value, (list, tuple)):
        return ", ".join(map(plain, value))
    if isinstance(value, float):
        return "infinite" if value == math.inf else f"{value:.6f}"
    return "unknown" if value is None else str(value)


def latex_table(header: Sequence[str], rows: Sequence[Sequence[Any]], notes: Sequence[str] = ()) -> str:
    """An array, with lines of text below it."""
    lines = [" & ".join(map(latex, row)) for row in rows[:MOST_ROWS]]
    if len(rows) > MOST_ROWS:
        notes = [f"and {len(rows) - MOST_ROWS} more rows", *notes]
    table = f"\\begin{{array}}{{{'|'.join('l' * len(header))}}} {' & '.join(map(latex, header))} \\\\ \\hline "
    table += " \\\\ ".join(lines) + " \\end{array}"
    parts = [table] if header else []
    return "$$\\begin{array}{l} " + " \\\\ ".join([*parts, *map(words, notes)]) + " \\end{array}$$"


def plain_table(header: Sequence[str], rows: Sequence[Sequence[Any]], notes: Sequence[str] = ()) -> str:
    """Aligned columns, with lines of text below them."""
    cells = [list(header), *([plain(cell) for cell in row] for row in rows)]
    widths = [max(map(len, column)) for column in zip(*cells)]
    lines = ["  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip() for row in cells]
    return "\n".join([*lines, *notes])
