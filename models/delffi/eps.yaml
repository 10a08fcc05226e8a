# Electrical power (Section 4.2).

parts:
  eps:
    source: Tables 4.29 and 6.2
    position: [0 mm, 0 mm, 200 mm]
    size: [100 mm, 100 mm, 24 mm]
    min_temperature: -20 degC
    max_temperature: 60 degC
    parts:
      # Tables 2.5b and 4.5 carry the panels' mass alone. The case `itemised` adds the other two.
      electronics:
        description: Converters, peak-power trackers and harness
        source: Section 4.2.9
        mass: {value: 0 g, source: Left out of Table 4.5}
        height: 5 mm
        power: 63 mW
        cost: {value: 3300 EUR, source: "Table 9.1, with the battery"}
      battery:
        description: Lithium-ion pack
        source: Section 4.2.9
        mass: {value: 0 g, source: Left out of Table 4.5}
        height: 19 mm
        role: battery
        capacity: 20 Wh
        # With the panels' efficiency these make the 47 % of Table 4.4, times the cells' own 90 %.
        charge_efficiency: = conversion.through_battery / conversion.direct^2
        discharge_efficiency: = discharge_efficiency
        fade: {value: 30 %/yr, source: "Assumption: a tenth lost in the mission's 1600 cycles"}
      panels:
        description: Two body-mounted and two deployed, of seven cells each
        source: Section 4.2.9
        mass: 650 g
        cost: {value: 99000 EUR, source: Table 9.1}
        parts:
          panel:
            source: Sections 4.2.3 to 4.2.6
            role: solar_panel
            count: = array.panels.deployed.count + array.panels.body.count
            output: = array.panels.body.cells * array.cell_area * cells.efficiency * solar_constant
            normals: [+x, [1, 1, 0], +x, [1, -1, 0]]
            efficiency: = conversion.direct
            degradation: = cells.degradation / orbit.life

values:
  allocation:
    source: Section 10.1.1
    aocs: 2.1 W
    eps: 0.063 W
    propulsion: 0.255 W
    structure: 0.25 W
    ttc: 1.7 W
    cdh: 0.167 W
    qb50: 0.53 W
    capsule: 0 W

  # Appendix D has 0.15 W for the six sun sensors, and Table 4.9 has 50 mW for each.
  sun_sensor_power: {value: TBD, source: The report has two figures}

  # When each system first has power, counted from release.
  switch_on:
    source: Table 2.1
    eps: 1 h
    cdh: 1 h
    aocs: 1 h
    ttc: 27 h
    qb50: 36 h

  chemical_energy: >-
    = eps.battery.capacity + payload.capsule.battery_energy
    + propulsion.generator.count * propulsion.generator.energy

  conversion:
    source: Table 4.4
    direct: 69 %
    through_battery: 47 %
    cells_to_bus: 90 %
  discharge_efficiency: = conversion.cells_to_bus * conversion.direct
  battery_share: {value: 55 %, source: Table 4.4}
  max_discharge: {value: 40 %, source: Table 4.4}
  solar_constant: {value: 1362 W/m2, source: Table 4.6}
  rated_load: {value: 4.5 W, source: Table 4.4}
  peak_rating: {value: TBD, source: Not in the report}
  design_load: = max(rated_load, max(power.*.average))

  # Less than the cells add up to, even aged. The case `itemised` takes the cells.
  array_area: {value: 636.2 cm2, source: Table 4.4}
  array_peak: = array_area * cells.bol_density
  power_supply: = generation.sustainable_load

analyses:
  cells:
    model: eps.cells
    solar_flux: = solar_constant
    packing: {value: 100 %, source: "Equation 4.1, whose area is that of the cells alone"}
    efficiency: {value: 30 %, source: Table 4.3}
    incidence: {value: 0.5 deg, source: Table 4.4}
    degradation: {value: 2 %, source: Section 4.2.5}

  array:
    model: eps.array
    source: Table 4.4 and Equation 4.1
    cell_area: 30.18 cm2
    panels:
      deployed: {count: 2, cells: 7, incidence: 0 deg}
      body: {count: 2, cells: 7, incidence: 45 deg}
    bol_density: = cells.bol_density
    eol_density: = cells.eol_density

  # The worst orbit, with the Sun in its plane. The flight has the orbit of Section 3.1.2.
  generation:
    model: eps.orbit_average
    source: Section 4.2.6
    panels:
      array: {power: = array_peak, facing: zenith}
    beta: = eclipse.beta
    direct_efficiency: = conversion.direct
    battery_efficiency: = conversion.through_battery

  array_sizing:
    model: eps.required_power
    sun_load: = design_load
    eclipse_load: = design_load
    eclipse: = battery_share * orbit.period
    direct_efficiency: = conversion.direct
    battery_efficiency: = conversion.through_battery

  battery:
    model: eps.battery
    load: = design_load
    duration: = battery_share * orbit.period
    efficiency: = discharge_efficiency
    max_depth_of_discharge: = max_discharge
    capacity: = eps.battery.capacity

  charge:
    model: eps.timeline
    source: Section 4.2.6
    steps:
      busiest_mode: {load: = max(power.*.average), duration: = orbit.period}
    panels:
      array: {power: = array_peak, facing: zenith}
    beta: = eclipse.beta
    capacity: = eps.battery.capacity
    direct_efficiency: = conversion.direct
    charge_efficiency: = conversion.through_battery / discharge_efficiency
    discharge_efficiency: = discharge_efficiency
