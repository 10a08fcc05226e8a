# What the thesis claims, for `satbudget audit`. Without a tolerance, a figure must agree to its
# last printed digit. A comment gives the reason for each wider one. `kind: arithmetic` marks an entry
# that starts from the thesis's own intermediate results, or from an input read back from them.

stated:
  # Mass
  - {id: mass_total, of: mass.total, value: 900 kg, source: Table 4.14}
  - id: mass_dry
    of: mass.dry
    value: 491.2 kg
    source: Table 6.4
    erratum: >-
      The mass budget less its propellant is 11 kg more, and the thesis does not say what else is
      spent.

  # Power
  - {id: p_platform_peak, of: platform.power.operations.average, value: 447 W, source: Table 4.23}
  - {id: p_total_peak, of: power.operations.average, value: 642.8 W, source: Table 4.23}
  - {id: p_platform_nominal, of: platform.power.nominal.average, value: 371.5 W, source: Table 4.23}
  - {id: p_total_nominal, of: power.nominal.average, value: 610.867 W, source: Table 4.23}
  - {id: p_platform_ecl_quiet, of: platform.power.eclipse_quiet.average, value: 308.5 W, source: Table 4.23}
  - {id: p_total_ecl_quiet, of: power.eclipse_quiet.average, value: 328.067 W, source: Table 4.23}
  - {id: p_platform_ecl_tx, of: platform.power.eclipse_transmit.average, value: 318.5 W, source: Table 4.23}
  - {id: p_total_ecl_tx, of: power.eclipse_transmit.average, value: 347.173 W, source: Table 4.23}
  - {id: p_margin, of: 1 - power.operations.average / budgeted_supply, value: 8.682 %, source: Table 4.23}
  - id: p_sun
    of: sun_load.mean
    value: 637.47 W
    source: Section 4.9.1
    tolerance: 0.01 W   # cut off, not rounded
  - id: p_eclipse
    of: eclipse_load.mean
    value: 194.5 W
    source: Section 4.9.1
    erratum: The energy of the 35 min eclipse was divided by 60 min.
  - id: period
    of: orbit.period
    value: 98 min
    source: Section 4.9.1
    erratum: The figure fits an orbit 160 km higher, and the modes of Table 4.23 add up to 95 min.
  - id: eclipse
    of: eclipse.duration
    value: 36.26 min
    source: Section 4.9.1
    tolerance: 2 %   # the thesis takes a round 37 % of its period
  - id: p_charge
    of: need.charge_power
    value: 156.759 W
    source: Table 6.14
    case: as_printed
    erratum: It follows from the eclipse load of 194.5 W.
  - id: p_array
    of: need.array_power
    value: 794.237 W
    source: Table 6.14
    case: as_printed
    erratum: >-
      The eclipse load is too low and battery charging is counted twice; the two nearly cancel.
  - {id: p_cell, of: cells.ideal_density, value: 420 W/m^2, source: Table 6.14}
  - {id: p_bol, of: cells.bol_density, value: 296.577 W/m^2, source: Table 6.14}
  - {id: p_eol, of: cells.eol_density, value: 280 W/m^2, source: Table 6.14}
  - {id: p_array_rule, of: rule_power, value: 956.2167 W, source: Table 6.14}
  - id: p_array_input
    of: rule_power
    value: 925.159 W
    source: Tables 4.24, 4.25
    erratum: Chapter 6 sizes the array for 956.2 W.
  - {id: area_efficiency, of: by_efficiency.area, value: 2.66 m^2, source: Section 6.3.5}
  - {id: area_fluence, of: by_fluence.area, value: 6.50 m^2, source: Section 6.3.5}
  - id: area_saving
    of: 1 - by_efficiency.area / by_fluence.area
    value: 40.9 %
    source: Section 6.3.5
    erratum: 40.9 % is the ratio of the two areas, not the saving.
  - {id: array_mass, of: by_efficiency.mass, value: 19.124 kg, source: Section 6.3.5}
  - id: array_mass_fluence
    of: by_efficiency.mass * by_fluence.area / by_efficiency.area
    value: 46.74 kg
    source: Section 6.3.5
    tolerance: 0.01 kg   # cut off, not rounded
  - id: array_body_mounted
    of: body.best_power
    value: 956.2 W
    source: Sections 4.9, 6.3.5
    erratum: The sizing has 6.5 m2 facing the Sun, but the box never shows it more than 2.35 m2.
  - id: battery_energy
    of: battery.required_capacity
    value: 180.609 Wh
    source: Table 6.14
    case: as_printed
    erratum: It follows from the eclipse load of 194.5 W.
  - id: battery_mass
    of: battery.required_mass
    value: 1.602 kg
    source: Table 6.14
    case: as_printed
    erratum: >-
      It follows from the eclipse load of 194.5 W, and from a specific energy that is not given.
  - {id: battery_pack, of: pack.energy, value: 248.6 Wh, source: Table 4.22}
  - id: fluence_eol
    of: dose.fluence
    value: 2.8e11 /cm^2
    source: Table 6.15
    tolerance: 1e10 /cm^2   # cut off, not rounded

  # Capture
  - {id: dv_home, of: home_budget.total, value: 14.24024 km/s, source: Table 6.7}
  - {id: dv_node, of: node_budget.total, value: 2.552745 km/s, source: Table 6.8}
  - id: node_closing_speed
    of: max(implied_closing.*)
    value: 0 km/s
    source: Implied by Table 6.8, which budgets nothing for it
    kind: unprinted
    erratum: >-
      The tug stays in its own plane, so the target goes past at the speed of the turn that was
      saved.

  # Engine and tanks
  - id: propellant
    of: rocket.propellant
    value: 398.032 kg
    source: Table 6.11
    tolerance: 0.1 %   # the thesis takes g0 as 9.81 m/s^2 and the mass as 900 kg
  - id: burn_time
    of: burn.burn_time
    value: 4189 s
    source: Section 6.3.3
    tolerance: 1 s   # cut off, not rounded
  - id: m_fuel
    of: tanks.fuel_mass
    value: 113.732 kg
    source: Table 6.11
    tolerance: 0.01 kg   # the last two digits are swapped
  - id: m_ox
    of: tanks.oxidiser_mass
    value: 284.308 kg
    source: Table 6.11
    tolerance: 0.01 kg   # Table 4.14 rounds the load to 0.01 kg
  - id: v_fuel
    of: tanks.fuel_volume
    value: 0.09958 m^3
    source: Table 6.11
    erratum: >-
      The printed volume takes a density of 1142 kg/m3, that of liquid oxygen and not of hydrogen.
  - id: v_ox
    of: tanks.oxidiser_volume
    value: 0.18841 m^3
    source: Table 6.11
    tolerance: 0.5 %   # the density is assumed
  - id: gas_constant
    of: nozzle.gas_constant
    value: 1334.53717 J/(kg*K)
    source: Table 4.16
    tolerance: 0.01 %   # the molar mass has five digits
  - id: exit_pressure
    of: nozzle.exit_pressure
    value: 64.2 Pa
    source: Appendix B
    erratum: An area ratio of 150 does not expand the gas this far; it may be an ambient pressure.
  - id: exhaust_velocity
    of: nozzle.exit_velocity
    value: 4583.61757 m/s
    source: Table 6.11
    erratum: >-
      Eq. 5.58 does not give it, with the nozzle's own exit pressure or with the printed one (4992
      m/s).
  - id: throat_area
    of: nozzle.throat_area
    value: 9.0094e-5 m^2
    source: Table 6.11
    tolerance: 3 %   # the table is from a chemical-equilibrium program, not from a perfect gas
  - id: c_star
    of: nozzle.characteristic_velocity
    value: 2470 m/s
    source: Table 6.11
    tolerance: 3 %   # the table is from a chemical-equilibrium program, not from a perfect gas
  - id: throat_temp
    of: nozzle.throat_temperature
    value: 1766.48274 K
    source: Table 6.11
    erratum: By Eq. 5.61 it belongs to a chamber at 1973 K, not the stated 2044 K.
  - id: throat_dia
    kind: arithmetic
    of: chamber.throat_diameter
    value: 0.01071307 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14
  - id: exit_area
    kind: arithmetic
    of: chamber.exit_area
    value: 0.01351416 m^2
    source: Table 6.11
    case: as_printed
    tolerance: 0.001 %   # the throat area has five digits
  - id: exit_dia
    kind: arithmetic
    of: chamber.exit_diameter
    value: 0.13120783 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14
  - id: thrust_vac
    of: burn.force
    value: 415.351476 N
    source: Table 6.11
    tolerance: 0.05 %   # the thesis takes g0 as 9.81 m/s^2
  - id: cf_vac
    kind: arithmetic
    of: burn.force / (engine.pressure * throat_area)
    value: 1.77
    source: Table 6.11
    case: as_printed
  - id: thrust_opt
    of: matched_burn.force
    value: 409.470872 N
    source: Table 6.11
    tolerance: 0.05 %   # the thesis takes g0 as 9.81 m/s^2
  - id: cf_opt
    kind: arithmetic
    of: matched_burn.force / (engine.pressure * throat_area)
    value: 1.75
    source: Table 6.11
    case: as_printed
  - id: contraction_first
    of: first_chamber.contraction_ratio
    value: 2.9895746
    source: Table 6.11
    tolerance: 1 %   # the Mach number is assumed
  - id: chamber_area
    of: chamber.chamber_area
    value: 2.693e-4 m^2
    source: Table 6.11
    erratum: The area is that of the first, 18.5 mm chamber and not of the 42.41 mm one beside it.
  - id: chamber_volume
    kind: arithmetic
    of: chamber.chamber_volume
    value: 5.776e-5 m^3
    source: Table 6.11
    case: as_printed
    tolerance: 0.5 %   # the characteristic length has two digits
  - id: chamber_len_first
    of: first_chamber.chamber_length
    value: 232.218 mm
    source: Section 6.3.3
    erratum: The contraction ratio of Table 6.11 leads to 214 mm in Eq. 5.65.
  - id: convergent_len
    of: chamber.convergent_length
    value: 0.0145741 m
    source: Table 6.11
    case: as_printed
    erratum: The length is that of the first, 18.5 mm chamber.
  - id: cone_len
    kind: arithmetic
    of: chamber.cone_length
    value: 0.2248643 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14
  - id: bell_len
    kind: arithmetic
    of: chamber.bell_length
    value: 0.179877 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14
  - id: r_upstream
    kind: arithmetic
    of: chamber.upstream_radius
    value: 8.0348e-3 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14
  - id: r_downstream
    kind: arithmetic
    of: chamber.downstream_radius
    value: 2.0462e-3 m
    source: Table 6.11
    case: as_printed
    tolerance: 0.05 %   # the thesis takes pi as 3.14

  # Structure
  - id: bus_volume
    of: first_size.volume
    value: 1.367 m^3
    source: Table 6.10
    erratum: The bus was sized for a craft of about 135 kg and kept for one of 900 kg.
  - id: bus_inertia
    of: box.inertia_max
    value: 37.706 kg*m^2
    source: Table 6.10
    erratum: A box of this size has that inertia at some 140 kg, not at 900 kg.
  - id: fos_launch
    of: launch.factor_of_safety
    value: 5.9
    source: Table 6.21
    tolerance: 0.1   # cut off, not rounded
  - {id: fos_component, of: mounts.factor_of_safety, value: 2.79, source: Table 6.21}
  - id: youngs
    of: aluminium.youngs_modulus
    value: 68.9 MPa
    source: Table 6.18
    erratum: The unit should be GPa, as the 10000 ksi beside it shows.

  # Camera
  - id: gsd
    of: imager.gsd
    value: 1.499 m
    source: Table 6.9
    tolerance: 0.001 m   # cut off, not rounded
  - id: fov
    of: imager.field_of_view
    value: 11.559 deg
    source: Table 6.9
    erratum: The 216 mm housing was taken for the sensor; Table 4.10 has 1.6 deg.
  - id: swath
    of: imager.swath
    value: 101.214 km
    source: Table 6.9
    erratum: It follows from the field of view of 11.559 deg; Section 4.4.2 has 14 km.
  - id: swath_deg
    of: 2 * access.central_angle
    value: 18.77 deg
    source: Table 6.9
    tolerance: 0.02 deg   # the Earth's radius is not given
  - id: aperture
    of: imager.aperture
    value: 190.53 mm
    source: Table 6.9
    tolerance: 0.01 mm   # cut off, not rounded

  # Links
  - id: slant_range
    of: downlink.slant_range
    value: 1696.69 km
    source: Table 4.28
    tolerance: 0.2 %   # the Earth's radius is not given
  - id: down_fspl
    of: downlink.path_loss
    value: 149.80 dB
    source: Table 4.28
  - id: down_eirp
    of: downlink.eirp
    value: 4.5 dBW
    source: Tables 4.26, 4.28
    erratum: The transmitter, losses and antenna of the same table give 13.5 dB less.
  - id: down_cn0
    of: downlink.cn0
    value: 64.21 dBHz
    source: Table 4.28
    tolerance: 1 dB   # the thesis lists two values each of EIRP and G/T
  - id: down_ebn0
    of: downlink.ebn0
    value: 33.21 dB
    source: Table 4.28
    tolerance: 1 dB   # the thesis lists two values each of EIRP and G/T
  - id: down_rip
    of: downlink.eirp - downlink.path_loss - downlink.losses.atmosphere
    value: -155 dBW
    source: Table 4.28
    erratum: It implies that -4.5 dBW is radiated, a level found nowhere in the table.
  - id: down_rx_power
    of: downlink.received_power
    value: -111.81 dBm
    source: Table 4.28
  - id: down_margin
    of: downlink.sensitivity_margin
    value: 10.19 dB
    source: Table 4.28
  - id: down_data_margin
    of: downlink.margin
    value: 12.75 dB
    source: Table 4.28
    erratum: The thesis does not give the required Eb/N0.
  - id: noise_down
    of: linear(downlink.noise_power)
    value: 0.14e-18 W
    source: Table 4.28
    erratum: The thesis does not give the noise temperature, and prints this power per hertz.
  - id: up_fspl
    of: uplink.path_loss
    value: 140.31 dB
    source: Table 4.29
  - id: up_eirp
    of: uplink.eirp
    value: 26.75 dBW
    source: Table 4.29
    erratum: The lines above it give 1.5 dB less, and the received power follows from that.
  - id: up_cn0
    of: uplink.cn0
    value: 78.54 dBHz
    source: Table 4.29
    erratum: Eq. 5.82 gives 72 dBHz even with the printed EIRP.
  - id: up_ebn0
    of: uplink.ebn0
    value: 47.78 dB
    source: Table 4.29
    erratum: It follows from the C/N0 of 78.54 dBHz.
  - id: up_data_margin
    of: uplink.margin
    value: 27.28 dB
    source: Table 4.29
    erratum: It follows from the C/N0 of 78.54 dBHz.
  - id: up_rip
    of: uplink.eirp - uplink.path_loss - uplink.losses.atmosphere
    value: -114 dBW
    source: Table 4.29
    erratum: It follows from the EIRP of 26.75 dBW.
  - id: up_rx_power
    of: uplink.received_power
    value: -102.06 dBm
    source: Table 4.29
  - id: up_margin
    of: uplink.sensitivity_margin
    value: 5.94 dB
    source: Table 4.29
  - {id: dish_down_rx, of: ground_uhf.diameter, value: 2.34 m, source: "Tables 4.28, 4.29", kind: arithmetic}
  - {id: dish_down_tx, of: tug_uhf.diameter, value: 0.33 m, source: "Tables 4.28, 4.29", kind: arithmetic}
  - id: dish_up_tx
    kind: arithmetic
    of: ground_vhf.diameter
    value: 4.937 m
    source: Tables 4.28, 4.29
    tolerance: 0.2 %   # the aperture efficiency is assumed
  - id: dish_up_rx
    kind: arithmetic
    of: tug_vhf.diameter
    value: 0.3115 m
    source: Tables 4.28, 4.29
    tolerance: 0.2 %   # the aperture efficiency is assumed
  - id: beam_down
    of: ground_uhf.beamwidth
    value: 0.02 deg
    source: Table 4.28
    erratum: The frequency went in MHz into a formula that takes GHz.
  - id: beam_up
    of: ground_vhf.beamwidth
    value: 0.46 deg
    source: Table 4.29
    erratum: The figure is for the tug's antenna, with the frequency in MHz where GHz are due.

  # Attitude control
  - id: torque_gg_30
    of: gravity.torque
    value: 4.1e-4 N*m
    source: Table 6.12
    erratum: The thesis does not give the moments of inertia.
  - id: torque_gg_1
    kind: arithmetic
    of: 4.1e-4 N*m * gravity_pointed.torque / gravity.torque
    value: 1.65e-5 N*m
    source: Table 6.12, scaled from its figure at 30 deg
  - id: torque_solar
    of: sunlight.torque
    value: 5.73e-4 N*m
    source: Table 6.12
    erratum: Even a perfect mirror would need a lever arm of 9 m on this 1.5 m craft.
  - id: torque_mag
    of: magnetic.torque
    value: 4.8e-5 N*m
    source: Table 6.12
    tolerance: 3 %   # the Earth's dipole moment is not given
  - id: torque_aero
    of: aero.torque
    value: 1.65e-5 N*m
    source: Table 6.12
    erratum: The thesis gives neither the density nor the lever arm.
  - id: slew_torque
    of: slew.torque
    value: 5.08e-3 N*m
    source: Table 6.13
    erratum: The thesis gives neither the slew nor the moment of inertia.
  - id: wheel_momentum
    of: wheel.cyclic_momentum
    value: 0.0479 N*m*s
    source: Table 6.13
    case: as_printed
    erratum: The wheel was sized for the magnetic torque and not for the largest of Table 6.12.
  - id: bias_momentum
    kind: arithmetic
    of: bias.momentum
    value: 40.4 N*m*s
    source: Table 6.13
    case: as_printed
  - id: torquer_dipole
    kind: arithmetic
    of: torquer.required_dipole
    value: 1 A*m^2
    source: Table 6.13
    case: as_printed

  # Temperatures
  - id: mean_temp
    of: kelvin(cube.mean)
    value: 244.85 K
    source: Section 6.3.7, Eq. 5.106
    tolerance: 1.5 K   # absorptivity and emissivity have two digits
  - id: temp_margin
    of: units_in_cube.too_cold
    value: 0
    source: Implied by Section 6.3.7 and Table 4.31
    kind: unprinted
    erratum: >-
      The mean temperature is called safe, but lies below the range of twelve units in Table 4.31.

  # Orbit
  - id: sso_inc
    of: synchronous.inclination
    value: 97.4065 deg
    source: Table 6.3
    tolerance: 0.01 deg   # first-order J2 theory is good to this
  - id: beta_range
    of: year.farthest
    value: 83.573 deg
    source: Section 6.2.6
    erratum: >-
      A swing of 83.573 deg each way is that of a node that stands still; a sun-synchronous one
      follows the Sun.
  - id: sunlit_share
    of: year.sunlit_share
    value: 75.4 %
    source: Section 6.2.6
    tolerance: 7 %   # five points, as the date is assumed
  - id: area_to_mass
    of: drag_area / final_mass
    value: 0.00061074 m^2/kg
    source: Table 6.4
    erratum: The figure is a tenth of the quotient, and the printed lifetime does not use it.
  - id: sun_area_to_mass
    of: sunlit_area / final_mass
    value: 0.01355 m^2/kg
    source: Table 6.4
    tolerance: 0.00001 m^2/kg   # cut off, not rounded
  - id: lifetime
    of: decay.lifetime
    value: 5.2 yr
    source: Section 6.2.10
    tolerance: 50 %   # the solar activity is not given
  - {id: pass_count, of: day.count, value: 5, source: Figure 6.9}
  - id: pass_total
    of: day.total_contact
    value: 2526.26 s
    source: Figure 6.9
    tolerance: 1 %   # the station's longitude and the start are assumed
  - id: pass_mean
    of: day.mean_pass
    value: 505.252 s
    source: Figure 6.9
    tolerance: 1 %   # the station's longitude and the start are assumed
  - id: pass_max
    of: day.longest_pass
    value: 688.226 s
    source: Figure 6.9
    tolerance: 1 %   # the station's longitude and the start are assumed
  - id: pass_min
    of: day.shortest_pass
    value: 142.853 s
    source: Figure 6.9
    tolerance: 60 s   # a grazing pass, very sensitive to those assumptions
  - id: contact_longrun
    of: in_view.daily_contact
    value: 2526.26 s
    source: Figure 6.9
    tolerance: 15 %   # a month's mean against one day
