import ast
import importlib
import inspect
import pkgutil
import textwrap

import numpy as np
import pytest

import yoheki.analysis
from yoheki.analysis.record import judge, within
from yoheki.analysis.steps import Formula, given
from yoheki.geometry.messages import verbatim

MODULES = [
    importlib.import_module(each.name) for each in pkgutil.walk_packages(yoheki.analysis.__path__, "yoheki.analysis.")
]
FORMULAS = sorted(
    {each for module in MODULES for each in vars(module).values() if isinstance(each, Formula)},
    key=lambda each: (each.bare.__module__, each.bare.__name__),
)


def test_floats_and_arrays_agree_for_every_formula():
    rng = np.random.default_rng(3)
    assert len(FORMULAS) > 50
    for formula in FORMULAS:
        columns = rng.uniform(0.05, 0.6, (len(inspect.signature(formula.bare).parameters), 12))
        with np.errstate(all="ignore"):
            np.testing.assert_allclose(
                formula.bare(*columns), [formula.bare(*row) for row in columns.T], err_msg=formula.bare.__name__
            )


def test_every_formula_is_one_return():
    bodies = {
        each.bare.__name__: ast.parse(textwrap.dedent(inspect.getsource(each.bare))).body[0].body for each in FORMULAS
    }
    longer = [
        name
        for name, body in bodies.items()
        if [type(line) for line in body if not isinstance(line, ast.Expr)] != [ast.Return]
    ]
    assert longer == []


@pytest.mark.parametrize("relation", [">=", "<="])
@pytest.mark.parametrize("value", [np.nan, np.inf, -np.inf])
def test_what_is_not_finite_never_passes(relation, value):
    assert not within(np.float64(value), relation, 1.5)
    assert not within(np.float64(1.5), relation, value)


def test_a_check_is_judged_unrounded():
    def passes(value):
        return judge(
            "a", verbatim(""), given("a", value, "", "", ""), ">=", given("b", 1.5, "", "", ""), verbatim("")
        ).passed

    assert passes(1.5)
    assert not passes(1.499999)
