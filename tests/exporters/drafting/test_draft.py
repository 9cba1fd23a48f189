import numpy as np
import pytest

from support.sheets import letterings, overprints
from yoheki.exporters.drafting import pens
from yoheki.exporters.drafting.dimensions import pitches
from yoheki.exporters.drafting.draft import ABOVE, BELOW, Draft
from yoheki.exporters.drafting.items import Dimension


def figures(view):
    dimensions = sorted((item for item in view.items if isinstance(item, Dimension)), key=lambda each: each.start)
    return [each.lettering.text for each in dimensions]


@pytest.mark.parametrize("scale", [10, 50, 200])
def test_a_dimension_shows_the_true_length_at_any_scale(scale):
    draft = Draft(scale)
    draft.chain([(0, 0), (3, 4)], (-0.8, 0.6))
    assert figures(draft.finish()) == ["5000"]


def test_the_figures_of_a_chain_add_up():
    draft = Draft(20)
    draft.chain([(0, 0), (1.3125, 0), (8.6875, 0), (10, 0)], ABOVE)
    assert sum(map(int, figures(draft.finish()))) == 10_000


def test_an_even_run_is_one_dimension():
    draft = Draft(50)
    draft.pitch_chain([(x, 0) for x in (0, *(0.1 + 0.25 * n for n in range(40)), 10)], BELOW)
    assert figures(draft.finish()) == ["100", "39×250=9750", "150"]


def test_a_crowded_uneven_run_gives_its_mean_and_is_never_called_exact():
    stations = [0.0, *np.cumsum([0.12, 0.13] * 20) + 0.38, 6.0]
    prefixes = [prefix for _, prefix in pitches(stations, unit=0.125)]
    assert prefixes == ["", "", "39@125.1=", ""]


def test_crowded_labels_and_figures_stay_apart():
    rng, draft = np.random.default_rng(1), Draft(50)
    draft.line([(0, 0), (2, 0), (2, 1), (0, 1)], pens.OUTLINE, closed=True)
    draft.chain([(x, 0) for x in (0, 0.05, 0.1, 0.16, 0.2, 2)], BELOW)
    for index in range(16):
        draft.label(f"W{index} D13@250", rng.uniform((0, 0), (2, 1), (3, 2)))
        draft.note(f"N{index}", (4, 0))
    view = draft.finish("Title")
    assert len(letterings(view.items)) == 5 + 2 * 16 + 2
    assert overprints(view.items) == []


def test_end_bars_out_of_step_leave_the_pitch_exact():
    leg = [0.07, *(0.19 + 0.125 * n for n in range(40)), 5.13]
    stations = [0, *leg, *(5.3 + at for at in leg), 10.5]
    assert [prefix for _, prefix in pitches(stations, unit=0.125) if prefix] == ["39×125="] * 2
