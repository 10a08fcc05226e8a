format: 1
name: Wax CubeSat
description: >-
  A 3U CubeSat, released from the ISS, that casts paraffin into a hollow fuel grain at the end of its
  life and burns it to re-enter. The design is that of "Modelling and Simulation of In-Orbit
  Centrifugal Casting of a Paraffin Wax Grain Inside a 3U CubeSat" (Leuteri Costanzo, Stober, Wood
  and Colombo, AIAA 2021-3503), whose tables and sections are the sources named here. It is a
  feasibility study with no mass budget, couplings or wheels, so many inputs are assumptions. Where
  these would decide a verdict it stays open, and the case `assumed` shows what they give.

include:
  - thermal.yaml
  - casting.yaml
  - deorbit.yaml
  - stated.yaml
  - ../../requirements/wax.yaml

modes: [nominal]

values:
  semi_major_axis: {value: 6793 km, source: Table 4}
  eccentricity: {value: 0.0011, source: Table 4}
  inclination: {value: 51.6 deg, source: Table 4}
  altitude: = semi_major_axis - 6378.137 km
  mass_limit: {value: 5 kg, source: Section VIII.A}
  engine_volume_limit: {value: 1.5 U, source: Section III}
  box:
    source: "Assumption: a 3U of nominal size, with its long axis z along the track"
    width: 100 mm
    length: 300 mm
    wall: {value: 1 mm, source: "Assumption: the paper gives no wall thickness"}
    side_area: = box.width * box.length
    end_area: = box.width^2
    area: = 4 * box.side_area + 2 * box.end_area
  aluminium:
    source: Table 2
    density: 2700 kg/m^3
    conductivity: 201 W/(m*K)
    specific_heat: 900 J/(kg*K)

  # What the paper lacks, and a verdict hangs on.
  unknown:
    source: Not in the paper
    wheel_torque: TBD
    wheel_momentum: TBD
    pointing_error: TBD      # the real craft's error while it casts, less that of `casting`
    recovery_error: TBD      # the real craft's error after casting, less that of `casting`
    temperature_error: TBD   # the real grain's temperature less that of `thermal`
    melt_error: TBD          # the real grain's liquid share less that of `freezing`

parts:
  walls:
    description: Six aluminium faces that carry the solar cells
    mass: = box.area * box.wall * aluminium.density
  bus:
    description: Everything that the paper does not itemise
    mass: {value: 2.122 kg, source: "Assumption: brings the whole to 4 kg"}
    power: {value: 5 W, source: Table 1}
  engine:
    parts:
      hardware:
        description: Combustion chamber, nozzle, motor and oxidiser feed
        source: "Assumption: the engine has not been designed (Section VII.B)"
        mass: 0.5 kg
        volume: TBD
      grain:
        description: Paraffin, C32H66. The paper counts no oxidiser.
        propellant: true
        mass: {value: 1 kg, source: "Assumption: the load that the burn of Section VII.B implies"}
        density: {value: 900 kg/m^3, source: "Assumption: typical of solid paraffin"}
        volume: = engine.grain.mass / engine.grain.density
        min_temperature: {value: 0 degC, source: Section V.C}
        max_temperature: {value: 70 degC, source: Section V.C}

analyses:
  orbit:
    model: orbit.circular
    altitude: = altitude

cases:
  assumed:
    unknown.wheel_torque: = wheel.max_torque
    unknown.pointing_error: {value: 0 deg, source: "Assumption: the model is right"}
    unknown.wheel_momentum: = wheel.max_momentum
    unknown.recovery_error: {value: 0 deg, source: "Assumption: the model is right"}
    unknown.temperature_error: {value: 0 K, source: "Assumption: the model is right"}
    unknown.melt_error: {value: 0 %, source: "Assumption: the model is right"}

  # The paper's thermal run does not name its beta angle. This puts the Sun in the orbit plane.
  sun_in_plane: {hot.beta: 0 deg}

  # The Sun-synchronous run of Section V.E, taken as an orbit along the terminator.
  dawn_dusk: {hot.beta: 90 deg}

  # The other reading of where the electronics' heat goes.
  heat_in_walls: {heat_in_grain: 0 %}

  # The slowest fall-back: a quiet Sun throughout, and the craft flying end on.
  slow_decay: {air.f107: 70 sfu, air.area: = box.end_area}

  # A motor that takes two minutes to spin up, in place of 300 ms.
  gentle_spin: {spin.ramp: 120 s}

risks:
  - id: R-1
    text: The one engine fails, and the craft has to come down by drag.
    likelihood: 3
    impact: 2
    mitigation: Release low enough for natural decay to meet the disposal rule.
    requirements: [WAX-DEO-4]
    source: Section VIII; the ratings are model-labelled
  - id: R-2
    text: Nothing yet melts the wax or carries it into the chamber.
    likelihood: 4
    impact: 4
    mitigation: Design the heaters and the feed, and test them in microgravity.
    requirements: [WAX-CAST-1]
    source: Section III; the ratings are model-labelled
