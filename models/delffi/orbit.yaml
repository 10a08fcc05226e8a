# The orbit, what the satellite does in it, and its environment. An analysis that names no orbit
# takes this one.

orbit:
  source: Section 3.1.2
  altitude: = altitude
  inclination: = inclination
  raan: 40 deg
  true_anomaly: 75 deg
  launch: {value: 2015-04-01, source: "Assumption: the first day of the month in DELTA-C-4.2"}
  life: {value: 100 day, source: Table 2.1}

# The satellite flies nose first (-z) and rolls its cells (+x) towards the Sun (Section 4.2.3). The
# flight keeps its altitude; the case `end_of_life` has the lowest.
operations:
  - mode: safe
    source: "Assumption: the report gives no trigger, so this one comes only past its 40 % discharge"
    when: charge < 50 %
    until: charge > 90 %
  - {mode: detumble, when: time < 25 h, attitude: tumbling, source: Table 2.1}
  - mode: formation
    source: Table 2.1
    when: time >= 8 day and time < 8 day + formation.keeping_time
  - {mode: normal, attitude: {-z: velocity, +x: sun}, source: Sections 4.2.1 and 4.2.3}

values:
  density_factor:
    value: 1
    source: "Assumption: the density is good to a factor of two"
    uncertainty: {triangular: [0.5, 2]}
  air_density: = density_factor * thermosphere.density
  formation_end: = decay.tumble_time + formation.acquisition_time + formation.keeping_time

analyses:
  circle:
    model: orbit.circular

  eclipse:
    model: orbit.eclipse
    beta: {value: 0 deg, source: "Section 4.2.5, the longest eclipse"}

  magnetic_field:
    model: environment.magnetic_field
    moment: {value: 7.96e15 T*m^3, source: Table 4.6}

  thermosphere:
    model: environment.density
    f107: = decay.f107
    ap: = decay.ap
    date: {value: 2004-04-01, source: Section 3.1}
    local_time: = decay.local_time
    earth_radius: = decay.earth_radius
