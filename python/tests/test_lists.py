"""Numbers are found in lists of results, and notebooks show nothing that is not so."""

import pickle
from fractions import Fraction as F
from pathlib import Path

import pytest
import sympy

import jumpnum
from jumpnum import Family, Singularity


def lists():
    """Each holds 7/10, 9/10 and 1, which are the numbers 1/2 + j/5 below 1, and 1."""
    curve = Singularity("y^2 - x^5")
    numbers = curve.jumping_numbers()
    return [
        numbers,
        numbers.values,
        numbers[:],
        numbers.values[:],
        pickle.loads(pickle.dumps(numbers.values)),
        curve.multiplier_ideals(),
        jumpnum.sweep("y^2 - x^d", d=[5])[0]["jumping_numbers"],
        jumpnum.verify(curve.certificate()).jumping_numbers,
    ]


def sage_rational(top, bottom):
    return pytest.importorskip("sage.all__sagemath_singular").QQ(top) / bottom


@pytest.mark.parametrize("rational", [F, sympy.Rational, "{}/{}".format, sage_rational])
def test_a_number_of_any_kind_is_found(rational):
    for found in lists():
        assert rational(7, 10) in found and rational(18, 20) in found and rational(4, 5) not in found
        assert [found.index(rational(top, 10)) for top in (7, 9, 10)] == [0, 1, 2]
        assert (found.count(rational(9, 10)), found.count(rational(1, 2))) == (1, 0)
        with pytest.raises(ValueError, match="not in the list"):
            found.index(rational(7, 10), 1)


def test_integers_and_items_are_found_and_rounded_floats_refused():
    for found in lists():
        assert 1 in found and 2 not in found and None not in found and "0.7" in found
        assert found[1] in found and found.index(found[2], -1) == 2
        assert 1.0 in found and 0.25 not in found and "seven" not in found
        for inexact in (0.7, sympy.Float(0.7)):
            with pytest.raises(jumpnum.InputError):
                found.count(inexact)


def test_a_list_equals_its_numbers():
    numbers = Singularity("y^2 - x^5").jumping_numbers()
    assert numbers == [F(7, 10), F(9, 10), 1] and numbers == list(numbers) and numbers != [F(7, 10)]


@pytest.mark.parametrize("source", ["x^a + y^b", "@example2"])
def test_a_single_value_shows_no_index(source):
    form = Family(source).closed_form()
    assert any(branch.when[0] == "n == 0" for branch in form.branches)
    assert "n = 0" not in form._repr_latex_() and r"1 & \infty &" in form._repr_latex_()


def test_formulas_are_set_as_for_a_paper():
    assert r"\frac{i}{a} + \frac{j}{b}" in Family("x^a + y^b").closed_form()._repr_latex_()
    ideal = Singularity("y^2 - x^3").multiplier_ideal("5/6")
    assert ideal._repr_latex_() == r"$$\mathcal{J}\left(\frac{5}{6}\right) = (x,\ y)$$"
    chain = Singularity("(y - sqrt(2)*x)^2 - x^5").multiplier_ideals()
    assert r"\sqrt{2}" in chain._repr_latex_() and "J(λ)" in repr(chain)


def test_the_package_holds_no_latex():
    for file in Path(jumpnum.__file__).parent.glob("*.py"):
        assert not any(word in file.read_text() for word in ("$$", r"\frac", r"\text", r"\begin")), file
