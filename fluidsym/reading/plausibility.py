"""Data that are impossible get a fault, and data that are only unlikely a warning, each with its probable cause."""

import math
import re
from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import Any

from fluidsym.algebra.tree import Measure
from fluidsym.algebra.units import PRESSURE
from fluidsym.messages import Message, Unreadable
from fluidsym.physics.data.fluids import FLUIDS
from fluidsym.reading.faults import Faults
from fluidsym.reading.problem import ALL_PIPES, TOP_LEVEL, USER, Given, Problem, Ref
from fluidsym.reading.syntax.lines import without_comment
from fluidsym.reading.values.angles import refuse_bare_degrees

_HIGHEST_ATMOSPHERE = 110_000  # Pa
_ROUGHEST_CHARTED = 0.05  # the top curve of Moody's chart
_MOST_WARNINGS = 5  # of one kind: a network repeats a slip for every pipe
# For each quantity, the SI range outside which a value is seldom meant, and the usual cause.
_USUAL = {
    "g": (1.5, 26, "gravity"),
    "p_atm": (20_000, _HIGHEST_ATMOSPHERE, "atmosphere"),
    "T": (200, 700, "temperature"),
    "rho": (0.01, 25_000, "unit"),
    "SG": (0, 25, "density_as_sg"),
    "gamma": (0.1, 250_000, "unit"),
    "nu": (1e-8, 0.1, "viscosity"),
    "mu": (1e-6, 500, "viscosity"),
    "B": (1e4, 1e12, "unit"),
    "E": (1e6, 2e12, "unit"),
    "altitude": (-500, 11_000, "unit"),
    "eps": (0, 0.03, "millimetres"),
    "eps_r": (0, _ROUGHEST_CHARTED, "percent"),
    "C_hw": (20, 170, "value"),
    "Cd": (0, 1, "percent"),
    "minor_share": (0, 1.5, "percent"),
    "v": (-1000, 1000, "unit"),
    "N": (0, 900, "rpm"),
    "N_curve": (0, 900, "rpm"),
    **dict.fromkeys(("eta", "eta_motor", "eta_hyd", "eta_vol", "eta_mec"), (0.011, 1, "percent_twice")),
}
_FASTEST_FLOW = 300  # m/s
_WIDEST_PIPE = 15  # m
_NARROWEST_PIPE = 2e-5  # m
_LOWEST_PRESSURE = 500  # Pa, absolute: below the vapour pressure of the coldest water
_OF_WATER = {"mu": (5e-5, 5e-3), "nu": (5e-8, 5e-6)}  # wider than from 0 to 300 °C
# Spellings that have one meaning, but that people often type for another.
_TEN_E = re.compile(r"=\s*+10[eE][-+−]?[0-9]")
_POINT_FOR_THOUSANDS = re.compile(r"=\s*+[1-9][0-9]{0,2}\.[0-9]00(?![0-9]|\.[0-9])")
_FLATTENED = {("p", "Pa"): (104, 105, 106), ("rho", "kg/m³"): (103,), ("rho", "kg·m⁻³"): (103,), ("Re", ""): (105, 106)}


def review(problem: Problem, faults: Faults) -> None:
    counts: dict[str, int] = {}
    for ref, given in {given.subject: given for given in problem.givens}.items():
        if not isinstance(ref, Ref) or ref.owner == USER or given.array is not None:
            continue
        if error := _impossible(given, ref, problem):
            faults.add(error, given.place)
        elif cause := _mistyped(given, problem) or _unlikely(given, ref, problem):
            counts[cause] = counts.get(cause, 0) + 1
            if counts[cause] <= _MOST_WARNINGS:
                problem.warnings.append(_warning(given, cause))
    for vary in problem.varied:
        for end in (vary.low, vary.high):
            at_end = Given(vary.ref, vary.ref.quantity, end, vary.unit, 0, None, problem.spellings[vary.ref].name)
            if error := _impossible(at_end, vary.ref, problem):
                faults.add(error, vary.place)
    _review_angles(problem, faults)
    too_rough = 0
    for roughness, bore in _roughness_and_bore(problem):
        if roughness.array is not None or bore.array is not None:
            continue
        if roughness.value > bore.value / 2:
            faults.add(Unreadable("reading.above_radius", name=roughness.name, bore=bore.name), roughness.place)
        elif _ROUGHEST_CHARTED * bore.value < roughness.value <= _USUAL["eps"][1] and too_rough < _MOST_WARNINGS:
            too_rough += 1
            problem.warnings.append(_warning(roughness, "rough"))
    problem.warnings += islice(_too_fast(problem), 1)
    problem.warnings[:] = dict.fromkeys(problem.warnings)


def _review_angles(problem: Problem, faults: Faults) -> None:
    """An angle of the user's own is read without a unit, so the slip shows only where it is used."""
    bare = {
        ref.name: given.value
        for given in problem.givens
        if isinstance(ref := given.subject, Ref) and ref.owner == USER and not given.unit.symbol and given.array is None
    }
    if not bare:
        return
    for expr, place in (
        *((side, each.place) for each in problem.equations for side in (each.left, each.right)),
        *((each.subject, each.place) for each in problem.givens),
        *((each.subject, each.place) for each in problem.asked),
        *((side, None) for each in problem.checks for side in (each.comparison.left, each.comparison.right)),
    ):
        try:
            refuse_bare_degrees(expr, bare)
        except Unreadable as error:
            faults.add(error, place)


def impossible_rows(problem: Problem) -> Iterator[Any]:
    """Where givens are arrays: masks of the rows that `review` would refuse."""
    for given, ref in _arrays(problem):
        # The possible values of all but a count form one interval, so its ends can vouch for a whole array.
        finite = given.array[abs(given.array) < math.inf]
        ends = [replace(given, value=float(end)) for end in ((finite.min(), finite.max()) if len(finite) else ())]
        if ref.quantity.name == "count" or any(_impossible(end, ref, problem) for end in ends):
            yield _rows_where(_impossible, given, ref, problem)
    yield from (_values(roughness) > _values(bore) / 2 for roughness, bore in _roughness_and_bore(problem))


def unlikely_rows(problem: Problem) -> Iterator[Any]:
    """Likewise, those that it would warn of."""
    yield from (_rows_where(_unlikely, given, ref, problem) for given, ref in _arrays(problem))
    yield from (_values(eps) > _ROUGHEST_CHARTED * _values(bore) for eps, bore in _roughness_and_bore(problem))
    yield from (_is_too_fast(flow, bore) for flow, bore in _flow_and_bore(problem))


def _arrays(problem: Problem) -> Iterator[tuple[Given, Ref]]:
    for given in problem.givens:
        if isinstance(ref := given.subject, Ref) and ref.owner != USER and given.array is not None:
            yield given, ref


def _values(given: Given) -> Any:
    return given.value if given.array is None else given.array


def _rows_where(judge: Callable[[Given, Ref, Problem], object], given: Given, ref: Ref, problem: Problem) -> Any:
    import numpy as np

    distinct, places = np.unique(given.array, return_inverse=True)
    at = partial(Given, ref, given.quantity, unit=given.unit, precision=0, digits=None, name=given.name)
    return np.array([math.isfinite(x) and bool(judge(at(x), ref, problem)) for x in distinct.tolist()], bool)[places]


def _too_fast(problem: Problem) -> Iterator[Message]:
    """A flow and a bore that are each possible, but not together."""
    for flow, bore in _flow_and_bore(problem):
        if flow.array is None and bore.array is None and _is_too_fast(flow, bore):
            yield Message("reading.unlikely.speed", flow=flow.name, bore=bore.name, limit=_FASTEST_FLOW)


def _is_too_fast(flow: Given, bore: Given) -> Any:
    return abs(_values(flow)) > _FASTEST_FLOW * math.pi / 4 * _values(bore) * _values(bore)


def _flow_and_bore(problem: Problem) -> Iterator[tuple[Given, Given]]:
    known = {
        (ref.owner, ref.quantity.name): given
        for given in problem.givens
        if isinstance(ref := given.subject, Ref) and ref.quantity.name in ("Q", "D")
    }
    for thing in problem.of_kind("pipe", "point"):
        flow = known.get((thing.key, "Q")) or (known.get((TOP_LEVEL, "Q")) if len(problem.paths) < 2 else None)
        bore = known.get((thing.key, "D"))
        if flow and bore:
            yield flow, bore


def _warning(given: Given, cause: str) -> Message:
    # A mark of gauge pressure, or a missing g, changes nothing in how the reading is printed.
    value = Measure(given.value, replace(given.unit, reference=None))
    return Message(f"reading.unlikely.{cause}", name=given.name, value=value)


def _impossible(given: Given, ref: Ref, problem: Problem) -> Unreadable | None:
    name, value, domain = ref.quantity.name, given.value, ref.quantity.domain
    if name in ("p", "p_abs", "p_gauge", "p_stag"):
        return _below_vacuum(given, name, problem) if value < 0 else None
    if name == "count" and value != round(value):
        return Unreadable("reading.whole_number", name=given.name)
    if value in domain:
        return None
    if name == "T":
        return Unreadable("reading.below_absolute_zero", name=given.name)
    if value <= domain.low:
        return Unreadable(
            "reading.must_be_positive" if domain.low_open else "reading.must_not_be_negative", name=given.name
        )
    if name.startswith("eta") and not given.unit.symbol and value <= 100:
        return Unreadable("reading.efficiency_in_percent", name=given.name, value=value, fraction=value / 100)
    return Unreadable("reading.too_large", name=given.name, limit=Measure(domain.high, given.unit))


def _is_absolute(given: Given, name: str, problem: Problem) -> bool:
    usual = {"p_abs": "absolute", "p_gauge": "gauge"}.get(name) or problem.top.settings.get("pressure", "absolute")
    return (given.unit.reference or usual) == "absolute"


def _below_vacuum(given: Given, name: str, problem: Problem) -> Unreadable | None:
    if _is_absolute(given, name, problem):
        unmarked = name != "p_abs" and not given.unit.reference
        return Unreadable("reading.negative_absolute" if unmarked else "reading.must_not_be_negative", name=given.name)
    atmosphere_stated = any(ref.quantity.name == "p_atm" for ref in problem.spellings)
    if given.unit.dimension == PRESSURE and not atmosphere_stated:
        pascals = given.value * (9.81 if given.unit.times_g else 1)
        if pascals < -_HIGHEST_ATMOSPHERE:
            return Unreadable("reading.below_vacuum", name=given.name)
    return None


def _mistyped(given: Given, problem: Problem) -> str:
    reading, typed = given.unit.from_si(given.value), without_comment(given.place.text) if given.place else ""
    if given.digits is None or typed.count("=") != 1:
        return ""
    if _TEN_E.search(typed):
        return "ten_e"
    if given.digits == 3 and reading in _FLATTENED.get((given.quantity.family, given.unit.symbol), ()):
        return "flattened"
    return "thousands" if problem.lang == "fr" and _POINT_FOR_THOUSANDS.search(typed) else ""


def _unlikely(given: Given, ref: Ref, problem: Problem) -> str:
    """The probable cause, if the value is seldom met."""
    name, value = ref.quantity.name, given.value
    if name not in _USUAL and name not in ("D", "p", "p_abs"):
        return ""
    if given.unit.dimension != ref.quantity.dimension or given.unit.times_g:
        return ""
    if name in ("p", "p_abs"):
        return "near_vacuum" if 0 < value < _LOWEST_PRESSURE and _is_absolute(given, name, problem) else ""
    if name in _OF_WATER and problem.top.settings.get("fluid") == "water":
        return "" if _OF_WATER[name][0] <= value <= _OF_WATER[name][1] else "viscosity"
    owner = problem.things.get(ref.owner, problem.top)
    if name == "D" and value < _NARROWEST_PIPE:
        return "unit"
    if name == "D":
        return "millimetres" if value > _WIDEST_PIPE and owner.kind.name in ("pipe", "loss", "pump", "top") else ""
    if name == "rho" and _far_from_its_fluid(value, owner.settings.get("fluid", "")):
        return "density"
    if name == "T" and problem.top.settings.get("fluid") == "water" and given.unit.symbol == "°C" and value > 540:
        return "temperature"
    low, high, cause = _USUAL[name]
    return cause if value and not low <= value <= high else ""


def _far_from_its_fluid(density: float, fluid: str) -> bool:
    if not fluid:  # water and mercury in g/cm³
        return math.isclose(density, 1) or math.isclose(density, 13.6)
    if FLUIDS[fluid].gas:
        return density > 300
    listed = FLUIDS[fluid].properties.get("rho")
    return not 0.5 < density / (listed if isinstance(listed, float) else 1000) < 2


def _roughness_and_bore(problem: Problem) -> Iterator[tuple[Given, Given]]:
    known: dict[tuple[str, str], Given] = {}
    for given in problem.givens:
        if isinstance(ref := given.subject, Ref) and (given.value > 0 or given.array is not None):
            known[ref.owner, ref.quantity.name] = given
    mentioned = {(ref.owner, ref.quantity.name) for ref in problem.spellings if ref.owner != TOP_LEVEL}
    for pipe in problem.of_kind("pipe"):
        roughness, bore = (
            known.get((pipe.key if (pipe.key, name) in mentioned else ALL_PIPES, name)) for name in ("eps", "D")
        )
        if roughness and bore:
            yield roughness, bore
