# Body axes: x along the velocity and the thrust, z to nadir.

parts:
  adcs:
    description: CubeADCS stack with gyro, magnetometers, Sun sensor, three wheels and three torquers
    power: {value: 2 W, source: Table 1}

values:
  # The torques grow on the way down, so pointing is judged at the bottom.
  lowest_flown: = min(orbit.altitude, last_level)
  wing_mass: {value: 0.3 kg, source: "Assumption: a 3U x 2U panel"}
  hardware:
    source: "Assumption: typical of the class of unit that Section 3.3 names without figures"
    wheel_torque: 1 mNm
    wheel_momentum: 0.01 N*m*s
    dipole: 0.24 A*m^2
    sun_noise: 0.2 deg
    magnetometer_noise: 300 nT
    magnetometer_bias: 100 nT
    gyro_noise: 0.015 deg/s
    gyro_bias: 0.05 deg/s
    gyro_drift: 0.005 deg/s

analyses:
  deployed:
    model: structure.layout
    source: "Assumption: a uniform body of the size in Section 3.5, with the wings level with its top"
    bodies:
      body: {mass: = wet_mass - 2 * wing_mass, position: [0 m, 0 m, 0 m], size: [0.3 m, 0.2 m, 0.1 m]}
      left: {mass: = wing_mass, position: [0 m, -0.2 m, -0.05 m], size: [0.3 m, 0.2 m, 0 m]}
      right: {mass: = wing_mass, position: [0 m, 0.2 m, -0.05 m], size: [0.3 m, 0.2 m, 0 m]}

  low_orbit:
    model: orbit.circular
    altitude: = lowest_flown

  low_air:
    model: environment.density
    altitude: = lowest_flown
    f107: = f107

  drag_torque:
    model: adcs.aero_torque
    density: = low_air.highest
    speed: = low_orbit.speed
    drag_coefficient: = drag_coefficient
    area: = ram_area
    arm: {value: 1 cm, source: "Assumption: centre of pressure to centre of mass"}

  thrust_torque:
    model: adcs.thruster_torque
    thrust: = thruster.thrust
    offset: {value: 1 mm, source: "Assumption: Section 3.5 puts the centre of mass near the thrust axis"}

  gravity_torque:
    model: adcs.gravity_gradient
    altitude: = lowest_flown
    inertia_max: = deployed.inertia_max
    inertia_min: = deployed.inertia_min

  disturbances:
    model: adcs.disturbances
    torques:
      drag: = drag_torque.torque
      thrust: = thrust_torque.torque
      gravity: = gravity_torque.torque

  detumbling:
    model: adcs.bdot
    altitude: = release_altitude
    inertia: [= deployed.inertia_xx, = deployed.inertia_yy, = deployed.inertia_zz]
    rate: [0 deg/s, 10 deg/s, 0 deg/s]
    threshold: 2 deg/s
    source: Section 3.3
    dipole: [= hardware.dipole, = hardware.dipole, = hardware.dipole]
    magnetometer_noise: = hardware.magnetometer_noise
    duty: {value: 80 %, source: "Assumption: the torquers pause while the field is read"}
    step: {value: 2 s, source: "Assumption: period of the loop"}
    orbits: {value: 1.2, source: "Assumption: a little past the limit of ACS-020"}
    runs: {value: 4, source: "Assumption: random starts"}

  control:
    model: adcs.closed_loop
    source: "Assumption: Section 3.3 gives no gains or settings"
    altitude: = lowest_flown
    inertia: [= deployed.inertia_xx, = deployed.inertia_yy, = deployed.inertia_zz]
    wheel_torque: = hardware.wheel_torque
    wheel_momentum: = hardware.wheel_momentum
    torquers: [= hardware.dipole, = hardware.dipole, = hardware.dipole]
    residual_dipole: [0.01 A*m^2, 0.01 A*m^2, 0.01 A*m^2]
    # The worst drag and the thruster, in pitch and all the time. The model adds the gravity gradient.
    disturbance: [0 N*m, = drag_torque.torque + thrust_torque.torque, 0 N*m]
    bandwidth: 0.07 rad/s
    sun_noise: = hardware.sun_noise
    magnetometer_noise: = hardware.magnetometer_noise
    magnetometer_bias: = hardware.magnetometer_bias
    gyro_noise: = hardware.gyro_noise
    gyro_bias: = hardware.gyro_bias
    gyro_drift: = hardware.gyro_drift
    reacquisition: 2 min
    step: 2 s
    runs: 3

  pointing:
    model: adcs.pointing
    errors:
      loop: {sun: = control.bound_sun, eclipse: = control.bound_eclipse}
      alignment:
        sun: {value: 0.5 deg, source: "Assumption: sensors to thrust axis"}
