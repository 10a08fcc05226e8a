"""Sorties that fetch an object from its orbit, drop it low and return to a parking orbit."""

from typing import NamedTuple

import numpy as np

from satbudget.astro.manoeuvres.impulsive import (
    Apsides,
    apse_rotation,
    apsides,
    hohmann,
    node_line,
    phasing,
    plane_change,
)
from satbudget.astro.orbits import Elements, Floats, speed_m_s


class Plan(NamedTuple):
    """Settings common to all sorties. After its wait, the chaser leads by `lead_rad`."""

    parking: Elements
    release_radius_m: Floats
    lead_rad: Floats
    revolutions: Floats


class Sortie(NamedTuple):
    """The cost of each leg in the order flown, the speed left at capture and the top radius."""

    legs_m_s: dict[str, Floats]
    closing_speed_m_s: Floats
    highest_m: Floats

    @property
    def total_m_s(self) -> Floats:
        return sum(self.legs_m_s.values())


def home_capture(plan: Plan, target: Elements) -> Sortie:
    """Enter the target's own orbit, so that the two meet at rest."""
    home, away = apsides(plan.parking), apsides(target)
    release = Apsides(plan.release_radius_m, plan.release_radius_m)
    resized = plan.parking._replace(
        semi_major_axis_m=target.semi_major_axis_m, eccentricity=target.eccentricity
    )
    turn, turned = plane_change(resized, target)
    rotation_rad = target.argument_of_perigee_rad - turned.argument_of_perigee_rad
    wait = phasing(away, -plan.lead_rad, plan.revolutions)
    # The climb from the circular release orbit can put the perigee wherever the turn home needs it.
    turn_home, _ = plane_change(plan.parking, target)
    legs = {
        "transfer": hohmann(home, away).total_m_s,
        "plane_change": turn.delta_v_m_s,
        "apse_rotation": apse_rotation(away, away, rotation_rad).delta_v_m_s,
        "phasing": wait.delta_v_m_s,
        "descent": hohmann(away, release).total_m_s,
        "ascent": hohmann(release, home).total_m_s,
        "plane_return": turn_home.delta_v_m_s,
    }
    return Sortie(legs, 0.0, np.maximum(wait.opposite_m, home.apogee_m))


def node_capture(plan: Plan, target: Elements) -> Sortie:
    """Stay in the parking plane and meet the target where it crosses, at the cheaper node."""
    nodes = node_line(plan.parking, target)
    anomaly = nodes.in_second_rad - target.argument_of_perigee_rad
    near, far = (_cross(plan, target, anomaly + half, nodes.angle_rad) for half in (0.0, np.pi))
    cheaper = near.total_m_s <= far.total_m_s
    return Sortie(
        {leg: np.where(cheaper, cost, far.legs_m_s[leg]) for leg, cost in near.legs_m_s.items()},
        np.where(cheaper, near.closing_speed_m_s, far.closing_speed_m_s),
        np.where(cheaper, near.highest_m, far.highest_m),
    )


def _cross(plan: Plan, target: Elements, anomaly_rad: Floats, angle_rad: Floats) -> Sortie:
    """The sortie by way of a circular orbit through the target's place at `anomaly_rad`."""
    home, away = apsides(plan.parking), apsides(target)
    release = Apsides(plan.release_radius_m, plan.release_radius_m)
    radius_m = away.radius_m(anomaly_rad)
    meeting = Apsides(radius_m, radius_m)
    wait = phasing(meeting, -plan.lead_rad, plan.revolutions)
    legs = {
        "transfer": hohmann(home, meeting).total_m_s,
        "phasing": wait.delta_v_m_s,
        "descent": hohmann(meeting, release).total_m_s,
        "ascent": hohmann(release, home).total_m_s,
    }
    outward, horizontal = away.velocity_m_s(anomaly_rad)
    along = horizontal * np.cos(angle_rad) - speed_m_s(radius_m)
    closing = np.sqrt(outward**2 + along**2 + (horizontal * np.sin(angle_rad)) ** 2)
    return Sortie(legs, closing, np.maximum(wait.opposite_m, home.apogee_m))
