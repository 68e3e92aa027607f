"""Finds the fillings that meet a set of checks with the least water pumped.

The checks are nearly linear in the tanks' masses and in three moments of the whole ship. Those
are far from linear in the fillings, because of free surface, but they add up tank by tank. So each
round makes the checks linear about the last answer, and a mixed-integer programme picks for every
tank a stretch of its filling (empty, one of several slack ones, or pressed up) and a place on it.
"""

import math
from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from stability.condition import Condition, Weight
from stability.cores import mapped
from stability.criteria import Criterion, slack
from stability.geometry.waterplane import LEVEL
from stability.loading.masses import contents_of
from stability.planning.trial import (
    Checks,
    Trial,
    Volumes,
    critical_volumes_m3,
    slack_range_m3,
    volumes_of,
    with_volumes,
)
from stability.progress import Progress, each_of, part_of, unwatched
from stability.quantities import Floats
from stability.ship.model import Ship
from stability.ship.spaces.space import NOMINALLY_FULL

ROUNDS, FREE_ROUNDS = 12, 4
"""After the free rounds each step is held to a shrinking reach, so that the answers settle."""
SPARE = 3e-4
"""The share of its limit by which a check is aimed to be met, against rounding."""
SHORTFALL_T = 1e7
"""What falling short by a whole limit costs, as water pumped."""
FORWARD, OFF_CENTRE, UPWARD = -3, -2, -1
"""Where the three moments are in an array, after the mass or masses."""
_OF_ONE_TANK = ("filling:", "barred-filling:")


class Candidate(NamedTuple):
    shortfall: float
    """Zero when every check is met."""
    pumped_t: float
    volumes_m3: Volumes
    checks: Checks


@dataclass(frozen=True)
class Search:
    ship: Ship
    start: Condition
    """By volume, and in the state in which the end is judged."""
    tanks: tuple[str, ...]
    judge: Callable[[Condition], Trial]
    breached: frozenset[str] = frozenset()
    """Spaces of the damage cases being judged. What they hold runs out, unlike a solid weight."""

    def candidates(self, progress: Progress = unwatched) -> list[Candidate]:
        """Best first. It sets out from the present fillings, and from all full and all empty."""
        present = volumes_of(self.start, self.tanks)
        full = {id_: self._stretches(id_, present[id_], math.inf)[-1][1] for id_ in self.tanks}
        found: dict[tuple[float, ...], Candidate] = {}
        for i, seed in enumerate((present, full, dict.fromkeys(self.tanks, 0.0))):
            self._search_from(seed, found, part_of(progress, i / 3, (i + 1) / 3))
            if not found[tuple(present.values())].shortfall:
                break
        return sorted(found.values(), key=lambda each: each[:2])

    def _search_from(
        self, volumes_m3: Volumes, found: dict[tuple[float, ...], Candidate], progress: Progress
    ) -> None:
        present_t = self._masses_t(volumes_of(self.start, self.tanks))
        for number in each_of(range(ROUNDS), progress):
            if (key := tuple(volumes_m3.values())) in found:
                return
            condition = with_volumes(self.start, volumes_m3)
            trial = self.judge(condition)
            shortfall = sum(-slack(each) for each in trial.checks.values() if each.status != "pass")
            pumped_t = float(np.abs(self._masses_t(volumes_m3) - present_t).sum())
            found[key] = Candidate(
                shortfall if trial.state else math.inf, pumped_t, volumes_m3, trial.checks
            )
            if trial.state is None or not (shortfall or pumped_t):
                return
            reach = math.inf if number < FREE_ROUNDS else 0.5 ** (number - FREE_ROUNDS + 2)
            volumes_m3 = self._next_fillings(
                volumes_m3, trial, self._slopes(condition, trial), reach
            )

    def _masses_t(self, volumes_m3: Volumes) -> Floats:
        return np.array([self._mass_and_moments(id_, volumes_m3[id_])[0] for id_ in self.tanks])

    def _mass_and_moments(self, id_: str, volume_m3: float) -> Floats:
        """Mass; its moments forward of the tank's centre and to port; and upward, with free surface."""
        space = self.ship.spaces[id_]
        filling = next(
            each
            for each in with_volumes(self.start, {id_: volume_m3}).fillings
            if each.space == id_
        )
        held = contents_of(space, filling, LEVEL)
        (x_m, y_m, z_m), is_slack = held.centre, held.percent > 0 and not held.is_nominally_full
        surface_tm = held.density_t_m3 * held.level.inertia_m4 * is_slack
        mass_t, forward_m = held.mass_t, x_m - self._centre_m(id_)
        return np.array([mass_t, mass_t * forward_m, mass_t * y_m, mass_t * z_m + surface_tm])

    def _centre_m(self, id_: str) -> float:
        shape = self.ship.spaces[id_].shape
        return shape.level(shape.capacity_m3).centre[0]

    def _slopes(self, condition: Condition, trial: Trial) -> dict[str, Floats]:
        """Of each margin: by each tank's mass, then by the moments forward, off centre and upward."""
        assert trial.state
        ship, mass_t = self.ship, 1e-3 * trial.state.displacement_t
        middle = Weight("Trial", mass_t, ship.lpp_m / 2, 0.0, 0.0, aft_m=0.0, fore_m=ship.lpp_m)
        less = replace(middle, mass_t=-mass_t)
        side_m = math.copysign(ship.breadth_m / 20, trial.state.tcg_m)
        probes: list[tuple[tuple[Weight, ...], float]] = []
        for id_ in self.tanks:
            aft_m, fore_m = ship.spaces[id_].length_m or (None, None)
            weight = replace(middle, lcg_m=self._centre_m(id_), aft_m=aft_m, fore_m=fore_m)
            probes.append(((weight,), mass_t))
        probes += [
            ((replace(middle, lcg_m=0.6 * ship.lpp_m), less), mass_t * 0.1 * ship.lpp_m),
            ((replace(middle, tcg_m=side_m), less), mass_t * abs(side_m)),
            ((replace(middle, vcg_m=ship.depth_m), less), mass_t * ship.depth_m),
        ]
        # Tanks abreast share a probe, since the moment off centre has its own.
        loaded = {e: replace(condition, weights=condition.weights + e) for e in dict(probes)}
        trials = mapped(self.judge, list(loaded.values()))
        judged = {weights: each.checks for weights, each in zip(loaded, trials, strict=True)}
        slopes = {
            key: np.array([_change(check, judged[each].get(key)) / size for each, size in probes])
            for key, check in trial.checks.items()
            if check.margin is not None and not check.id.startswith(_OF_ONE_TANK)
        }
        breached = [id_ for id_ in self.tanks if id_ in self.breached]
        by_tank = mapped(lambda id_: self._damage_slopes(id_, condition, trial, slopes), breached)
        for id_, by_check in zip(breached, by_tank, strict=True):
            for key, by_mass in by_check.items():
                slopes[key][self.tanks.index(id_)] = by_mass
        return slopes

    def _damage_slopes(
        self, id_: str, condition: Condition, trial: Trial, slopes: Mapping[str, Floats]
    ) -> dict[str, float]:
        """Of each damage margin by the mass in a breached tank, for which no solid weight will do."""
        assert trial.state
        at_m3, full_m3 = volumes_of(condition, [id_])[id_], self.ship.spaces[id_].shape.capacity_m3
        to_m3 = at_m3 + full_m3 * (0.2 if at_m3 < 0.7 * full_m3 else -0.2)
        moved = self.judge(with_volumes(condition, {id_: to_m3})).checks
        step = self._mass_and_moments(id_, to_m3) - self._mass_and_moments(id_, at_m3)
        to_port_tm = trial.state.tcg_m * trial.state.displacement_t
        step[OFF_CENTRE] = abs(to_port_tm + step[OFF_CENTRE]) - abs(to_port_tm)
        return {
            key: (_change(check, moved.get(key)) - slope[FORWARD:] @ step[FORWARD:]) / step[0]
            for key, slope in slopes.items()
            if (check := trial.checks[key]).rule == "damage"
        }

    def _stretches(self, id_: str, at_m3: float, reach: float) -> list[tuple[float, float]]:
        """The stretches of its filling over which a tank's mass and moments are taken as straight."""
        space, present_m3 = self.ship.spaces[id_], volumes_of(self.start, [id_])[id_]
        capacity_m3, (low_m3, high_m3) = space.shape.capacity_m3, slack_range_m3(space)
        pressed_m3 = _pressed_up_m3(capacity_m3)
        most_m3 = (space.max_percent or 100) / 100 * capacity_m3
        barred = space.barred_percent if self.start.state == "sea" else None
        barred_m3 = [each / 100 * capacity_m3 for each in barred or (0, 0)]
        near_m3 = [at_m3 - reach * capacity_m3, at_m3 + reach * capacity_m3]
        nodes = {*np.linspace(low_m3, high_m3, 7).tolist(), *critical_volumes_m3(space), *barred_m3}
        nodes |= {pressed_m3, capacity_m3, most_m3, present_m3, at_m3, *near_m3}
        inside = sorted(each for each in nodes if 0 < each <= capacity_m3)
        found = [(each, each) for each in {0.0, present_m3, at_m3}] + [
            (low, high)
            for low, high in pairwise(inside)
            if low >= low_m3 and (high <= high_m3 or low >= pressed_m3)
        ]
        return sorted(
            (low, high)
            for low, high in found
            if high <= most_m3 * (1 + 0.01 * (space.max_percent is None))
            and not barred_m3[0] < (low + high) / 2 < barred_m3[1]
            and near_m3[0] <= low
            and high <= near_m3[1]
        ) or [(at_m3, at_m3)]

    def _next_fillings(
        self, at_m3: Volumes, trial: Trial, slopes: Mapping[str, Floats], reach: float
    ) -> dict[str, float]:
        """Those that pump least and meet the checks, were the checks linear about `at_m3`."""
        import highspy  # noqa: PLC0415

        assert trial.state
        solver = highspy.Highs()  # type: ignore[no-untyped-call]
        solver.silent()
        solver.setOptionValue("threads", 1)
        solver.setOptionValue("mip_max_nodes", 2000)
        solver.setOptionValue("mip_rel_gap", 2e-3)
        present_t = self._masses_t(volumes_of(self.start, self.tanks))
        cost, volumes = solver.expr(), {}
        # Each change is a variable of its own, which keeps the rows of the checks short.
        changes = [solver.addVariable(-highspy.kHighsInf) for _ in range(len(self.tanks) + 3)]
        sums = [solver.expr() for _ in changes]
        for i, id_ in enumerate(self.tanks):
            here = self._mass_and_moments(id_, at_m3[id_])
            chosen, volumes[id_] = solver.expr(), solver.expr()
            for low_m3, high_m3 in self._stretches(id_, at_m3[id_], reach):
                on, along = solver.addBinary(), solver.addVariable(0, 1)
                solver.addConstr(along <= on)
                low, high = (
                    self._mass_and_moments(id_, low_m3),
                    self._mass_and_moments(id_, high_m3),
                )
                pumped = np.abs(np.array([low[0], high[0]]) - present_t[i])
                chosen += on
                volumes[id_] += low_m3 * on + (high_m3 - low_m3) * along
                cost += float(pumped[0]) * on + float(pumped[1] - pumped[0]) * along
                for k, row in enumerate((i, FORWARD, OFF_CENTRE, UPWARD)):
                    sums[row] += (
                        _coefficient(low[k] - here[k]) * on + _coefficient(high[k] - low[k]) * along
                    )
            solver.addConstr(chosen == 1)
        # A list to either side does harm, so the checks follow the size of that moment.
        to_port_tm = trial.state.tcg_m * trial.state.displacement_t
        for sign in (1, -1):
            solver.addConstr(
                changes[OFF_CENTRE] + abs(to_port_tm) >= sign * (sums[OFF_CENTRE] + to_port_tm)
            )
        for row in (*range(len(self.tanks)), FORWARD, UPWARD):
            solver.addConstr(changes[row] == sums[row])
        for key, slope in slopes.items():
            check = trial.checks[key]
            scale = max(abs(check.limit or 0.0), 0.03) if check.rule != "target" else 1.0
            shares = 1e4 * slope / scale
            shares[OFF_CENTRE] = min(shares[OFF_CENTRE], 0.0)
            short = solver.addVariable(0)
            gain = solver.qsum(_coefficient(s) * c for s, c in zip(shares, changes, strict=True))
            solver.addConstr(gain + short >= 1e4 * (SPARE - (check.margin or 0.0) / scale))
            cost += SHORTFALL_T / 1e4 * short
        solver.minimize(cost)
        if not solver.getSolution().value_valid:
            return dict(at_m3)
        present_m3 = volumes_of(self.start, self.tanks)
        return {
            id_: _snapped(float(solver.val(volumes[id_])), present_m3[id_], self.ship, id_)
            for id_ in self.tanks
        }


def _change(before: Criterion, after: Criterion | None) -> float:
    if after is None or after.margin is None or before.margin is None:
        return 0.0
    return after.margin - before.margin


def _coefficient(value: float) -> float:
    """The solver refuses a coefficient that is all but nil."""
    return float(value) if abs(value) > 1e-7 else 0.0


def _pressed_up_m3(capacity_m3: float) -> float:
    """The least filling that has no free surface."""
    return NOMINALLY_FULL * capacity_m3 * (1 + 1e-9)


def _snapped(volume_m3: float, present_m3: float, ship: Ship, id_: str) -> float:
    """The solver's tolerance must not leave a tank just short of pressed up, or just wet."""
    capacity_m3 = ship.spaces[id_].shape.capacity_m3
    exact_m3 = (present_m3, 0.0, _pressed_up_m3(capacity_m3), capacity_m3)
    near = [each for each in exact_m3 if abs(each - volume_m3) < 2e-5 * capacity_m3]
    return near[0] if near else round(volume_m3, 3)
