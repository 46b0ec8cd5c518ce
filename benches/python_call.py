"""The processor time of one call from Python on the cusp, reading the input included. It should be under 200 µs."""

import time
from collections.abc import Callable

import jumpnum

CALLS = 500
ROUNDS = 15


def microseconds(call: Callable[[], object]) -> float:
    """The median over the rounds of the mean time of a call."""
    rounds = []
    for _ in range(ROUNDS):
        start = time.process_time()
        for _ in range(CALLS):
            call()
        rounds.append((time.process_time() - start) / CALLS * 1e6)
    return sorted(rounds)[ROUNDS // 2]


def main() -> None:
    questions: dict[str, Callable[[jumpnum.Singularity], object]] = {
        "lct()": lambda cusp: cusp.lct(),
        "jumping_numbers()": lambda cusp: cusp.jumping_numbers(),
        'multiplier_ideal("5/6")': lambda cusp: cusp.multiplier_ideal("5/6"),
    }
    kept = jumpnum.Singularity("y^2 - x^3")
    print(f"{'call':26}{'from the text':>16}{'on a kept object':>19}")
    for name, ask in questions.items():
        fresh = microseconds(lambda: ask(jumpnum.Singularity("y^2 - x^3")))  # noqa: B023
        again = microseconds(lambda: ask(kept))  # noqa: B023
        print(f"{name:26}{fresh:13.0f} µs{again:16.0f} µs")


if __name__ == "__main__":
    main()
