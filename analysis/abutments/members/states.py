"""The states of a member that the superstructure does not load."""

from dataclasses import replace

from yoheki.analysis.abutments.cases import SEISMIC, STATIC, Loading, State
from yoheki.geometry.messages import Text


def local_states(cases: list[Loading], foot: float) -> list[tuple[State, Loading]]:
    """Dry under the greatest surcharge of each level, then once for each set of water levels above `foot`."""
    found = []
    for level in (STATIC, SEISMIC):
        own = [case for case in cases if case.state.seismic == level.seismic]
        own.sort(key=lambda case: -float(case.surcharge or 0))
        if own or level is STATIC:
            found.append((level, Loading(level, surcharge=own[0].surcharge if own else None)))
        wet: dict[tuple[float, ...], Loading] = {}
        for case in own:
            levels = (case.back_water, case.front_water, case.inside_water)
            wet.setdefault(tuple(max(float(each or 0) - foot, 0.0) for each in levels), case)
        for case in (case for heads, case in wet.items() if any(heads)):
            taken = case.state.name in (STATIC.name, SEISMIC.name)
            state = case.state.variant("water", Text(", with water", "（水位あり）")) if taken else case.state
            found.append((state, replace(case, state=state)))
    return found
