# The re-entry capsule (Chapter 5).

values:
  capsule_design:
    release_altitude: {value: 90 km, source: Table 5.2}
    latitude: {value: 36.7 deg, source: Table 5.2}
    heading: {value: 0 deg, source: Table 5.2}
    drag_coefficient: {value: 1.0, source: Table 5.2}
    sizing_mass: {value: 150 g, source: Table 5.4}
    canopy_drag_coefficient: {value: 0.9, source: Section 5.3.1}
    ablator:
      source: Sections 5.2.1 to 5.2.3
      density: 0.25 g/cm^3
      heat_of_ablation: 200000 J/g
      reserve: 350 %
      insulation_ratio: = 1 / 3
    shield_thickness: {value: 12 mm, source: Section 5.2.3}

analyses:
  capsule_body:
    model: capsule.buoyancy
    source: Tables 5.7 and 5.9
    masses: {shield: 35 g, aluminium: 37 g, battery: 50 g, beacon: 15 g, electronics: 10 g}
    shed_mass: {value: 12 g, source: Section 5.6}
    volume: 219 cm^3
    flooded_volume: 70 cm^3
    water_density: {value: 0.99987 g/cm^3, source: Section 5.6.1}

  # The state in which the satellite's own decay brings the capsule to its release.
  entry_release:
    model: capsule.release
    altitude: = capsule_design.release_altitude
    latitude: = capsule_design.latitude
    mass: = mass_limit
    area: = decay.nose_on.area
    drag_coefficient: = decay.nose_on.drag_coefficient
    earth_radius: = decay.earth_radius

  # From the published state. The hottest point is the shoulder, not the nose.
  entry:
    model: capsule.entry
    source: Table 5.2
    altitude: = capsule_design.release_altitude
    speed: 7535 m/s
    flight_path_angle: -0.3318 deg
    heading: = capsule_design.heading
    latitude: = capsule_design.latitude
    mass: = capsule_body.mass
    diameter: = payload.capsule.diameter
    drag_coefficient: = capsule_design.drag_coefficient
    nose_radius: {value: 0.01 m, source: Section 5.2.1}
    heating_constant: {value: 1.83e-4, source: Equation 5.16}
    emissivity: {value: 0.8, source: Section 5.2.1}
    ablation_temperature: {value: 2500 K, source: Section 5.2.2}
    altitudes: {km25: 25 km, km5: 5 km, km3: 3 km, source: Table 5.5}
    earth_radius: = decay.earth_radius

  # From the state that the decay gives, which is 300 m/s faster through the air.
  entry_from_decay:
    model: capsule.entry
    source: Table 5.2
    altitude: = capsule_design.release_altitude
    speed: = entry_release.speed
    flight_path_angle: = entry_release.flight_path_angle
    heading: = entry_release.heading
    latitude: = capsule_design.latitude
    mass: = capsule_body.mass
    diameter: = payload.capsule.diameter
    drag_coefficient: = capsule_design.drag_coefficient
    nose_radius: = entry.nose_radius
    heating_constant: = entry.heating_constant
    emissivity: = entry.emissivity
    ablation_temperature: = entry.ablation_temperature
    earth_radius: = decay.earth_radius

  capsule_shield:
    model: capsule.heat_shield
    ablation_heat: = entry.ablation_heat
    heat_of_ablation: = capsule_design.ablator.heat_of_ablation
    density: = capsule_design.ablator.density
    reserve: = capsule_design.ablator.reserve
    insulation_ratio: = capsule_design.ablator.insulation_ratio
    volume: {value: 122.5 cm^3, source: Section 5.6}

  capsule_shield_from_decay:
    model: capsule.heat_shield
    ablation_heat: = entry_from_decay.ablation_heat
    heat_of_ablation: = capsule_design.ablator.heat_of_ablation
    density: = capsule_design.ablator.density
    reserve: = capsule_design.ablator.reserve
    insulation_ratio: = capsule_design.ablator.insulation_ratio

  capsule_shield_as_printed:
    model: capsule.heat_shield
    ablation_heat: {value: 9800 J/cm^2, source: Section 5.2.2}
    heat_of_ablation: = capsule_design.ablator.heat_of_ablation
    density: = capsule_design.ablator.density
    reserve: = capsule_design.ablator.reserve
    insulation_ratio: = capsule_design.ablator.insulation_ratio

  capsule_float_as_printed:
    model: capsule.buoyancy
    source: Section 5.6.1
    masses: {flooded: 211 g}
    volume: 246 cm^3

  capsule_fall_budget:
    model: capsule.terminal_speed
    mass: = capsule_design.sizing_mass
    diameter: = payload.capsule.diameter
    drag_coefficient: = capsule_design.drag_coefficient

  capsule_fall_whole:
    model: capsule.terminal_speed
    mass: = capsule_body.mass
    diameter: = payload.capsule.diameter
    drag_coefficient: = capsule_design.drag_coefficient

  capsule_fall_landed:
    model: capsule.terminal_speed
    mass: = capsule_body.landed_mass
    diameter: = payload.capsule.diameter
    drag_coefficient: = capsule_design.drag_coefficient

  # The parachutes that the report weighs and then leaves out, for want of room.
  capsule_chute_25km_10ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 25 km, source: Table 5.5}
    descent_speed: {value: 10 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_25km_1ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 25 km, source: Table 5.5}
    descent_speed: {value: 1 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_5km_10ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 5 km, source: Table 5.5}
    descent_speed: {value: 10 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_5km_1ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 5 km, source: Table 5.5}
    descent_speed: {value: 1 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_3km_10ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 3 km, source: Table 5.5}
    descent_speed: {value: 10 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_3km_1ms:
    model: capsule.parachute
    mass: = capsule_design.sizing_mass
    altitude: {value: 3 km, source: Table 5.5}
    descent_speed: {value: 1 m/s, source: Table 5.5}
    drag_coefficient: = capsule_design.canopy_drag_coefficient

  capsule_chute_flat:
    model: capsule.parachute
    source: Sections 5.3.1 and 5.3.2
    mass: = capsule_design.sizing_mass
    altitude: 3 km
    descent_speed: 10 m/s
    drag_coefficient: 0.75
    diameter: 1 ft
    fabric_thickness: 1 mm
    packing_allowance: 50 %

  # The textbook case with which the report validates its code.
  entry_textbook:
    model: capsule.allen_eggers
    source: Table 10.6
    speed: 7000 m/s
    flight_path_angle: -20 deg
    mass: 115 kg
    diameter: 0.3 m
    drag_coefficient: 1
    scale_height: = 287 J/(kg*K) * 256 K / 9.81 m/s^2
    exponents: {laminar: 0.5, turbulent: 0.8, mean: 1}

  # The corners of the ranges, which is what the report flew.
  footprint_grid:
    model: capsule.footprint
    source: Table 5.3
    method: grid
    altitude: = capsule_design.release_altitude
    heading: = capsule_design.heading
    latitude: = capsule_design.latitude
    diameter: = payload.capsule.diameter
    speed: {low: 7150 m/s, high: 7910 m/s, distribution: normal}
    flight_path_angle: {low: -0.5 deg, high: -0.3 deg}
    mass: {low: 130 g, high: 150 g}
    drag_coefficient: {low: 0.8, high: 1.2}
    lift_coefficient: {low: 0, high: 0.1}
    bank: {low: -180 deg, high: 180 deg}
    density_error: {low: -20 %, high: 20 %, distribution: normal}
    earth_radius: = decay.earth_radius

  # The Monte Carlo that it describes.
  footprint_random:
    model: capsule.footprint
    source: Table 5.3
    method: random
    altitude: = capsule_design.release_altitude
    heading: = capsule_design.heading
    latitude: = capsule_design.latitude
    diameter: = payload.capsule.diameter
    samples: {value: 1200, source: Section 5.1.6}
    coverage: {value: 98 %, source: Section 5.1.6}
    speed: {low: 7150 m/s, high: 7910 m/s, distribution: normal}
    flight_path_angle: {low: -0.5 deg, high: -0.3 deg}
    mass: {low: 130 g, high: 150 g}
    drag_coefficient: {low: 0.8, high: 1.2}
    lift_coefficient: {low: 0, high: 0.1}
    bank: {low: -180 deg, high: 180 deg}
    density_error: {low: -20 %, high: 20 %, distribution: normal}
    earth_radius: = decay.earth_radius

stated:
  - id: entry_speed
    of: entry_release.inertial_speed
    value: 7535 m/s
    source: Table 5.2
    erratum: >-
      The figure follows from the sign of Equation 3.11; the satellite gains speed as it sinks.
  # These two are read from a plot, as "a little under" and "about".
  - id: entry_peak_g
    of: entry.peak_deceleration
    value: 8 g0
    tolerance: 10 %
    source: Section 5.1.4
  - id: entry_peak_g_altitude
    of: entry.peak_deceleration_altitude
    value: 60 km
    tolerance: 3 km
    source: Section 5.1.4
  # The report steps by whole seconds through another table of the atmosphere, which is worth 3 %.
  - id: entry_time
    of: entry.flight_time
    value: 890 s
    tolerance: 3 %
    source: Section 5.6
    erratum: The figure is about the time to 3 km, the height considered for a parachute.
  - id: entry_impact_speed
    of: entry.impact_speed
    value: 18.4 m/s
    tolerance: 3 %
    source: Section 5.3.1
  - id: entry_speed_25km
    of: entry.speed_at.km25
    value: 107 m/s
    tolerance: 3 %
    source: Section 5.3.1
  - id: entry_speed_5km
    of: entry.speed_at.km5
    value: 23.8 m/s
    tolerance: 3 %
    source: Section 5.3.1
  - id: entry_speed_3km
    of: entry.speed_at.km3
    value: 21.4 m/s
    tolerance: 3 %
    source: Section 5.3.1
  - id: heat_rate_peak
    of: entry.peak_heat_rate
    value: 2541 W/cm^2
    tolerance: 3 %
    source: Section 5.2.1
    erratum: Equation 5.16 gives a tenth of this, which also fits the report's heat load.
  - {id: heat_load, of: entry.heat_load, value: 35198 J/cm^2, tolerance: 3 %, source: Section 5.2.1}
  # Read from a flat peak.
  - id: heat_rate_altitude
    of: entry.peak_heating_altitude
    value: 72 km
    tolerance: 3 km
    source: Section 5.2.1
  - id: ablation_heat
    of: entry.ablation_heat
    value: 9800 J/cm^2
    source: Section 5.2.2
    erratum: >-
      The method is not given in full; the computed figure is the heat that a wall at 2500 K cannot
      radiate.
  - id: ablation_depth_asprinted
    kind: arithmetic
    of: capsule_shield_as_printed.recession
    value: 2 mm
    source: Section 5.2.2
  - id: ablation_depth
    of: capsule_shield.recession
    value: 2 mm
    source: Section 5.2.2
    erratum: It rests on the 9800 J/cm^2, whose derivation is not given.
  - id: shield_thickness
    kind: arithmetic
    of: capsule_shield_as_printed.thickness
    value: 12 mm
    source: Section 5.2.3
  - id: ae_speed_laminar
    of: entry_textbook.heating_speed_ratio.laminar
    value: 0.85
    source: Table 10.8
  - id: ae_height_laminar
    of: entry_textbook.heating_height.laminar
    value: 7910 m
    source: Table 10.8
    erratum: The figure fits the 246 K of Section 5.1.2, not the 256 K of Table 10.6.
  - id: ae_speed_turbulent
    of: entry_textbook.heating_speed_ratio.turbulent
    value: 0.77
    source: Table 10.8
  - id: ae_height_turbulent
    of: entry_textbook.heating_height.turbulent
    value: 4526 m
    source: Table 10.8
    erratum: The figure fits the 246 K of Section 5.1.2, not the 256 K of Table 10.6.
  - id: ae_speed_mean_heating
    of: entry_textbook.heating_speed_ratio.mean
    value: 0.72
    source: Table 10.8
  - id: ae_height_mean_heating
    of: entry_textbook.heating_height.mean
    value: 2919 m
    source: Table 10.8
    erratum: The figure fits the 246 K of Section 5.1.2, not the 256 K of Table 10.6.
  - id: ae_speed_peak_g
    of: entry_textbook.peak_deceleration_speed / entry_textbook.speed
    value: 0.61
    source: Table 10.8
  - {id: chute_25km_10ms, of: capsule_chute_25km_10ms.diameter, value: 1.02 m, source: Table 5.5}
  - {id: chute_25km_1ms, of: capsule_chute_25km_1ms.diameter, value: 10.2 m, source: Table 5.5}
  - {id: chute_5km_10ms, of: capsule_chute_5km_10ms.diameter, value: 0.24 m, source: Table 5.5}
  # The report takes the density at 16 000 ft for 5 km.
  - id: chute_5km_1ms
    of: capsule_chute_5km_1ms.diameter
    value: 2.36 m
    tolerance: 1 %
    source: Table 5.5
  - {id: chute_3km_10ms, of: capsule_chute_3km_10ms.diameter, value: 0.21 m, source: Table 5.5}
  - {id: chute_3km_1ms, of: capsule_chute_3km_1ms.diameter, value: 2.14 m, source: Table 5.5}
  # Worked in rounded imperial units.
  - id: chute_flat
    of: capsule_chute_flat.required_diameter
    value: 0.235 m
    tolerance: 1 %
    source: Section 5.3.1
  - id: terminal_150g
    of: capsule_fall_budget.speed
    value: 17.5 m/s
    source: Section 5.3.1
    erratum: The figure fits a diameter of 100 mm, not the capsule's 96 mm.
  - {id: terminal_147g, of: capsule_fall_whole.speed, value: 18.0 m/s, source: Section 5.6}
  - {id: terminal_135g, of: capsule_fall_landed.speed, value: 17.3 m/s, source: Section 5.6}
  - {id: capsule_mass, of: capsule_body.mass, value: 147 g, source: Table 5.9}
  - id: shield_mass
    of: capsule_shield.mass
    value: 32 g
    source: Section 5.6
    erratum: The density and volume printed beside it give 30.6 g.
  # The last digit is cut off, not rounded.
  - id: capsule_density_asprinted
    kind: arithmetic
    of: capsule_float_as_printed.density
    value: 0.85 g/cm^3
    tolerance: 0.01 g/cm^3
    source: Section 5.6.1
  - id: capsule_density
    of: capsule_body.density
    value: 0.85 g/cm^3
    tolerance: 0.01 g/cm^3
    source: Section 5.6.1
    erratum: The text takes 246 cm^3 where Table 5.7 has 219 cm^3; the capsule still floats.
  # The longest flights graze the air, so they magnify any difference in its model.
  - id: footprint_grid_length
    of: footprint_grid.length
    value: 1850 km
    tolerance: 15 %
    source: Section 5.1.6
  - id: footprint_grid_width
    of: footprint_grid.width
    value: 107 km
    tolerance: 15 %
    source: Section 5.1.6
  - id: footprint_random_length
    of: footprint_random.length
    value: 1850 km
    tolerance: 15 %
    source: Section 5.1.6
    erratum: >-
      The figure is the envelope of the corner cases, not the 98 % region that the text calls it.
  - id: footprint_random_width
    of: footprint_random.width
    value: 107 km
    tolerance: 15 %
    source: Section 5.1.6
    erratum: >-
      The figure is the envelope of the corner cases, not the 98 % region that the text calls it.
