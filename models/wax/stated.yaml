# The figures that the paper prints, beside what its inputs and the assumptions here give.

stated:
  - {id: cell_fraction, of: skin.share.cells, value: 60.36 %, source: Section V.B}
  - {id: alpha_avg, of: skin.absorptivity, value: 0.554, source: Equation 13}
  - {id: eps_avg, of: skin.emissivity, value: 0.557, source: Equation 14}
  - id: solar_1au
    of: 4 / (1 / sqrt(hot.solar_flux) + 1 / sqrt(cold.solar_flux))^2
    value: 1322 W/m^2
    source: Section IV.A
    erratum: The flux at aphelion is given as the flux at 1 AU.
  - id: solar_swing
    of: (hot.solar_flux - cold.solar_flux) / (hot.solar_flux + cold.solar_flux)
    value: 3.4 %
    source: Section IV.A
  - id: earth_ir
    of: cold.earth_ir
    value: 213 W/m^2
    source: Section IV.C
    erratum: The nominal infrared lies below the least value of Table 1.
  - {id: vf_nadir, of: view.nadir, value: 0.88159, source: "Equation 11 at this orbit", kind: unprinted}
  - {id: vf_side, of: view.side, value: 0.28533, source: "Equation 12 at this orbit", kind: unprinted}

  # The grain's temperature rests on assumed couplings, which are worth some 15 K.
  - id: t_wax_cold
    of: thermal.cold_mean.grain
    value: 38 degC
    tolerance: 15 K
    case: sun_in_plane
    source: Section V.E
  - id: t_wax_hot
    of: thermal.hot_mean.grain
    value: 42 degC
    tolerance: 15 K
    case: sun_in_plane
    source: Section V.E
  - id: t_wax_spread
    of: thermal.hot_mean.grain - thermal.cold_mean.grain
    value: 4 K
    case: sun_in_plane
    source: Section V.E
    erratum: The paper gives no orbit geometry for its two cases, so this cannot be reproduced.
  - id: t_face_max
    of: max(thermal.hot_max.*)
    value: 123.6 degC
    case: sun_in_plane
    source: Table 3
    erratum: The paper gives no couplings between the faces, so this cannot be reproduced.
  - id: t_face_min
    of: min(thermal.cold_min.*)
    value: -28.6 degC
    case: sun_in_plane
    source: Table 3
    erratum: The paper gives no heat capacity for the faces, so this cannot be reproduced.

  - {id: rotor_inertia, of: drum.inertia, value: 0.0023 kg*m^2, source: Equation 2}

  - {id: burn_time, of: full_burn.burn_time, value: 44.8 s, source: Equation 25}
  - id: dv_max
    of: capacity.delta_v
    value: 330 m/s
    source: Equation 27
    erratum: The figure needs a craft of 10 kg, twice the stated upper limit.
  - id: deorbit_dv
    of: impulse.delta_v
    value: 144.19534 m/s
    tolerance: 0.03 m/s   # the paper does not give its Earth radius
    source: Table 5
  - id: deorbit_tof
    of: impulse.flight_time
    value: 28.049 min
    tolerance: 3 %   # 2.2 % short; the paper does not say from which radius it timed the arc
    source: Table 5
  - id: opt_dv_45s
    of: burn_45s.delta_v
    value: 182.39246 m/s
    tolerance: 5 %   # for the assumed mass, area and air
    source: Table 5
    erratum: The figure enters more steeply than -2 deg and lies outside the optimiser's bounds.
  - id: opt_dv_45s_ga
    of: burn_45s.delta_v
    value: 185.87871 m/s
    tolerance: 5 %
    source: Table 5
    erratum: The figure enters more steeply than -2 deg and lies outside the optimiser's bounds.
  - {id: opt_tof, of: burn_45s.flight_time, value: 28.13 min, tolerance: 5 %, source: Table 5}
  - id: opt_dv_10s
    of: burn_10s.delta_v
    value: 79.55733 m/s
    tolerance: 5 %
    source: Table 6
    erratum: The figure is less than the 96 m/s that it takes to touch 78 km at all.
  - id: opt_dv_10s_ga
    of: burn_10s.delta_v
    value: 160.99768 m/s
    tolerance: 5 %
    source: Table 6
    erratum: The figure is not an optimum, since a 10 s burn costs what a 45 s burn does.
  - id: burn_arc
    of: burn_45s.burn_arc
    value: 0.00124 deg
    source: Section VIII.B
    erratum: The craft moves through about 2.9 deg of its orbit in 44.8 s.
  - {id: deorbit_prop, of: burn_45s.propellant, value: "< 1 kg", source: Section VIII.B}
  - {id: natural_decay, of: decay.lifetime, value: "< 4 yr", source: Section VIII.A}
