# Air density and orbit decay (Sections 3.1, 3.2 and 3.4.1).

values:
  decay:
    earth_radius: {value: 6371 km, source: "Section 3.2: 6691 km from the centre, less 320 km"}
    f107:
      value: 102 sfu
      source: "Assumption: a mean for April to June 2004, the months that Section 3.1.1 uses"
    ap: {value: 10, source: "Assumption: a mean for the same months"}
    local_time:
      value: 14 h
      source: "Assumption: the node of Section 3.1.2, at 40 deg on 1 April, follows the Sun"
    end_altitude: {value: 90 km, source: Section 10.2}
    tumble_time: {value: 1 day, source: Section 3.3.4}
    tumbling: {area: 0.035 m^2, drag_coefficient: 4.8, source: Section 3.3.4}
    nose_on: {area: 0.01 m^2, drag_coefficient: 2.5, source: Table 3.1}
    broadside: {area: 0.034 m^2, drag_coefficient: 4.5, source: Table 3.1}
    front_area: {value: 0.01 m^2, source: Equation 3.20}
    side_area: {value: 0.03405 m^2, source: Equation 3.20}

analyses:
  decay_aligned:
    model: orbit.drag_area
    source: Section 3.3.4 and Equation 3.21
    angle_of_attack: 0 deg
    front_area: = decay.front_area
    side_area: = decay.side_area
    polynomial: [2.1941, 2.1592, 5.9066, -15.176, 16.575, -8.9008, 1.8283]

  decay_pitched:
    model: orbit.drag_area
    source: Section 3.3.4 and Equation 3.21
    angle_of_attack: 35 deg
    front_area: = decay.front_area
    side_area: = decay.side_area
    polynomial: [2.1941, 2.1592, 5.9066, -15.176, 16.575, -8.9008, 1.8283]

  # The planned attitudes, at the mass limit as in the report.
  lifetime:
    model: orbit.lifetime
    source: Sections 3.1 and 10.2
    mass: = mass_limit
    phases:
      tumble:
        duration: = decay.tumble_time
        area: = decay.tumbling.area
        drag_coefficient: = decay.tumbling.drag_coefficient
      aligned:
        duration: = formation.acquisition_time / 2
        area: = decay_aligned.area
        drag_coefficient: = decay_aligned.drag_coefficient
      pitched:
        duration: = formation.acquisition_time / 2
        area: = decay_pitched.area
        drag_coefficient: = decay_pitched.drag_coefficient
      formation:
        duration: = formation.keeping_time
        area: = decay.nose_on.area
    area: = decay.nose_on.area
    drag_coefficient: = decay.nose_on.drag_coefficient
    end_altitude: = decay.end_altitude
    f107: = decay.f107
    ap: = decay.ap
    start: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  # The same at the mass of the parts: a lighter satellite comes down sooner.
  lifetime_as_built:
    model: orbit.lifetime
    source: Sections 3.1 and 10.2
    mass: = mass.total
    phases:
      tumble:
        duration: = decay.tumble_time
        area: = decay.tumbling.area
        drag_coefficient: = decay.tumbling.drag_coefficient
      aligned:
        duration: = formation.acquisition_time / 2
        area: = decay_aligned.area
        drag_coefficient: = decay_aligned.drag_coefficient
      pitched:
        duration: = formation.acquisition_time / 2
        area: = decay_pitched.area
        drag_coefficient: = decay_pitched.drag_coefficient
      formation:
        duration: = formation.keeping_time
        area: = decay.nose_on.area
    area: = decay.nose_on.area
    drag_coefficient: = decay.nose_on.drag_coefficient
    end_altitude: = decay.end_altitude
    f107: = decay.f107
    ap: = decay.ap
    start: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  # The best attitude throughout.
  lifetime_nose_on:
    model: orbit.lifetime
    source: Sections 3.1 and 10.2
    mass: = mass_limit
    area: = decay.nose_on.area
    drag_coefficient: = decay.nose_on.drag_coefficient
    end_altitude: = decay.end_altitude
    f107: = decay.f107
    ap: = decay.ap
    start: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  # The worst attitude throughout.
  lifetime_broadside:
    model: orbit.lifetime
    source: Sections 3.1 and 10.2
    mass: = mass_limit
    area: = decay.broadside.area
    drag_coefficient: = decay.broadside.drag_coefficient
    end_altitude: = decay.end_altitude
    f107: = decay.f107
    ap: = decay.ap
    start: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_air_320:
    model: environment.density
    source: Table 10.4
    altitude: 320 km
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_air_300:
    model: environment.density
    source: Table 10.4
    altitude: 300 km
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_air_280:
    model: environment.density
    source: Table 10.4
    altitude: 280 km
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_air_260:
    model: environment.density
    source: Table 10.4
    altitude: 260 km
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_air_240:
    model: environment.density
    source: Table 10.4
    altitude: 240 km
    f107: = decay.f107
    ap: = decay.ap
    date: 2004-04-01
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius

  decay_at_297:
    model: orbit.drag
    altitude: = formation.table_altitude
    density: {value: 1.7954e-11 kg/m^3, source: Table 10.4 at 300 km}
    mass: = mass_limit
    area: = decay.nose_on.area
    drag_coefficient: = decay.nose_on.drag_coefficient
    earth_radius: = decay.earth_radius

stated:
  # Table 10.4 gives single points of an orbit, on which the density varies by a factor 1.5 or more.
  - id: density_320
    of: decay_air_320.density
    value: 8.9453e-12 kg/m^3
    tolerance: 33 %
    source: Table 10.4
  - id: density_300
    of: decay_air_300.density
    value: 1.7954e-11 kg/m^3
    tolerance: 33 %
    source: Table 10.4
  - id: density_280
    of: decay_air_280.density
    value: 2.0756e-11 kg/m^3
    tolerance: 33 %
    source: Table 10.4
  - id: density_260
    of: decay_air_260.density
    value: 6.0915e-11 kg/m^3
    tolerance: 33 %
    source: Table 10.4
  - id: density_240
    of: decay_air_240.density
    value: 6.5135e-11 kg/m^3
    tolerance: 33 %
    source: Table 10.4
  - id: cd_nose_on
    of: decay_aligned.drag_coefficient
    value: 2.5
    source: Table 3.1
    erratum: The fit of Equation 3.21 gives 2.19 at the attitude for which the table has 2.5.
  # The solar indices are not printed, and the density is uncertain by a quarter.
  - {id: lifetime_mission, of: lifetime.lifetime, value: 100 day, tolerance: 25 %, source: Summary}
  # The attitude that this figure assumes is not stated.
  - id: altitude_day16
    of: lifetime.altitude_after.formation
    value: 297 km
    tolerance: 12 km
    source: Table 3.2
  - id: decay_per_rev
    of: decay_at_297.decay_per_orbit
    value: 2.6 m
    source: Table 3.2
    erratum: >-
      The report's own density gives 35 m a revolution; 2.6 m would lose only 4 km in 100 days.
  - id: speed_change_in_decay
    of: lifetime.speed_gain
    value: -200 m/s
    source: Section 10.2
    erratum: A decaying orbit gains speed; Equation 3.11 subtracts the gain.
