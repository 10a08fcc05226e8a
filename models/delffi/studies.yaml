# Studies for the report. The first four put numbers on the questions of Section 4.8.

studies:
  mass_drivers:
    title: What drives the margin on mass
    sensitivity: DELTA-STR-10
    inputs: ["*.mass", "*.count", tank.*]
    top: 12

  limits:
    title: What the limits on mass and height would have to be
    headroom: [mass_limit, stack_limit]
    require: [DELTA-STR-10, DELTA-STR-7, DER-STR-1, DELTA-PAY-2, DELTA-PAY-3]

  altitude:
    title: A higher or lower first orbit, against lifetime, contact and time to form up
    sweep: {altitude: "300 km:420 km:20 km"}
    require: [DELTA-C-4.7, DELTA-C-4.4]
    show: [DELTA-C-4.7, coverage.contact_per_orbit, DELTA-C-4.4]

  uncertainty:
    title: Attitude control, with the air's density and the sensors' error uncertain
    montecarlo: 20000
    require: [DELTA-ACS-1, DER-ACS-2, DER-ACS-3, DER-ACS-4]
    show: [pointing.eclipse, air_density, wheel_sizing.required_torque]

  generators:
    title: Gas generators against panel mass, for both delta-v and mass
    sweep:
      eps.panels.mass: "500 g:700 g:5"
      propulsion.generator.count: "16:22"
    require: [DELTA-PR-2, DELTA-STR-10]
    show: [DELTA-PR-2, DELTA-STR-10]

  readings:
    title: The report's summary tables beside its other figures
    cases: [itemised, layout, corrected]
    show: [mass.total, height.total, delta_v_available, power.normal.average]
