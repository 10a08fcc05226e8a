# The hydrogen and fluorine engine and its tanks (Sections 4.6, 5.3.3 and 6.3.3).

values:
  engine:
    source: Appendix B
    isp: {value: 445.68 s, source: "Table 4.16, in vacuum"}
    matched_isp: {value: 439.37 s, source: "Table 4.16, at optimum expansion"}
    gamma: {value: 1.234, source: Table 4.16}
    characteristic_length: {value: 0.64 m, source: Table 6.11}
    mass_flow: 0.095 kg/s
    pressure: 2.6 MPa
    area_ratio: 150
  throat_area: = nozzle.throat_area
  convergent_angle: {value: 15 deg, source: "Assumption: the angle that Table 6.11 implies"}

analyses:
  rocket:
    model: propulsion.rocket
    delta_v: = node_budget.total
    isp: = engine.isp
    wet_mass: = mass.total

  on_board:
    model: propulsion.capacity
    propellant: = mass.propellant
    isp: = engine.isp
    wet_mass: = mass.total

  unrounded:
    model: propulsion.capacity
    propellant: = mass.propellant
    isp: = engine.isp
    wet_mass: = mass.total + mass_rounding

  burn:
    model: propulsion.burn
    propellant: = mass.propellant
    isp: = engine.isp
    mass_flow: = engine.mass_flow
    wet_mass: = mass.total

  matched_burn:
    model: propulsion.burn
    propellant: = mass.propellant
    isp: = engine.matched_isp
    mass_flow: = engine.mass_flow

  tanks:
    model: propulsion.bipropellant
    propellant: = mass.propellant
    mixture_ratio: {value: 2.5, source: Table 4.16}
    fuel_density: {value: 70.8 kg/m^3, source: "Assumption: hydrogen at its boiling point"}
    oxidiser_density: {value: 1505 kg/m^3, source: "Assumption: fluorine at its boiling point"}

  nozzle:
    model: propulsion.nozzle
    molar_mass: {value: 6.2301 g/mol, source: Table 4.16}
    gamma: = engine.gamma
    chamber_temperature: {value: 2044.0855 K, source: Appendix B}
    chamber_pressure: = engine.pressure
    area_ratio: = engine.area_ratio
    mass_flow: = engine.mass_flow

  chamber:
    model: propulsion.chamber
    throat_area: = throat_area
    area_ratio: = engine.area_ratio
    characteristic_length: = engine.characteristic_length
    chamber_diameter: {value: 42.41 mm, source: Table 6.11}
    convergent_angle: = convergent_angle
    cone_angle: {value: 15 deg, source: Section 5.3.3}
    bell_share: {value: 80 %, source: Section 5.3.3}

  # The long, thin chamber of the first iteration, some of whose figures remain in Table 6.11.
  first_chamber:
    model: propulsion.chamber
    throat_area: = throat_area
    area_ratio: = engine.area_ratio
    characteristic_length: = engine.characteristic_length
    chamber_mach: {value: 0.2, source: "Assumption: Appendix B asks for it and gives none"}
    gamma: = engine.gamma
    convergent_angle: = convergent_angle
