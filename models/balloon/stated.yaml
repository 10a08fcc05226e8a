stated:

  # Figures that the paper prints. Most are read off its graphs and given as "about", hence the
  # tolerances.

  - {id: threshold_a, of: paper_survey.bifurcation_onset, value: 12350 km, tolerance: 5 km, source: Section 2.1}
  - {id: min_location, of: paper_survey.best_semi_major_axis, value: 13500 km, tolerance: 250 km, source: "Section 2.2, to the nearest 500 km"}
  - {id: sigma_bif_15000, of: paper_saddle.bifurcation, value: "> 4 m^2/kg", source: Figure 6}
  - {id: sigma_bif_15000_top, of: paper_saddle.bifurcation, value: "< 10 m^2/kg", source: Figure 6}
  - id: time_7000_analytic
    of: paper_growth.time
    value: 4 yr
    source: Section 2.3
    erratum: The paper does not give the coefficient of this run, which is taken here as 1.9.
  - id: time_7000_phase1
    of: paper_descent.growth_time
    value: 4 yr
    source: Section 2.3
    erratum: The paper gives neither the coefficient nor the air of this run; 1.9 is taken here.
  - id: phase1_share
    of: paper_descent.growth_share
    value: 90 %
    source: Section 1
    erratum: The paper does not define the end of the phase, taken here as the peak of eccentricity.
  - id: cr_sphere
    of: optics.coefficient
    value: 1.9
    source: Figure 4
    erratum: A flat mirror of this film has 1.9; a sphere has 1.0 if it is a mirror and 1.41 if matt.
  - {id: balloon_4m, of: paper_example.area_to_mass / paper.bare_area_to_mass, value: 1000, tolerance: 5 %, source: Section 2.1}
  - {id: film_mass, of: film.thickness * film.density, value: 6.8 g/m^2, tolerance: 3 %, source: "Section 3.1, with the density assumed"}
  - {id: gas_volume, of: inflation.plenum_volume, value: 4.35 m^3, source: Section 3.2}
  - {id: cone_factor, of: paper_cone.surface_factor, value: 1.41421, source: "Section 3.4, the root of 2"}
  - {id: skin_temp, of: paper_skin.hottest, value: "< -20 degC", source: Section 3.3}
  - id: cone_frac_7000
    of: paper_cone.mass_fraction
    value: 2.5 %
    source: Section 3.5
    erratum: The printed share fits a descent of several years, not the 365 days of the caption.
  - {id: best_altitude, of: paper_cone_trade.best_altitude, value: 7000 km, tolerance: 1000 km, source: "Section 3.5, a flat minimum"}
  - {id: cone_frac_high, of: paper_high_cone.mass_fraction, value: 20 %, tolerance: 25 % of value, source: "Section 3.5, to one digit"}
  - id: sphere_range
    of: paper_sphere_trade.lighter_to
    value: 12000 km
    tolerance: 500 km
    source: Section 3.5, the top of the band
    erratum: The paper does not define feasible, which is taken here as lighter than the burn.
  - id: sphere_range_bottom
    of: paper_sphere_trade.lighter_from
    value: 5000 km
    tolerance: 500 km
    source: Section 3.5, the bottom of the band
    erratum: The paper does not define feasible, which is taken here as lighter than the burn.
  - {id: cone_range, of: paper_cone_trade.lighter_from, value: 4000 km, tolerance: 500 km, source: Section 3.5}

  # Figures that the paper only draws, or passes over. These values are not the paper's: they come
  # from a separate, model-computed evaluation of its equations.

  - {id: alpha_7000, of: paper_growth.srp_parameter, value: 0.03587, source: "Model-computed for Eq. 2", kind: unprinted}
  - {id: kappa_7000, of: paper_growth.j2_parameter, value: 0.7564, source: "Model-computed for Eq. 3", kind: unprinted}
  - {id: ecrit_7000, of: paper_growth.critical_eccentricity, value: 0.5232, source: "Model-computed for Eq. 10", kind: unprinted}
  - {id: sigma_min_8000, of: paper_survey.least_at.a8000, value: 41.77 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_10000, of: paper_survey.least_at.a10000, value: 25.66 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_12000, of: paper_survey.least_at.a12000, value: 9.337 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_13378, of: paper_survey.least_at.a13378, value: 2.160 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_15000, of: paper_survey.least_at.a15000, value: 6.825 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_20000, of: paper_survey.least_at.a20000, value: 17.30 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_26378, of: paper_survey.least_at.a26378, value: 22.54 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sigma_min_42164, of: paper_survey.least_at.a42164, value: 24.70 m^2/kg, source: "Model-computed for Figure 8", kind: unprinted}
  - {id: sphere_frac_7000, of: paper_sphere.mass_fraction, value: 24.1 %, source: "Model-computed for Figure 12", kind: unprinted}
  - {id: chem_frac_7000, of: chemical.propellant_fraction, value: 28.9 %, source: "Model-computed for Figure 12", kind: unprinted}
