"""SymPy's objects go in, and the same kind comes out."""

import string
from fractions import Fraction as F

import pytest
import sympy
from sympy import I, Poly, Rational, sqrt, symbols

import jumpnum
from jumpnum import Singularity

x, y, z, d = symbols("x y z d")


def same_ideal(found, wanted):
    found, wanted = (sympy.groebner(one, x, y, extension=True, field=True).exprs for one in (found, wanted))
    return found == wanted


@pytest.mark.parametrize("names", ["x y", "y x", "x2 x", "alpha_1 lambda", "I e", "u1 ideal", "α x_{1}", "x01 x1"])
def test_generators_are_in_the_callers_symbols(names):
    a, b = (sympy.Symbol(name, positive=True) for name in names.split())
    curve = Singularity(b**2 - Rational(3, 2) * a**5)
    assert set(curve.multiplier_ideal(Rational(9, 10)).generators) == {a**2, b}
    assert curve.lct(of=a) == F(9, 10)


def test_every_letter_is_a_variable():
    for letter in set(string.ascii_letters) - {"y"}:
        a = sympy.Symbol(letter)
        assert set(Singularity(a * (a**4 + y**3) - y**2).multiplier_ideal("9/10").generators) == {a**2, y}


def test_polys_and_ring_elements():
    found = Singularity([Poly(x**2, y, x), Poly(y**3, y, x)]).multiplier_ideal(1).generators
    assert set(found) == {Poly(x, y, x), Poly(y, y, x)}
    _, a, b = sympy.ring("a b", sympy.ZZ)
    assert set(Singularity(b**2 - a**5).multiplier_ideal("9/10").generators) == {a**2, b}


def test_points_follow_the_variables():
    f = (y - 1) ** 2 - (x + Rational(1, 2)) ** 5
    assert Singularity(f, variables=[y, x], point=[1, Rational(-1, 2)]).lct() == F(7, 10)
    moved = Singularity(f, point=["-1/2", 1])
    assert moved.variables == [x, y]
    assert same_ideal(moved.multiplier_ideal("9/10").generators, [y - 1, (2 * x + 1) ** 2])
    assert same_ideal(Singularity(f).global_lct().locus, [y - 1, 2 * x + 1])


@pytest.mark.parametrize("c", [sqrt(2), I, sqrt(3) / 2 + 1, sqrt(2) * I, Rational(-7, 3)])
def test_algebraic_coefficients(c):
    curve = Singularity(sympy.expand((y - c * x) ** 2 - x**5))
    assert same_ideal(curve.multiplier_ideal("9/10").generators, [y - c * x, x**2])


def test_products_stay_factored_and_witnesses_are_expressions():
    assert Singularity((x + y + z) ** 100000).lct() == F(1, 100000)
    assert [entry.witness for entry in Singularity(y**2 - x**5, route="valuations").jumping_numbers()[:2]] == [1, x]
    assert Singularity(sympy.Eq(y**2, 10**5000 * x**3)).lct() == F(5, 6)


def test_parameters():
    assert Singularity(x**2 + y ** (2 * d + 1), parameters={d: 2}).lct() == F(7, 10)
    size = sympy.Symbol("size")
    rows = jumpnum.Family(x**2 + y**size, {size: [3, 4]}).sweep()
    assert [(row["size"], row["lct"]) for row in rows] == [(3, F(5, 6)), (4, F(3, 4))]
    assert jumpnum.Family(x**2 + y**d).closed_form().ranges == ["d >= 1"]


@pytest.mark.parametrize(
    "source",
    [
        0.5 * x + y**2,
        sympy.sin(x) + y,
        sympy.pi * x,
        x + 1 / y,
        sqrt(x) + y,
        x**d + y,
        2 ** Rational(1, 3) * x + y,
        Poly(x**2 + y**3, modulus=5),
        sympy.ring("a", sympy.GF(5))[1],
        x + sympy.Symbol("x", real=True),
        x * sympy.Symbol("A", commutative=False),
        x > y,
        [x, "y"],
        [x, 0.5],
    ],
    ids=str,
)
def test_what_is_no_exact_polynomial_is_refused(source):
    with pytest.raises((jumpnum.InputError, jumpnum.Unsupported)):
        Singularity(source).lct()


def test_a_matrix_stands_for_its_entries():
    first, second = sympy.Matrix(2, 2, symbols("alpha1:5")), sympy.ImmutableMatrix(2, 2, symbols("e1:5"))
    product = second * first
    assert Singularity(product).real_threshold() == (3, 1, F(3, 2))
    assert Singularity(sum(entry**2 for entry in product)).real_threshold().value == F(3, 2)
    assert Singularity(sympy.Matrix([[x, 0], [y, 0]])).lct() == 2
    with pytest.raises(jumpnum.InputError, match="matrix expression"):
        Singularity(sympy.MatrixSymbol("A", 2, 2))


def test_real_thresholds_take_the_callers_symbols():
    weight, other = symbols("weight e")
    line = Singularity(weight + other)
    assert line.real_threshold().value == 1
    assert line.real_threshold(nonnegative=[weight, "e"]).value == 2
    assert line.real_threshold(of=weight**2, nonnegative="weight, e").value == 4
    with pytest.raises(jumpnum.InputError, match="`z` is not a variable"):
        line.real_threshold(nonnegative=[z])
    assert Singularity((x - 1) ** 3).real_threshold() == (float("inf"), 0, float("inf"))
    assert Singularity((x - 1) ** 3).real_threshold(everywhere=True).value == F(1, 3)
    with pytest.raises(jumpnum.LimitReached) as stopped:
        Singularity([x * y + z**3, x**3 + y * z], limits={"work": 20_000}).real_threshold()
    assert stopped.value.partial[0] <= F(3, 2) <= stopped.value.partial[1]
