"""Reads an assessment's figures off the calculation, one group of fields at a time."""

import math
from typing import Any

import numpy as np

from stability.afloat.equilibrium import State
from stability.afloat.free_surface import FreeSurface
from stability.afloat.measured_draughts import measured_draughts_m
from stability.afloat.side import Side
from stability.condition import Condition
from stability.geometry.waterplane import Waterplane
from stability.limits.clearances import air_draught_m
from stability.loading.allowances import crane_positions
from stability.loading.masses import Contents, Loading
from stability.maths.curve import GzPoint
from stability.quantities import PORT, STARBOARD
from stability.rules.grain_code import heeling_moment_tm
from stability.rules.is_code_weather import wind_lever_m
from stability.rules.lift_threshold import lift_threshold
from stability.rules.roll import roll
from stability.ship.model import Ship
from stability.unknown import attempt, known, or_none
from stability.verdict.assessment import (
    CraneRow,
    GaugedDraught,
    MarkReading,
    SpaceRow,
    Weather,
    WeightRow,
)
from stability.verdict.kg_margin import MarginSearch
from stability.words import side_words

Fields = dict[str, Any]


def loading_figures(condition: Condition, loading: Loading, surface: FreeSurface | None) -> Fields:
    rows = {each.space.id: _space_row(each, surface) for each in loading.contents}
    found: Fields = {
        "weights": tuple(
            WeightRow(each.name, each.mass_t, *each.centre, each.fsm_tm)
            for each in (loading.lightship, *loading.weights)
        ),
        "spaces": tuple(
            rows.get(each.space) or SpaceRow(each.space, "", each.gauge)
            for each in condition.fillings
            if each.space in rows or each.space not in condition.flooded
        ),
    }
    if not loading.gaps and loading.displacement_t > 0:
        found["displacement_t"] = loading.displacement_t
        found["deadweight_t"] = loading.displacement_t - loading.lightship.mass_t
        found["lcg_m"], found["tcg_m"], found["vcg_m"] = loading.centre
    return found


def _space_row(contents: Contents, surface: FreeSurface | None) -> SpaceRow:
    space, level = contents.space, contents.level
    reference_m = space.shape.ullage_reference_m
    return SpaceRow(
        id=space.id,
        kind=space.kind,
        gauge=contents.filling.gauge,
        percent=contents.percent,
        volume_m3=contents.volume_m3,
        mass_t=contents.mass_t,
        density_t_m3=contents.density_t_m3 or None,
        is_liquid=contents.is_liquid,
        sounding_m=level.sounding_m,
        ullage_m=None if reference_m is None else reference_m - level.sounding_m,
        surface_m=level.surface_m,
        lcg_m=level.centre[0],
        tcg_m=level.centre[1],
        vcg_m=level.centre[2],
        fsm_tm=surface.moments_tm[space.id] if surface else None,
        free_surface=surface.bases[space.id] if surface else None,
    )


def upright_figures(state: State) -> Fields:
    names = ("kmt_m", "kml_m", "lcb_m", "vcb_m", "lcf_m", "tpc_t_cm", "mct_tm_cm")
    return {
        **{name: getattr(state.upright, name) for name in names},
        "gm_solid_m": state.gm_solid_m,
        "gm_m": state.gm_m,
        "free_surface_tm": state.free_surface.total_tm,
        "free_surface_m": state.free_surface_m,
        "weather": or_none(attempt(lambda: _weather(state))),
    }


def _weather(state: State) -> Weather:
    area_m2, _, lever_m, _ = state.windage
    angle_deg, period_s = or_none(attempt(lambda: roll(state))) or (None, math.inf)
    period = period_s if math.isfinite(period_s) else None
    return Weather(area_m2, lever_m, wind_lever_m(state), angle_deg, period)


def draught_figures(ship: Ship, condition: Condition, plane: Waterplane | None) -> Fields:
    def draught_m(x_m: float, y_m: float = 0.0, keel_m: float = 0.0) -> float | None:
        return plane.draught_m(x_m, y_m) + keel_m if plane else None

    heel_deg = plane.heel_deg if plane else None
    measured = measured_draughts_m(ship, condition, heel_deg)
    return {
        "heel_deg": heel_deg,
        "trim_m": plane.trim_slope * ship.lpp_m if plane else None,
        "draught_aft_m": draught_m(0.0),
        "draught_mid_m": draught_m(ship.lpp_m / 2),
        "draught_fore_m": draught_m(ship.lpp_m),
        "measured_draught_aft_m": measured[0],
        "measured_draught_mid_m": measured[1],
        "measured_draught_fore_m": measured[2],
        "marks": tuple(
            MarkReading(mark.id, mark.x_m, mark.y_m, draught_m(mark.x_m, mark.y_m, mark.keel_m))
            for mark in ship.marks
        ),
        "gauged_draughts": tuple(
            GaugedDraught(at.gauge, at.x_m, at.y_m, at.draught_m, draught_m(at.x_m, at.y_m))
            for at in condition.measured_draughts
        ),
    }


def gz_points(state: State) -> tuple[GzPoint, ...]:
    """A geometry ship is solved at every 2.5°. A spline through tables has any heel to give."""
    curve, step_deg = state.curve, 1.0 if state.ship.hull.model == "tables" else 2.5
    first_deg = step_deg * math.ceil(max(curve.first_deg, -90) / step_deg)
    heels_deg = np.arange(first_deg, min(curve.last_deg, 90) + 1e-9, step_deg)
    return tuple(map(GzPoint, heels_deg.tolist(), curve.sample(heels_deg).tolist()))


def immersion_figures(state: State) -> Fields:
    """The lesser of the two sides; starboard where they are alike."""
    found: Fields = {}
    flooding = [(known(state.immersions.flooding[sign]), sign) for sign in (STARBOARD, PORT)]
    dipping = [(immersion, sign) for immersion, sign in flooding if immersion]
    if dipping:
        first, sign = min(dipping, key=lambda pair: pair[0].heel_deg - 1e-6 * pair[1])
        found["flooding_angle_deg"], found["flooding_opening"] = first
        found["flooding_side"] = side_words(sign)
    return found


def deck_edge_figures(state: State) -> Fields:
    """Of the deck itself. The criteria take an opening below it in its place."""
    angles_deg = list(map(known, state.immersions.deck_edge_deg.values()))
    if state.ship.hull.side_openings:
        angles_deg = [
            state.floating.deck_edge_deg(s, with_openings=False) for s in (STARBOARD, PORT)
        ]
    return {"deck_edge_angle_deg": min(angles_deg)}


def peak_figures(state: State) -> Fields:
    """Of the whole curve, credited or not, on the side where its greatest lever is less."""
    peaks = []
    for side in (Side(state, STARBOARD), Side(state, PORT)):
        end_deg = side.vanishing_deg or side.curve.last_deg
        peaks.append((side.curve.maximum(side.start_deg, end_deg), side.vanishing_deg))
    peak, vanishing_deg = min(peaks, key=lambda pair: pair[0].lever_m)
    return {
        "max_gz_m": peak.lever_m,
        "max_gz_heel_deg": peak.heel_deg,
        "vanishing_angle_deg": vanishing_deg,
    }


def margin_figures(state: State, search: MarginSearch) -> Fields:
    rise_m, governing = search(state)
    return {
        "kg_margin_m": rise_m,
        "kg_margin_criterion": governing.id,
        "kg_margin_rule": governing.rule,
    }


def operation_figures(state: State) -> Fields:
    return {
        "lifting": lift_threshold(state),
        "grain_moment_tm": or_none(attempt(lambda: heeling_moment_tm(state))),
        "air_draught_m": or_none(attempt(lambda: air_draught_m(state))),
        "freeboard_m": state.freeboard_m(state.heel_deg),
        "cranes": tuple(
            CraneRow(
                crane.id,
                lift.hook_load_t,
                lift.slew_deg,
                lift.outreach_m,
                crane.safe_load_t(lift.outreach_m or 0.0),
                crane.pedestal_m,
                crane.boom_point(lift, 1.0),
            )
            for crane, lift in crane_positions(state.ship, state.condition)
        ),
    }
