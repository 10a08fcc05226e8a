# Casting the grain (Section III): the chamber spins about z while the craft points at nadir.

values:
  spin:
    source: Section III
    rate: 500 rpm
    ramp: 300 ms
    duration: 45 min
    pointing_limit: 1 deg
  wheel:
    source: "Assumption: the paper names no wheel. These are generous for a 3U, so that no result
      comes from a small one"
    max_torque: 20 mNm
    max_momentum: 0.2 N*m*s
    bandwidth: 4 rad/s

analyses:
  body:
    model: structure.layout
    source: "Assumption: the mass fills the box evenly"
    bodies:
      craft:
        mass: = mass.total
        position: [0 mm, 0 mm, 0 mm]
        size: [= box.width, = box.width, = box.length]

  drum:
    model: adcs.rotor
    source: "Assumption: the paper prints the inertia alone, which these round figures give"
    mass: = engine.grain.mass
    inner_radius: 45 mm
    outer_radius: 50 mm
    rate: = spin.rate
    ramp: = spin.ramp
    body_inertia: = body.inertia_zz

  casting:
    model: adcs.dual_spin
    source: "Assumption: y is the orbit normal, and no outside torque acts"
    inertia: [= body.inertia_xx, = body.inertia_yy, = body.inertia_zz]
    rotor_inertia: = drum.inertia
    rotor_rate: = spin.rate
    ramp: = spin.ramp
    duration: = spin.duration
    frame_rate: [0 deg/s, = orbit.mean_motion, 0 deg/s]
    wheels:
      bandwidth: = wheel.bandwidth
      max_torque: = wheel.max_torque
      max_momentum: = wheel.max_momentum
