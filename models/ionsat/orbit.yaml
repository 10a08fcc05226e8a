# An analysis that names no orbit takes this one. The plane turns round against the Sun three times
# in the life, so the node hardly matters.
orbit:
  altitude: = altitude
  inclination: = inclination
  raan: {value: 0 deg, source: "Assumption: the paper gives no node"}
  launch:
    value: 2023-02-15
    source: "Assumption: in the abstract's year, when the air is at its yearly mean"
  life: = hold_goal

# The flight holds one level, with the burn that makes up its drag once an orbit.
operations:
  - {mode: thrust, every: = orbit.period, for: "= min(hold.duty, 99 %) * orbit.period", source: Section 3.2}
  - {mode: transmit, when: contact, source: Section 3.7}
  - mode: nominal
    attitude: {+x: velocity, -z: sun}
    source: "Assumption: least drag, as in the abstract, with a roll towards the Sun"

values:
  release_altitude: {value: 400 km, source: Section 2.4}
  first_level: {value: 300 km, source: Section 2.3}
  last_level: {value: 250 km, source: Section 2.3}
  burn_time: {value: 600 s, source: Section 3.2}
  panel_area:
    value: = 3 * 0.3 m * 0.2 m
    source: "Section 3.4: two wings and one face of the body, each 3U x 2U"

analyses:
  circle:
    model: orbit.circular

  eclipse:
    model: orbit.eclipse
    beta: {value: 0 deg, source: "Assumption: the longest eclipse"}

  drift:
    model: orbit.j2

  braking: &braking
    model: orbit.aerobraking
    altitude: = release_altitude
    final_altitude: = first_level
    mass: = wet_mass
    area: = panel_area
    drag_coefficient: = drag_coefficient
    f107: = f107

  air:
    model: environment.density
    f107: = f107

  drag:
    model: orbit.drag
    density: = air.density
    mass: = wet_mass
    area: = ram_area
    drag_coefficient: = drag_coefficient

  hold:
    model: propulsion.duty_cycle
    drag: = drag.force
    thrust: = thruster.thrust
    total_impulse: = thruster.total_impulse
    duration: = hold_goal
    thruster_power: = thruster_load
    available_power: = generation.mean_power * generation.battery_efficiency
    bus_power: = bus_load

  floor: &floor
    model: orbit.lowest_altitude
    area: = ram_area
    drag_coefficient: = drag_coefficient
    thrust: = thruster.thrust
    duty_limit: = hold.duty_limit
    f107: = f107

  descent: &descent
    model: orbit.stepped_descent
    altitude: = first_level
    final_altitude: = last_level
    step: {value: 10 km, source: Section 2.3}
    dwell: {value: 61 day, source: "Section 2.3: two months"}
    mass: = wet_mass
    area: = ram_area
    drag_coefficient: = drag_coefficient
    thrust: = thruster.thrust
    duty_limit: = hold.duty_limit
    total_impulse: = thruster.total_impulse
    f107: = f107

  # The same three under the Sun that the mission really meets.
  braking_flown: {<<: *braking, f107: = unknown.f107}
  floor_flown: {<<: *floor, f107: = unknown.f107}
  descent_flown: {<<: *descent, f107: = unknown.f107}

  keeping:
    model: orbit.apoapsis_burns
    eccentricity: {value: 0.0005, source: "Assumption: about that of the ISS"}
    mass: = wet_mass
    area: = ram_area
    drag_coefficient: = drag_coefficient
    thrust: = thruster.thrust
    total_impulse: = thruster.total_impulse
    burn_time: = burn_time
    strategy: hold   # a burn at every apoapsis outpushes this drag, and the orbit climbs
    duration: = hold_goal
    f107: = f107

  disposal:
    model: orbit.lifetime
    altitude: = last_level
    mass: = wet_mass
    area: = ram_area
    drag_coefficient: = drag_coefficient
    f107: = f107
