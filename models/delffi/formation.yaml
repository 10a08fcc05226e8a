# Formation flight with the twin satellite (Section 3.3).

values:
  formation:
    separation: {value: 1000 km, source: Section 2.2}
    acquisition_time: {value: 8 day, source: Section 10.2}
    keeping_time: {value: 7 day, source: Section 2.2}
    tumble_difference: {value: 25 %, source: Section 3.3.4}
    table_altitude: {value: 297 km, source: Table 3.2}
    eccentricity: {value: 0.0001, source: Table 3.2}
    lowest_altitude:
      value: 100 km
      source: "Assumption: stands in for the altitude of a satellite that is already down"
    keeping_altitude: >-
      = max(mean(lifetime.altitude_after.pitched, lifetime.altitude_after.formation),
      formation.lowest_altitude)
    initialisation_time: = decay.tumble_time + formation_acquisition.time_needed
    # The report's radial burns against its drift of 137 m, once an orbit.
    along_track_delta_v: >-
      = formation_each_orbit.delta_v * formation.keeping_time / formation_each_orbit.period

analyses:
  formation_tumble_air:
    model: environment.density
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  formation_tumble:
    model: formation.drift
    density: = formation_tumble_air.density
    mass: = mass_limit
    drag_area: = decay.tumbling.drag_coefficient * decay.tumbling.area
    other_drag_area: = (1 - formation.tumble_difference) * formation_tumble.drag_area
    duration: = decay.tumble_time
    earth_radius: = decay.earth_radius

  # One satellite flies at 0 deg and the other at 35 deg; they swap after four days.
  formation_acquisition:
    model: formation.acquisition
    altitude: = max(lifetime.altitude_after.tumble, formation.lowest_altitude)
    mass: = mass_limit
    drag_area: = decay_aligned.drag_area
    other_drag_area: = decay_pitched.drag_area
    duration: = formation.acquisition_time
    target: = max(formation.separation - formation_tumble.separation, 1 km)
    if_down: widest   # the requirement is an upper limit on the gap
    f107: = decay.f107
    ap: = decay.ap
    start: 2004-04-02
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  formation_keeping_air:
    model: environment.density
    altitude: = formation.keeping_altitude
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-13
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  # The worst case of Section 3.3.5: one satellite nose on, the other broadside.
  formation_keeping:
    model: formation.keeping
    altitude: = formation.keeping_altitude
    density: = formation_keeping_air.density
    mass: = mass_limit
    drag_area: = decay.nose_on.drag_coefficient * decay.nose_on.area
    other_drag_area: = decay.broadside.drag_coefficient * decay.broadside.area
    duration: = formation.keeping_time
    thrust: {value: = 7.84e-5 kg/s * 778 m/s, source: Table 3.4}
    earth_radius: = decay.earth_radius

  # The drift of one orbit, corrected at once.
  formation_each_orbit:
    model: formation.correction
    source: Table 3.2 and Section 3.3.8
    altitude: = formation.table_altitude
    eccentricity: = formation.eccentricity
    along_track: 137 m
    earth_radius: = decay.earth_radius

  # The drift of one day, corrected at once.
  formation_each_day:
    model: formation.correction
    source: Table 3.2 and Section 3.3.8
    altitude: = formation.table_altitude
    eccentricity: = formation.eccentricity
    along_track: 76 km
    earth_radius: = decay.earth_radius

  # The change of plane that 1 m/s across the track makes.
  formation_tilt:
    model: formation.correction
    source: Table 3.2 and Section 3.3.8
    altitude: = formation.table_altitude
    eccentricity: = formation.eccentricity
    inclination_change: = atan(1 m/s / 7.7 km/s)
    earth_radius: = decay.earth_radius

  # A correction of the node.
  formation_node:
    model: formation.correction
    source: Table 3.2 and Section 3.3.8
    altitude: = formation.table_altitude
    eccentricity: = formation.eccentricity
    node_change: 1.25 mrad
    earth_radius: = decay.earth_radius

  formation_validation:
    model: orbit.drag
    source: Table 10.5
    altitude: 300 km
    density: 35e-12 kg/m^3
    mass: 1 kg
    area: 0.01 m^2
    drag_coefficient: 2.3
    earth_radius: = decay.earth_radius

stated:
  # Tolerances of 25 % are those of the density.
  - id: tumble_dv
    of: formation_tumble.delta_v
    value: 0.356 m/s
    tolerance: 25 %
    source: Equation 3.18
  - id: tumble_separation
    of: formation_tumble.separation
    value: 30.8 km
    tolerance: 25 %
    source: Equation 3.19
    erratum: Drift along an orbit grows as 1.5 a t^2, and the equation has a t^2.
  - id: acquisition_distance
    of: formation_acquisition.distance
    value: 969.2 km
    tolerance: 25 %
    source: Section 3.3.4
    erratum: >-
      Eight days at 0 and 35 deg open three times this gap, the ratio of drift in orbit to drift on
      a straight line.
  - id: dv_keeping
    of: formation_keeping.delta_v
    value: 8.12 m/s
    tolerance: 25 %
    source: Section 3.3.5
  - id: dv_mean_anomaly
    of: formation_each_orbit.delta_v * 1 day / formation_each_orbit.period
    value: 0.25 m/s
    source: Section 3.3.8
    erratum: Equations 3.25 and 3.27 give five times this for 137 m an orbit.
  - id: dv_mean_anomaly_daily
    of: formation_each_day.delta_v
    value: 7.0 m/s
    source: Section 3.3.8
    erratum: Equations 3.25 and 3.27 give 2 pi times this for 76 km.
  - id: cross_track
    of: formation_tilt.cross_track
    value: 8.7 km
    source: Section 3.3.8
    erratum: The product printed beside this figure is 0.87 km.
  - id: dv_raan
    of: formation_node.node_burn
    value: 0.01 m/s
    source: Section 3.3.8
    erratum: Turning the node by 1.25 mrad at 7.7 km/s takes 9.5 m/s.
  - id: dv_validation_case
    of: formation_validation.daily_delta_v
    value: 0.1 m/s
    source: Section 10.2
    erratum: >-
      The difference between the two satellites is not given; the computed figure is the whole drag
      of one.
