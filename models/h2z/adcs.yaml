# Disturbances and actuators (Sections 5.3.4 and 6.3.4). The thesis prints results but no inputs.

analyses:
  gravity:
    model: adcs.gravity_gradient
    altitude: = altitude
    inertia_max: = box.inertia_max
    inertia_min: = box.inertia_min
    angle: {value: 30 deg, source: Table 6.12}

  gravity_pointed:
    model: adcs.gravity_gradient
    altitude: = altitude
    inertia_max: = box.inertia_max
    inertia_min: = box.inertia_min
    angle: {value: 1 deg, source: Table 6.12}

  sunlight:
    model: adcs.solar_torque
    source: "Assumption: an upper bound, with a perfect mirror at the end of the bus"
    area: = sunlit_area
    arm: = bus.height / 2
    reflectance: 100 %
    flux: = solar_flux

  magnetic:
    model: adcs.magnetic_torque
    dipole: {value: 1 A*m^2, source: "Assumption: what Tables 6.12 and 6.13 imply"}
    field: = field.polar

  aero:
    model: adcs.aero_torque
    density: = air.density
    speed: = orbit.speed
    drag_coefficient: = drag_coefficient
    area: = drag_area
    arm: {value: 0.2 m, source: "Assumption: a fifth of the bus's width"}

  disturbances:
    model: adcs.disturbances
    torques:
      gravity: = gravity.torque
      sunlight: = sunlight.torque
      magnetic: = magnetic.torque
      aero: = aero.torque

  slew:
    model: adcs.slew
    source: "Assumption: the larger angle of Table 6.12, in ten minutes"
    inertia: = box.inertia_max
    angle: 30 deg
    time: 10 min

  wheel:
    model: adcs.wheel
    torque: = disturbances.total
    period: = orbit.period
    orbit_share: {value: 25 %, source: Equation 5.78}
    slew_torque: = slew.torque
    slew_momentum: = slew.momentum

  bias:
    model: adcs.momentum_bias
    torque: = disturbances.total
    period: = period
    accuracy: {value: 0.1 deg, source: Table 6.13}

  torquer:
    model: adcs.torquer
    torque: = magnetic.torque
    field: = field.polar
