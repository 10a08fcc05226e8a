# Propulsion (Section 4.4): solid generators refill a small nitrogen tank, which feeds the nozzles.

parts:
  propulsion:
    source: Tables 4.29 and 6.2
    position: [0 mm, 0 mm, 157 mm]
    size: [100 mm, 100 mm, 58 mm]
    min_temperature: -20 degC
    max_temperature: 40 degC
    mass: {value: 0.1 g, source: Table 4.19 rounds the sum of the parts up to 418 g}
    height: {value: 58 mm, source: Table 4.19}
    cost: {value: 81000 EUR, source: Table 9.1}
    parts:
      generator:
        description: Cool-gas generator of 16.3 g
        source: Section 4.4.3
        count: 18
        energy: {value: TBD, source: Not in the report}
        parts:
          body: {mass: 12.09 g, source: "Section 4.4.3, 16.3 g less the gas"}
          nitrogen: {mass: 4.21 g, propellant: true, source: Section 4.4.3}
      thrusters:
        description: Sixteen MEMS nozzles, run cold; the power is that of an ignition
        source: Section 4.4.4 and Table D.4
        mass: 2.6 g
        power: 13.2 W
        duty: {formation: 0.2 %, default: 0 %}
      tank:
        description: Flat aluminium box
        source: Section 4.4.4
        mass: 21.9 g
      feed:
        description: Valves, pipes, wiring and board
        source: Section 4.4.4 and Table D.4
        mass: 100 g
        power: 45 mW
        duty: {formation: 99.8 %, default: 0 %}

values:
  gas:
    source: Table 4.18, nitrogen
    molar_mass: 28 g/mol
    gamma: 1.404
    temperature: 20 degC
  isp: {value: 73 s, source: Section 4.4.3}
  firing_limit: {value: 15 s, source: Section 4.4.3}

  # The flow and the thrust of a choked nozzle in vacuum follow the tank's pressure.
  thrust_max: = nozzle.thrust * refill.peak_pressure / nozzle.chamber_pressure
  thrust_min: = nozzle.thrust * refill.refill_pressure / nozzle.chamber_pressure

  # The report has two readings of each. Its 1500 um2 is called the exit, yet every flow and thrust
  # that it prints takes that for the throat. A shot is at most 2 cm/s (3.3.9), or 10 cm/s (4.4.3).
  unsettled:
    source: The report has two figures
    throat_area: TBD
    largest_shot: TBD
  longest_firing: >-
    = firing.burn_time * nozzle.throat_area / unsettled.throat_area
    * unsettled.largest_shot / largest_shot.delta_v

  delta_v_share: = delta_v.total / 2
  delta_v_available: = capacity.delta_v

analyses:
  # For both satellites together; they take turns.
  delta_v:
    model: propulsion.delta_v
    source: Table 3.5
    manoeuvres:
      plane: {delta_v: 3.2 m/s}
      tumble_drift: {delta_v: 0.36 m/s}
      drag: {delta_v: 8.1 m/s}
      along_track: {delta_v: 1.8 m/s}

  propellant_sizing:
    model: propulsion.rocket
    delta_v: {value: 15 m/s, source: Section 4.4.2}
    isp: = isp
    wet_mass: = mass_limit

  refill:
    model: propulsion.gas_generators
    source: Section 4.4.3
    count: = propulsion.generator.count
    gas_per_generator: = propulsion.generator.nitrogen.mass
    generator_mass: = propulsion.generator.nitrogen.mass + propulsion.generator.body.mass
    molar_mass: = gas.molar_mass
    temperature: = gas.temperature
    pressure_rise: 10 bar
    refill_pressure: 4.17 bar
    propellant: = propellant_sizing.propellant

  capacity:
    model: propulsion.capacity
    propellant: = refill.gas
    residual: = refill.residual
    isp: = isp
    wet_mass: = mass.total

  tank:
    model: propulsion.box_tank
    source: Section 4.4.3
    length: 95 mm
    width: 95 mm
    height: 40 mm
    wall: 1 mm
    pressure: = refill.peak_pressure
    yield_strength: 110 MPa
    density: {value: 2.7 g/cm3, source: Section 5.6}
    youngs_modulus: {value: 69 GPa, source: "Assumption: aluminium 6061"}

  nozzle:
    model: propulsion.nozzle
    source: Section 4.4.3
    count: 16
    exit_area: 1500 um2
    area_ratio: 25
    molar_mass: = gas.molar_mass
    gamma: = gas.gamma
    chamber_temperature: = gas.temperature
    chamber_pressure: = refill.pressure_rise

  largest_shot:
    model: propulsion.rocket
    delta_v: {value: 10 cm/s, source: Section 4.4.3, uncertainty: {uniform: [8 cm/s, 10 cm/s]}}
    isp: = isp
    wet_mass: = mass_limit

  # The largest shot from the emptiest tank.
  firing:
    model: propulsion.burn
    propellant: = largest_shot.propellant
    isp: = isp
    thrust: = thrust_min
