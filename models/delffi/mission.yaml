format: 1
name: DelFFi Delta
description: >-
  A 3U CubeSat for the QB50 launch that measures the lower thermosphere, flies in formation with its
  twin and returns a capsule. The design is that of "DelFFi Delta & Phi: Two Nanosatellites for
  Formation Flying in Low-Earth Orbit" (final report of Group Delta, Delft University of Technology,
  2013), whose tables and sections are the sources named here. Where the report has two figures for
  one thing, the base design takes its summary tables and a case takes the other.

include:
  - orbit.yaml
  - eps.yaml
  - cdh.yaml
  - ttc.yaml
  - aocs.yaml
  - propulsion.yaml
  - structure.yaml
  - payload.yaml
  - thermal.yaml
  - decay.yaml
  - formation.yaml
  - entry.yaml
  - cost.yaml
  - risks.yaml
  - stated.yaml
  - studies.yaml
  - ../../requirements/delffi.yaml

modes: [detumble, normal, safe, formation]

# The report puts no margin on the mass of the whole.
margins:
  system:
    power: {value: 20 %, source: Section 4.2.1}
    cost: {value: 10 %, source: Section 9.3}

values:
  altitude: {value: 320 km, source: Section 3.2}
  inclination: {value: 98 deg, source: Table 3.2}
  mass_limit: {value: 3600 g, source: Table 2.5b}
  stack_limit: {value: 340.5 mm, source: Table 2.5b}
  cost_limit: {value: 2 MEUR, source: Section 10.1.1}

cases:
  # The components as their own sections list them, in place of the summary tables.
  itemised:
    eps.electronics.mass: {value: 100 g, source: Section 4.2.9}
    eps.battery.mass: {value: 140 g, source: Section 4.2.9}
    aocs.sun_sensor.power: {value: 50 mW, source: Table 4.9}
    aocs.gyro.power: {value: 20 mW, source: Table 4.11}
    array_area: = array.effective_area * cells.life_factor

  # The two payloads as the layout chapter has them.
  layout:
    payload.qb50.height: {value: 50 mm, source: Table 6.2}
    payload.capsule.height: {value: 72 mm, source: Table 6.2}
    payload.capsule.mass: {value: 330 g, source: Table 6.2}

  # The itemised masses, and what the report's own inputs give for tank, inertia and delta-v.
  corrected:
    eps.electronics.mass: {value: 100 g, source: Section 4.2.9}
    eps.battery.mass: {value: 140 g, source: Section 4.2.9}
    propulsion.tank.mass: = tank.mass
    inertia.axial: = balance.inertia_min
    inertia.transverse: = balance.inertia_max
    inertia.tumbling: = balance.inertia_max
    delta_v.manoeuvres.drag.delta_v: = formation_keeping.delta_v
    delta_v.manoeuvres.along_track.delta_v: = formation.along_track_delta_v

  # The other reading of the nozzle: the printed mass flow needs the stated exit area at the throat.
  wide_throat:
    nozzle.exit_area: {value: = 1500 um2 * nozzle.area_ratio, source: Section 4.4.3}

  # The station's gains at which the links have the Eb/N0 of Tables 4.22 and 4.23.
  printed_links:
    downlink.rx_gain: {value: -5.45 dBi, source: Implied by the 13.1 dB of Table 4.22}
    uplink.tx_gain: {value: -11.7 dBi, source: Implied by the 24.3 dB of Table 4.23}
    ground.gain: = downlink.rx_gain

  # The network as forecast, with no two stations overlapping.
  forecast_network:
    ground.contact: = coverage.contact_per_orbit

  # The internal heat and the altitude of the report's thermal table.
  printed_heat:
    altitude: {value: 150 km, source: Table 4.28}
    thermal.dissipation: {value: 15 W, source: Table 4.28}

  # The mission ends in July, when the Sun is farthest. The array is that of Equation 4.1.
  midsummer:
    cells.solar_flux: {value: 1317 W/m2, source: "Table 4.6's flux at aphelion, 1.0167 AU"}
    array_area: = array.effective_area * cells.life_factor

  # The lowest orbit in which the report still runs the satellite.
  end_of_life:
    altitude: {value: 150 km, source: Sections 4.2.5 and 4.3.2}
