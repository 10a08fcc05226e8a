parts:
  computer:
    power: {value: 1 W, source: Table 1}
    data: = daily_data / 1 day
    memory: {value: TBD, source: Not in the paper}
  power_chain:
    description: Two distribution units and two array conditioning units
    power: {value: 1.5 W, source: Table 1}
  panels:
    description: Two wings and the top face, in one plane
    source: Section 3.4
    role: solar_panel
    output: = array.bol_power
    normals: [-z]
    efficiency: = path.direct
    degradation: {value: 3 %/yr, source: "Assumption: usual for triple-junction cells"}
  pack:
    description: NanoPower BPX
    source: Section 3.4
    role: battery
    count: 2
    capacity: 77 Wh
    charge_efficiency: = path.charge
    discharge_efficiency: = path.discharge
    fade:
      value: = (1 - (aged_capacity / pack.capacity)^(1 yr / (1000 * orbit.period))) / 1 yr
      source: "Assumption: each orbit is one of the paper's 1000 cycles, and the loss goes on"

values:
  aged_capacity: {value: 61 Wh, source: "Section 3.4, after 1000 cycles"}
  transmit_share: = passes.daily_contact / 1 day
  # With the system margin, as the three modes have it.
  thruster_load: = power.thrust.average - power.nominal.average
  bus_load: = power.nominal.average + transmit_share * (power.transmit.average - power.nominal.average)
  path:
    source: "Assumption: the paper gives no losses"
    direct: 92 %
    charge: 92 %
    discharge: 92 %

analyses:
  cells:
    model: eps.cells
    efficiency: {value: 29.5 %, source: "Assumption: triple-junction cells"}
    packing: {value: 100 %, source: "Section 3.4 counts cells, so the area is theirs alone"}

  array:
    model: eps.array
    panels:
      all:
        cells: {value: 40, source: Section 3.4}
        incidence: {value: 0 deg, source: "Section 3.4, whose 48 W are with the Sun square on"}
    pointing_error: {value: 1.5 deg, source: "Section 3.3, in daylight"}
    cell_area: {value: 30.18 cm^2, source: "Assumption: the usual CubeSat cell"}
    bol_density: = cells.bol_density

  # Flying for least drag keeps the panels edge-on. A roll about the thrust axis is free and can
  # follow the Sun out of the orbit plane, so the Sun in that plane is the worst case.
  generation:
    model: eps.orbit_average
    panels:
      top: {power: = array.bol_power, facing: zenith}
    beta: = eclipse.beta
    direct_efficiency: = path.direct
    battery_efficiency: = path.charge * path.discharge

  # The sizing case: the thruster fires through the whole of the longest eclipse.
  battery:
    model: eps.battery
    source: Section 3.4
    load: = power.thrust.average
    duration: = eclipse.duration
    efficiency: = path.discharge
    max_depth_of_discharge: 40 %
    capacity: = pack.capacity
    fade: = 1 - aged_capacity / pack.capacity
    packs: = pack.count
