# The figures that the report prints, for `satbudget audit`. Those of decay, formation flight and
# re-entry stand beside their analyses.
#
# `kind: arithmetic`, or a formula of typed numbers, repeats one step of the report's arithmetic.
#
# A tolerance is given where the report truncates, or works from inputs or constants that it rounds.
# The two of 10 % are for the orbit period behind the battery and the duration behind the storage,
# which it does not state.

stated:

  # Mass, height and layout
  - {id: mass_total, of: mass.total, value: 3317 g, source: Table 2.5b}
  - {id: mass_margin, of: mass_limit - mass.total, value: 283 g, source: Table 2.5b}
  - id: mass_eps
    of: eps.mass.total
    case: itemised
    value: 650 g
    source: Section 4.2.9 and Table 4.5
    erratum: The table carries the panels alone, without the battery and the electronics.
  - {id: mass_ttc, of: ttc.mass.total, value: 270 g, source: Tables 4.20 and 4.24}
  - {id: mass_cdh, of: cdh.mass.total, value: 161 g, source: Table 4.26}
  - id: mass_aocs
    of: aocs.mass.total - aocs.unlisted.mass
    value: 438 g
    source: Table 4.17
    erratum: The report does not list the parts that make up the difference.
  - id: mass_table62
    of: mass.total
    case: layout
    value: 3311 g
    source: Table 6.2
    erratum: The table's rows and the structure do not add up to its total.
  - id: mass_total_corrected
    of: mass.total
    case: corrected
    value: 3317 g
    source: Table 2.5b and DELTA-STR-10
    erratum: The total lacks the battery, the power electronics and most of the tank.
  - {id: stack_total, of: height.total, value: 317 mm, source: Table 2.5b}
  - {id: stack_margin, of: stack_limit - height.total, value: 23.5 mm, source: Table 2.5b}
  - id: stack_margin_ch6
    of: stack_limit - height.total
    case: layout
    value: 23.5 mm
    source: Tables 2.5b and 6.2
    erratum: The layout gives the QB50 unit 20 mm more than the budget does.
  - {id: com_budget_masses, of: -balance.offset_z, value: 18 mm, source: Section 6.4}
  - id: com_table62
    of: -balance.offset_z
    case: layout
    value: 18 mm
    source: Table 6.2
    erratum: The figure fits a capsule of 150 g, not the table's 330 g.
  - id: inertia_transverse
    of: balance.inertia_max
    value: 0.0228 kg*m^2
    source: Table 4.7
    erratum: The figure is of an earlier layout, which the report does not give.
  - id: pcb_force
    of: board.force
    value: 32.5 N
    source: Table 6.1
    erratum: The tabulated force is that of 400 g, not of the stated 240 g.
  - id: pcb_deflection
    of: board.deflection
    value: 0.59 mm
    tolerance: 0.01 mm
    source: Section 6.1
  - id: pcb_deflection_table
    of: board.deflection * 32.5 N / board.force
    value: 0.59 mm
    source: Section 6.1 and Table 6.1
    erratum: The deflection follows from the stated mass, not from the tabulated force.

  # Power
  - {id: power_detumble, of: power.detumble.estimate, value: 2.291 W, source: Tables 4.2 and D.1}
  - {id: power_normal, of: power.normal.estimate, value: 3.68 W, source: Tables 4.2 and D.2}
  - {id: power_safe, of: power.safe.estimate, value: 0.981 W, source: Tables 4.2 and D.3}
  - id: power_formation_duty78
    of: power.formation.estimate
    value: 3.73 W
    source: Tables 4.2 and D.4
  - id: power_formation_duty100
    of: power.formation.estimate + ttc.transceiver.transmitter.power * (100 % - 78 %)
    value: 3.73 W
    source: Table D.4
    erratum: The transmitter is listed at a duty of 100 % and added up at 78 %.
  - {id: power_design, of: power.formation.average, value: 4.5 W, source: Section 4.2.1}
  - id: power_sun_sensors
    of: aocs.sun_sensor.power.normal.estimate
    case: itemised
    value: 0.15 W
    source: Table 4.9 and Appendix D
    erratum: The budget counts the power of three of the six sensors.
  - id: power_peak
    kind: arithmetic   # the report does not name the loads; these are the ones that give its figure
    of: >-
      power.formation.estimate - ttc.transceiver.transmitter.power.formation.estimate
      - propulsion.thrusters.power.formation.estimate + propulsion.thrusters.power
    value: 15.73 W
    source: DELTA-PWR-2 and Table D.4, for an ignition with the transmitter off
  - id: power_ignition
    of: propulsion.thrusters.power
    value: 1320 mW
    source: Table 4.19
    erratum: The table has a tenth of the figure in the text and in the power budget.
  - id: eclipse_fraction
    of: eclipse.fraction
    case: end_of_life
    value: 0.43
    source: Section 4.7.1
  - id: array_area
    of: array.effective_area
    value: 636.2 cm2
    source: Table 4.4 and Equation 4.1
    erratum: Equation 4.1 gives a larger area than the table.
  - id: array_required
    of: array_sizing.array_power
    value: 17.72 W
    source: Equation 4.2
    erratum: The inputs of Table 4.4 give 0.5 W more, which is half of the surplus found.
  - id: array_delivered_721
    of: 2 * generation.mean_power * array.effective_area / array_area
    value: 18.73 W
    tolerance: 0.5 %
    source: Section 4.2.6
  - id: array_delivered_636
    of: 2 * generation.mean_power
    value: 18.73 W
    source: Section 4.2.6 and Table 4.4
    erratum: The power follows from the area of Equation 4.1, not from the tabulated one.
  - id: array_sustainable_load
    of: power_supply
    value: 4.5 W
    tolerance: 0.1 W
    source: Section 4.2.6 and DELTA-PWR-5
  - id: battery_capacity
    of: battery.required_capacity * conversion.direct
    case: end_of_life
    value: 9.5 Wh
    tolerance: 10 %
    source: Equation 4.3
  - id: battery_with_conversion
    of: 9.5 Wh / conversion.direct
    value: 11.5 Wh
    source: Section 4.2.6
    erratum: The figure allows for one conversion of 83 %, not for the stated 69 %.
  - id: battery_safe_hours
    of: battery.endurance * battery.load / power.safe.estimate
    value: 20 h
    source: Section 4.2.6
    erratum: The figure leaves out the losses for which the battery is sized.

  # Attitude control
  - id: torque_solar
    of: solar_torque.torque
    value: 7.01e-9 N*m
    tolerance: 0.5 %
    source: Equation 4.4
  - id: torque_gravity_320
    of: gravity_torque.torque
    value: 1.25e-8 N*m
    source: Equation 4.5
    erratum: The figure is 0.71 of what Equation 4.5 gives at 45 deg.
  - id: torque_gravity_150
    of: gravity_torque.torque
    case: end_of_life
    value: 1.35e-8 N*m
    source: Equation 4.5
    erratum: The figure is 0.71 of what Equation 4.5 gives at 45 deg.
  - id: torque_magnetic_320
    of: magnetic_torque.torque
    value: 5.08e-7 N*m
    source: Equation 4.6
    erratum: >-
      The figure implies a latitude factor of 0.1, where that of a dipole lies between 1 and 2.
  - id: torque_magnetic_150
    of: magnetic_torque.torque
    case: end_of_life
    value: 5.49e-7 N*m
    source: Equation 4.6
    erratum: >-
      The figure implies a latitude factor of 0.1, where that of a dipole lies between 1 and 2.
  - id: torque_aero_320
    of: aero_torque.torque * 8.9453e-12 kg/m3 / air_density
    value: 1.65e-6 N*m
    source: Equation 4.7
    erratum: The figure needs almost four times the density of Table 10.4, which is used here.
  - id: torque_aero_150
    of: aero_torque.torque
    case: end_of_life
    value: 1.32e-4 N*m
    source: Equation 4.7
    erratum: The report does not give the density that it used.
  - id: torque_thruster
    of: thruster_torque.torque
    value: 4.0e-6 N*m
    source: Equation 4.8
    erratum: The figure is a tenth of the product of its inputs.
  - id: torque_total_320_asprinted
    of: 7.01e-9 N*m + 1.25e-8 N*m + 5.08e-7 N*m + 1.65e-6 N*m
    value: 2.18e-6 N*m
    source: Section 4.3.2
  - id: torque_total_320
    of: disturbances.total
    value: 2.18e-6 N*m
    source: Section 4.3.2
    erratum: The sum carries the error of the magnetic torque.
  - {id: detumble_torque_x, of: detumbling.required_torque, value: 6.9e-8 N*m, source: Table 4.8}
  - id: detumble_torque_z
    of: detumbling.required_torque * inertia.axial / inertia.tumbling
    value: 1.4e-8 N*m
    tolerance: 0.1e-8 N*m
    source: Table 4.8
  - id: detumble_gyroscopic
    of: detumbling.gyroscopic_torque
    value: 5.5e-4 N*m
    source: Table 4.8
  - id: dipole_detumble
    of: detumbling.required_torque * (1 + 10 %) / torquer_sizing.field
    value: 1.5e-3 Am2
    source: Section 4.3.7
    erratum: The figure does not follow from the stated torque and field.
  - id: dipole_asprinted
    kind: arithmetic
    of: torquer_sizing.factor * 1.1e-6 N*m / torquer_sizing.field
    value: 0.2 Am2
    source: Section 4.3.7
  - id: dipole_corrected
    of: torquer_sizing.required_dipole
    value: 0.2 Am2
    source: Section 4.3.7
    erratum: The torquer is sized for a tenth of the disturbance.
  - id: period_125
    of: lowest_orbit.period
    value: 3257 s
    source: Section 4.3.8
    erratum: No orbit of the Earth is this short.
  - id: slew_torque
    of: slew.torque * (slew.time / 814 s)^2
    value: 2.58e-8 N*m
    source: Equation 4.18
    erratum: The figure is a tenth of what its inputs give, with the report's 814 s.
  - id: wheel_momentum_asprinted
    of: 0.707 * 1e-6 N*m * 3257 s / 2
    value: 1.1513e-3 N*m*s
    source: Equation 4.19
  - id: wheel_momentum
    of: 0.707 * 1e-6 N*m * lowest_orbit.period / 2
    value: 1.1513e-3 N*m*s
    source: Equation 4.19 and Table 4.16
    erratum: The figure rests on the period of 3257 s.

  # Propulsion
  - {id: isp_n2, of: nitrogen.isp, value: 79.3 s, source: Table 4.18}
  - {id: isp_o2, of: oxygen.isp, value: 74.4 s, tolerance: 1 %, source: Table 4.18}
  - {id: isp_h2, of: hydrogen.isp, value: 293.9 s, tolerance: 1 %, source: Table 4.18}
  - id: propellant_n2
    of: nitrogen_load.propellant
    value: 68.7 g
    tolerance: 1 %
    source: Table 4.18
  - id: propellant_o2
    of: oxygen_load.propellant
    value: 72.7 g
    tolerance: 1 %
    source: Table 4.18
  - id: propellant_h2
    of: hydrogen_load.propellant
    value: 18.5 g
    tolerance: 1 %
    source: Table 4.18
  - id: sphere_volume
    of: pi / 6 * bay_width^3
    value: 522 cm3
    source: Section 4.4.2
    erratum: The figure fits a diameter of 100 mm, not the stated 98 mm.
  - id: propellant
    of: propellant_sizing.propellant
    value: 74.6 g
    tolerance: 0.1 g
    source: Section 4.4.3
  - {id: generator_count, of: refill.least_count, value: 18, source: Section 4.4.3}
  - id: propulsion_mass
    of: propulsion.mass.total - propulsion.mass
    value: 418 g
    source: Section 4.4.4
  - {id: dv_total, of: delta_v.total, value: 13.5 m/s, source: Table 3.5}
  - id: dv_per_satellite
    of: delta_v_share
    value: 6.75 m/s
    tolerance: 0.025 m/s
    source: Table 3.5
  - {id: dv_capacity, of: capacity_at_limit.delta_v, value: 15 m/s, source: Section 11.1}
  - id: tank_volume
    of: refill.plenum_volume
    value: 366 cm3
    tolerance: 1 cm3
    source: Section 4.4.3
  - id: tank_height
    of: refill.plenum_volume / (tank.length * tank.width)
    value: 40 mm
    tolerance: 1 mm
    source: Section 4.4.3
  - id: tank_pmax
    of: refill.peak_pressure
    value: 14.1 bar
    tolerance: 0.1 bar
    source: Section 4.4.3
  - id: tank_mass
    of: tank.mass
    value: 21.9 g
    source: Section 4.4.3
    erratum: Six walls of the stated size and thickness weigh four times as much.
  - id: tank_stress
    of: tank.membrane_stress
    value: 8 MPa
    source: Section 4.4.3
    erratum: The figure is that of a sphere of 40 mm, while the tank is a flat box.
  - id: nozzle_pressure_ratio
    of: nozzle.pressure_ratio
    value: 537
    tolerance: 1
    source: Equation 4.24
  - id: mass_flow
    of: nozzle.mass_flow
    value: 3.5 mg/s
    source: Equation 4.26
    erratum: The figure takes the stated exit area for the throat.
  - id: mass_flow_if_throat
    kind: arithmetic
    of: nozzle.mass_flow
    case: wide_throat
    value: 3.5 mg/s
    source: Equation 4.26
  - id: exit_velocity
    of: nozzle.exit_velocity
    value: 778 m/s
    source: Table 3.4 and Equation 4.28
    erratum: The figure is the limit of infinite expansion.
  - id: thrust_max
    of: thrust_max
    value: 61 mN
    source: Section 4.4.3
    erratum: The figure takes the stated exit area for the throat.
  - id: thrust_min
    of: thrust_min
    value: 23 mN
    source: Section 4.4.3
    erratum: The figure takes the stated exit area for the throat.
  - id: shot_mass
    of: largest_shot.propellant
    value: 0.35 g
    source: Section 4.4.3
    erratum: This much gas gives 7 cm/s, not the stated 8 to 10 cm/s.
  - id: burn_time
    of: 0.35 g / nozzle.total_mass_flow
    value: 6.25 s
    source: Section 4.4.3
    erratum: The figure takes the stated exit area for the throat.
  - id: burn_time_asprinted
    of: (exp(0.02 m/s / 778 m/s) - 1) * 3.6 kg / 7.84e-5 kg/s
    value: 1.18 s
    source: Section 3.3.9

  # Links and data
  - id: ebn0_required
    of: downlink.required_ebn0
    value: 2.4 dB
    source: Tables 4.22 and 4.23
    erratum: Uncoded BPSK needs 9.6 dB for a bit error rate of 1e-5.
  - id: down_eirp
    of: downlink.eirp - downlink.losses.tx_pointing
    value: -10.3 dBW
    source: Tables 4.22 and C.1
  - {id: down_path_loss, of: downlink.path_loss, value: 133.8 dB, source: Tables 4.22 and C.1}
  - id: down_ebn0
    of: downlink.ebn0
    value: 13.1 dB
    source: Tables 4.22 and C.1
    erratum: >-
      The report lists no receiver gain; counting the pointing loss twice, as Table B.1 does, gives
      about its figure.
  - id: down_margin_asprinted
    kind: arithmetic
    of: 13.1 dB - 2.4 dB - downlink.implementation_loss - link_reserve
    value: 3.7 dB
    source: Tables 4.22 and C.1
  - id: down_margin
    of: 13.1 dB - downlink.required_ebn0 - downlink.implementation_loss - link_reserve
    value: 3.7 dB
    source: Tables 4.22 and C.1
    erratum: The margin on the printed Eb/N0 rests on a threshold that is 7.2 dB too low.
  - id: down_margin_rebuilt
    of: downlink.margin - link_reserve
    value: 3.7 dB
    source: Tables 4.22 and C.1
    erratum: The low threshold and the pointing loss that seems counted twice partly cancel.
  - id: up_eirp
    of: uplink.eirp - uplink.losses.tx_pointing
    value: 22.3 dBW
    source: Tables 4.23 and C.2
    erratum: The report lists no antenna gain that would make up the difference.
  - {id: up_path_loss, of: uplink.path_loss, value: 143.4 dB, source: Tables 4.23 and C.2}
  - id: up_ebn0
    of: uplink.ebn0
    value: 24.3 dB
    source: Tables 4.23 and C.2
    erratum: >-
      The report lists no receiver gain; counting the pointing loss twice, as Table B.1 does, gives
      about its figure.
  - id: up_margin_asprinted
    kind: arithmetic
    of: 24.3 dB - 2.4 dB - uplink.implementation_loss - link_reserve
    value: 14.9 dB
    source: Tables 4.23 and C.2
  - id: up_margin
    of: 24.3 dB - uplink.required_ebn0 - uplink.implementation_loss - link_reserve
    value: 14.9 dB
    source: Tables 4.23 and C.2
    erratum: The margin on the printed Eb/N0 rests on a threshold that is 7.2 dB too low.
  - id: up_margin_rebuilt
    of: uplink.margin - link_reserve
    value: 14.9 dB
    source: Tables 4.23 and C.2
    erratum: The low threshold and the pointing loss that seems counted twice partly cancel.
  - id: bandwidth_shannon_asprinted
    kind: arithmetic
    of: shannon.least_bandwidth
    value: 291 Hz
    source: Equation 4.29
  - id: bandwidth
    of: signal.occupied
    value: 291 Hz
    source: Section 4.5.2
    erratum: The figure is a Shannon bound, while BPSK needs at least its bit rate.
  - id: pass_time
    of: wide_pass.overhead_pass
    value: 337 s
    source: Section 4.5.1
    erratum: The figure is given as the shortest pass and exceeds the longest.
  - id: data_per_orbit
    of: data.per_period
    value: 7242.65 kbit
    tolerance: 0.01 kbit
    source: Table E.2
  - {id: data_mean_rate, of: data.mean_rate, value: 1.34 kbit/s, source: Table 4.25}
  - {id: data_peak_rate, of: data_bus.peak_load, value: 18.28 kbit/s, source: Table 4.25}
  - id: data_per_day
    of: data.per_day * data_return.transmissions
    value: 232 Mbit
    source: Section 4.5.1
  - id: science_per_day
    of: data.volume.qb50 * data_return.transmissions * 1 day / data_period
    value: 23 Mbit
    source: Section 4.5.1
    erratum: Table E.2 gives 12.7 Mbit a day, and twice that is sent.
  - {id: storage, of: storage.required, value: 1.86 GB, tolerance: 10 %, source: Table 4.25}
  - {id: contact_time, of: data_return.time_needed, value: 72 min, source: Section 4.6.2}
  - id: contact_available
    of: data_return.contact
    value: 81 min
    source: Section 4.5.1 and Section 4.6.2
    erratum: 100 stations cannot cover 90 % of the globe above the elevation of the link budget.

  # Thermal control
  - {id: albedo_flux, of: albedo_flux, value: 67.9 W/m2, source: Equation 4.32}
  - {id: earth_ir, of: earth.ir_flux, case: end_of_life, value: 220.5 W/m2, source: Equation 4.33}
  - id: temperature_eclipse
    of: thermal.mean
    case: printed_heat
    value: 17 degC
    source: Equation 4.31 and Table 4.28
    erratum: The inputs of Table 4.28 give a warmer satellite.
  - id: temperature_full_sun
    of: thermal.hot
    case: printed_heat
    value: 39 degC
    source: Equation 4.31 and Table 4.28
    erratum: The inputs of Table 4.28 give a warmer satellite, with 15 W that the array cannot supply.

  # Cost
  - {id: cost_materials, of: materials, value: 249 kEUR, source: Table 9.1}
  - {id: cost_staff, of: programme.staff.cost.total, value: 418 kEUR, source: Table 9.2}
  - {id: cost_production, of: programme.production.cost.total, value: 50 kEUR, source: Table 9.3}
  - {id: cost_operations, of: programme.operations.cost.total, value: 304 kEUR, source: Table 9.4}
  - id: cost_total
    of: cost.total
    value: 1773 kEUR
    source: Section 9.3
    erratum: The listed costs and the margin add up to 46 kEUR less.

# Side calculations of the report that are no part of the design.
analyses:
  lowest_orbit: {model: orbit.circular, altitude: 125 km, source: Section 4.3.8}
  wide_pass: {model: ttc.coverage, elevation: {value: 10 deg, source: Section 4.5.1}}
  shannon: {model: ttc.shannon, snr: 49.6 dB, data_rate: 4800 bit/s, source: Section 4.5.2}

  capacity_at_limit:
    model: propulsion.capacity
    propellant: = refill.gas
    residual: = refill.residual
    isp: = isp
    wet_mass: = mass_limit

  nitrogen:
    model: propulsion.cold_gas
    source: Table 4.18
    molar_mass: 28 g/mol
    gamma: 1.404
    temperature: = gas.temperature
  nitrogen_load:
    model: propulsion.rocket
    delta_v: = propellant_sizing.delta_v
    isp: = nitrogen.isp
    wet_mass: = mass_limit

  oxygen:
    model: propulsion.cold_gas
    source: Table 4.18
    molar_mass: 32 g/mol
    gamma: 1.4
    temperature: = gas.temperature
  oxygen_load:
    model: propulsion.rocket
    delta_v: = propellant_sizing.delta_v
    isp: = oxygen.isp
    wet_mass: = mass_limit

  hydrogen:
    model: propulsion.cold_gas
    source: Table 4.18
    molar_mass: 2 g/mol
    gamma: 1.41
    temperature: = gas.temperature
  hydrogen_load:
    model: propulsion.rocket
    delta_v: = propellant_sizing.delta_v
    isp: = hydrogen.isp
    wet_mass: = mass_limit
