# Attitude and orbit control (Section 4.3).

parts:
  aocs:
    source: Tables 4.29 and 6.2
    position: [0 mm, 0 mm, 235 mm]
    size: [100 mm, 100 mm, 42 mm]
    min_temperature: -40 degC
    max_temperature: 80 degC
    parts:
      sun_sensor:
        description: One on each face
        source: Table 4.9
        count: 6
        mass: 5 g
        power: {value: 25 mW, source: "Appendix D, 0.15 W for the six"}
      magnetometer:
        description: Honeywell HMC5843
        source: Table 4.10
        mass: 50 mg
        power: 1 mW
        cost: {value: 11000 EUR, source: Table 9.1}
      gyro:
        description: Analog Devices ADXRS646
        source: Table 4.11
        mass: 0.5 g
        power: {value: 0 mW, source: Left out of Appendix D}
        duty: {safe: 0 %, default: 100 %}
      gps:
        description: SSTL SGR-05U with its antenna
        source: Tables 4.12 and 4.13
        mass: 52 g
        power: 1 W
        duty: {safe: 0 %, default: 100 %}
        position_error: {value: 20 m, source: "Section 4.3.5, worst case"}
        time_error: {value: TBD, source: Not in the report}
        cost: {value: 12000 EUR, source: Table 9.1}
      torquers:
        description: ISIS board with three coils
        source: Table 4.15 and Appendix D
        mass: 195 g
        height: 15 mm
        power: 0.2 W
        duty: {detumble: 100 %, normal: 20 %, safe: 0 %, formation: 10 %}
        dipole: {value: 0.2 Am2, source: Section 4.3.7}
        cost: {value: 3600 EUR, source: Table 9.1}
      wheels:
        description: The three wheels of Delfi-n3Xt
        source: Table 4.16 and Appendix D
        mass: 82 g
        height: 27 mm
        power: {value: 710 mW, uncertainty: {uniform: [530 mW, 710 mW]}}
        duty: {detumble: 100 %, normal: 75 %, safe: 0 %, formation: 75 %}
        torque: 5.5e-6 N*m
        momentum: 1.56e-3 N*m*s
        cost: {value: 11430.86 EUR, source: Table 9.1}
      unlisted:
        description: What the subsystem's 438 g holds beyond the parts above
        source: Table 4.17, less the parts above
        mass: 78.45 g

values:
  tumble_rate: {value: 10 deg/s, source: Section 4.3.3}
  attitude_knowledge:
    source: Sections 4.3.4 and 4.3.11
    sun: 0.5 deg
    eclipse: {value: 5 deg, uncertainty: {uniform: [1 deg, 5 deg]}}
  pressure_arm: {value: 20 mm, source: Table 4.6}

  # The report's inertias are of an earlier layout. The case `corrected` takes those of `balance`.
  inertia:
    axial: {value: 0.0048 kg*m^2, source: Tables 4.6 and 4.7}
    transverse: {value: 0.0136 kg*m^2, source: Table 4.6}
    tumbling: {value: 0.0228 kg*m^2, source: Table 4.7}

  # One axis after the other, each as slow as the slowest.
  detumble_time: = 3 * detumbling.duration

analyses:
  pointing:
    model: adcs.pointing
    errors:
      knowledge: {sun: = attitude_knowledge.sun, eclipse: = attitude_knowledge.eclipse}
      control: {sun: 0 deg, source: "Section 4.2.3, where control is as good as knowledge"}

  solar_torque:
    model: adcs.solar_torque
    source: Table 4.6
    flux: = cells.solar_flux
    area: 0.048 m2
    reflectance: 60 %
    arm: = pressure_arm

  gravity_torque:
    model: adcs.gravity_gradient
    inertia_max: = inertia.transverse
    inertia_min: = inertia.axial
    angle: {value: 45 deg, source: Table 4.6}

  magnetic_torque:
    model: adcs.magnetic_torque
    dipole: {value: 0.2 Am2, source: Table 4.6}
    field: = magnetic_field.strongest

  aero_torque:
    model: adcs.aero_torque
    source: Table 4.6
    density: = air_density
    speed: = circle.speed
    drag_coefficient: 2.4
    area: 0.034 m2
    arm: = pressure_arm

  # Brief, and so left out of the sum.
  thruster_torque:
    model: adcs.thruster_torque
    source: Table 4.6
    thrust: 40 mN
    offset: 1 mm

  disturbances:
    model: adcs.disturbances
    torques:
      solar: = solar_torque.torque
      gravity: = gravity_torque.torque
      magnetic: = magnetic_torque.torque
      aero: = aero_torque.torque

  # A torquer does nothing along the field, and averages about half of its best.
  detumbling:
    model: adcs.detumble
    inertia: = inertia.tumbling
    other_inertia: = inertia.axial
    rate: = tumble_rate
    time: {value: 16 h, source: "Section 4.3.3, two days for three axes"}
    torque: = aocs.torquers.dipole * magnetic_field.mean / 2

  torquer_sizing:
    model: adcs.torquer
    source: Section 4.3.7
    torque: = disturbances.total
    field: 60 uT
    factor: 10
    dipole: = aocs.torquers.dipole

  slew:
    model: adcs.slew
    source: Section 4.3.8
    inertia: = inertia.transverse
    angle: 180 deg
    time: = orbit.period / 4

  # Without the factor of five that Section 4.3.8 announces and does not apply.
  wheel_sizing:
    model: adcs.wheel
    source: Equation 4.19
    torque: = disturbances.total
    orbit_share: 50 %
