# The paper prints its limits but neither its model nor its results. This model has three nodes,
# with the batteries at the temperature of the body.

values:
  limits:
    source: Table 2
    wings: {min: -60 degC, max: 100 degC}
    mounted: {min: -40 degC, max: 80 degC}
    charge: {min: 0 degC, max: 45 degC}
    discharge: {min: -20 degC, max: 60 degC}
  hot_thruster_duty: = hold.duty_limit
  hot_load: = bus_load + hot_thruster_duty * thruster_load   # none of it leaves with the jet
  cell_alpha: {value: 0.72, source: "Assumption: cells that give up their power"}
  cell_epsilon: {value: 0.85, source: "Assumption: cover glass"}
  body_alpha: {value: 0.6, source: "Assumption: anodised aluminium"}
  body_epsilon: {value: 0.8, source: "Assumption: anodised aluminium"}
  body_capacity: {value: = (wet_mass - 3 * wing_mass) * 800 J/kg/K, source: "Assumption: metal and boards"}
  panel_capacity: {value: = wing_mass * 900 J/kg/K, source: "Assumption: an aluminium substrate"}
  mount_conductance: {value: 1 W/K, source: "Assumption: a screwed panel"}
  hinge_conductance: {value: 0.1 W/K, source: "Assumption: four small hinges"}
  coldest:
    body: = min(level.lowest.body, rolled.lowest.body)
    mounted: = min(level.lowest.mounted, rolled.lowest.mounted)
    wings: = min(level.lowest.wings, rolled.lowest.wings)
  hottest:
    body: = max(level.highest.body, rolled.highest.body)
    mounted: = max(level.highest.mounted, rolled.highest.mounted)
    wings: = max(level.highest.wings, rolled.highest.wings)

analyses:
  # The Sun in the orbit plane, with the longest eclipse and the cells facing up.
  level:
    model: tcs.network
    source: "Assumption: the paper gives no thermal properties"
    nodes:
      body: {heat_capacity: = body_capacity, dissipation: = hot_load, cold_dissipation: = power.nominal.estimate}
      mounted: {heat_capacity: = panel_capacity}
      wings: {heat_capacity: = 2 * panel_capacity}
    links:
      - {from: body, to: mounted, conductance: = mount_conductance}
      - {from: body, to: wings, conductance: = hinge_conductance}
    faces:
      wing_cells: {node: wings, facing: zenith, area: 0.12 m^2, absorptivity: = cell_alpha, emissivity: = cell_epsilon}
      wing_backs: {node: wings, facing: nadir, area: 0.12 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      top: {node: mounted, facing: zenith, area: 0.06 m^2, absorptivity: = cell_alpha, emissivity: = cell_epsilon}
      bottom: {node: body, facing: nadir, area: 0.06 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      front: {node: body, facing: ram, area: 0.02 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      back: {node: body, facing: wake, area: 0.02 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      left: {node: body, facing: port, area: 0.03 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      right: {node: body, facing: starboard, area: 0.03 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
    hot: {solar_flux: 1414 W/m^2, albedo: 0.35, earth_ir: 258 W/m^2, beta: 0 deg}
    cold: {solar_flux: 1322 W/m^2, albedo: 0.25, earth_ir: 216 W/m^2, beta: 0 deg}

  # The Sun as far from the plane as it gets, with no eclipse and the cells rolled towards it.
  rolled:
    model: tcs.network
    source: "Assumption: the paper gives no thermal properties"
    nodes:
      body: {heat_capacity: = body_capacity, dissipation: = hot_load, cold_dissipation: = power.nominal.estimate}
      mounted: {heat_capacity: = panel_capacity}
      wings: {heat_capacity: = 2 * panel_capacity}
    links:
      - {from: body, to: mounted, conductance: = mount_conductance}
      - {from: body, to: wings, conductance: = hinge_conductance}
    faces:
      wing_cells: {node: wings, facing: port, area: 0.12 m^2, absorptivity: = cell_alpha, emissivity: = cell_epsilon}
      wing_backs: {node: wings, facing: starboard, area: 0.12 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      top: {node: mounted, facing: port, area: 0.06 m^2, absorptivity: = cell_alpha, emissivity: = cell_epsilon}
      bottom: {node: body, facing: starboard, area: 0.06 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      front: {node: body, facing: ram, area: 0.02 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      back: {node: body, facing: wake, area: 0.02 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      left: {node: body, facing: nadir, area: 0.03 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
      right: {node: body, facing: zenith, area: 0.03 m^2, absorptivity: = body_alpha, emissivity: = body_epsilon}
    hot: {solar_flux: 1414 W/m^2, albedo: 0.35, earth_ir: 258 W/m^2, beta: 75 deg}
    cold: {solar_flux: 1322 W/m^2, albedo: 0.25, earth_ir: 216 W/m^2, beta: 75 deg}
