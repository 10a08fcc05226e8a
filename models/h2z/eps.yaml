# Electrical power (Sections 4.9, 5.3.6 and 6.3.5).

values:
  mode_time:
    source: Table 4.23
    operations: 50 min
    nominal: 10 min
    eclipse_quiet: 25 min
    eclipse_transmit: 10 min
  eclipse_allowance: {value: 194.5 W, source: "Section 4.9.1: what array and battery were sized for"}
  budgeted_supply: {value: 703.9151104 W, source: Table 4.23}
  rule_power: {value: = 1.5 * sun_load.mean, source: Eq. 5.99}
  cell_efficiency: {value: 30 %, source: Table 4.24}
  cell_output: {value: 147 W/m^2, source: "Table 6.15, the fluence method, which the thesis adopts"}
  path:
    source: Appendix B
    direct: {value: 100 %, source: "Eq. 5.93; the budget has its own lines for the losses"}
    battery: 72 %
    discharge: 90 %
  pack:
    source: Table 4.22
    voltage: 29.6 V
    charge: 8.4 Ah
    energy: = pack.voltage * pack.charge
    mass: 1.66 kg
    fade: {value: TBD, source: Not in the thesis}
    count: {value: 2, source: Table 4.21}
  depth_limit: {value: 70 %, source: Table 4.23}

  # Each face wholly covered with cells, which is the most that the box can give.
  face_power:
    end: = bus.end * cell_output
    side: = bus.side * cell_output

  # Battery charging is a line of the budget, and Eq. 5.93 adds it again: count it once.
  equipment:
    operations: = power.operations.average - overheads.charging.power.operations
    nominal: = power.nominal.average - overheads.charging.power.nominal

analyses:
  sun_load:
    model: eps.mean_load
    steps:
      operations: {load: = power.operations.average, duration: = mode_time.operations}
      nominal: {load: = power.nominal.average, duration: = mode_time.nominal}

  equipment_load:
    model: eps.mean_load
    steps:
      operations: {load: = equipment.operations, duration: = mode_time.operations}
      nominal: {load: = equipment.nominal, duration: = mode_time.nominal}

  eclipse_load:
    model: eps.mean_load
    steps:
      quiet: {load: = power.eclipse_quiet.average, duration: = mode_time.eclipse_quiet}
      transmit: {load: = power.eclipse_transmit.average, duration: = mode_time.eclipse_transmit}

  need:
    model: eps.required_power
    sun_load: = equipment_load.mean
    eclipse_load: = eclipse_load.mean
    period: = period
    eclipse: = eclipse_time
    direct_efficiency: = path.direct
    battery_efficiency: = path.battery

  cells:
    model: eps.cells
    source: Appendix B
    solar_flux: = solar_flux
    efficiency: = cell_efficiency
    assembly_factor: 77 %
    incidence: 23.5 deg
    annual_degradation: 2.75 %
    lifetime: = design_life

  # The thesis sizes its array with a second set of losses (Eq. 5.103).
  packed_cells:
    model: eps.cells
    source: Table 4.24
    solar_flux: = solar_flux
    efficiency: = cell_efficiency
    packing: 90 %
    assembly_factor: {value: 98 %, source: "Table 4.24, a loss of 2 %"}
    degradation: 3 %
    incidence: {value: 0.01 deg, source: Appendix B}

  dose:
    model: eps.fluence
    source: Table 6.15
    electrons: 1.8e11 /cm^2/yr
    lifetime: = design_life
    shielding_factor: 80 %

  by_efficiency:
    model: eps.array_sizing
    power: = rule_power
    density: = packed_cells.eol_density
    specific_power: {value: 50 W/kg, source: Appendix B}

  by_fluence:
    model: eps.array_sizing
    power: = rule_power
    density: = cell_output

  body:
    model: eps.body_mounted
    size: [= bus.width, = bus.width, = bus.height]
    density: = cell_output

  supply:
    model: eps.orbit_average
    source: "Assumption: one end points at nadir"
    altitude: = altitude
    beta: = design_beta
    direct_efficiency: = path.direct
    battery_efficiency: = path.battery
    panels: &faces
      zenith: {facing: zenith, power: = face_power.end}
      nadir: {facing: nadir, power: = face_power.end}
      ram: {facing: ram, power: = face_power.side}
      wake: {facing: wake, power: = face_power.side}
      port: {facing: port, power: = face_power.side}
      starboard: {facing: starboard, power: = face_power.side}

  battery:
    model: eps.battery
    load: = eclipse_load.mean
    duration: = eclipse_time
    efficiency: = path.discharge
    max_depth_of_discharge: = depth_limit
    capacity: = pack.energy
    packs: = pack.count
    specific_energy: = pack.energy / pack.mass

  pack_lost:
    model: eps.battery
    load: = eclipse_load.mean
    duration: = eclipse_time
    efficiency: = path.discharge
    max_depth_of_discharge: = depth_limit
    capacity: = pack.energy
    packs: = pack.count - 1

  charge:
    model: eps.timeline
    source: "Assumption: three orbits from a full battery, with one end pointing at nadir"
    steps:
      eclipse: {load: = eclipse_load.mean, duration: = eclipse.duration}
      sun: {load: = equipment_load.mean, duration: = eclipse.sunlit}
    repeats: 3
    panels: *faces
    altitude: = altitude
    beta: = design_beta
    capacity: = battery.eol_capacity
    direct_efficiency: = path.direct
    charge_efficiency: = path.battery / path.discharge
    discharge_efficiency: = path.discharge
