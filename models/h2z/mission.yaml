format: 1
name: H2Z
description: >-
  A 900 kg space tug that fetches five pieces of debris from sun-synchronous orbits, drops each at
  150 km and takes pictures in between. The design is that of "Concept and Mission Design of a Small
  Space Tug for Debris Remediation in Low Earth Orbit" (Zubair, Yousaf and Hussain, Air University,
  2023), whose tables and sections are the sources named here. The thesis applies no margins.

include:
  - parts.yaml
  - orbit.yaml
  - capture.yaml
  - payload.yaml
  - propulsion.yaml
  - eps.yaml
  - ttc.yaml
  - adcs.yaml
  - thermal.yaml
  - structure.yaml
  - stated.yaml
  - ../../requirements/h2z.yaml

# Table 4.23: two modes in sunlight and two in eclipse.
modes: [operations, nominal, eclipse_quiet, eclipse_transmit]

values:
  altitude: {value: 499.9993 km, source: "Table 6.3: a semi-major axis of 6878.1363 km"}
  inclination: {value: 97.4065 deg, source: Table 6.3}
  raan: {value: 270.92 deg, source: Table 6.3}
  eccentricity: {value: 0.0001, source: Table 6.3}
  release_altitude: {value: 150 km, source: Section 5.2.2}
  highest_altitude: {value: 710 km, source: Section 6.2.4}
  target_count: {value: 5, source: Section 6.2.1}
  design_life: {value: 2 yr, source: Section 6.2.9}
  solar_flux: {value: 1400 W/m^2, source: Tables 4.24 and 4.32}
  mass_limit: {value: 900 kg, source: Section 6.2.2}
  # Table 4.14 prints 900 kg. Its lines add up to 0.17 kg more, but one is rounded to the kilogram.
  mass_rounding: {value: TBD, source: Not in the thesis}
  delta_v_limit: {value: 3 km/s, source: Section 6.2.2}

cases:
  # Intermediate results as the thesis prints them, so that `audit` judges each later step alone.
  as_printed:
    period: 98 min                  # Section 4.9.1
    eclipse_time: 36.26 min         # Section 4.9.1
    throat_area: 9.0094e-5 m^2      # Table 6.11
    wheel.torque: 5.73e-4 N*m       # Table 6.12, the largest
    bias.torque: 4.8e-5 N*m         # Table 6.12, the magnetic one
    torquer.torque: 4.8e-5 N*m

  # The lines of the mass budget taken as exact.
  as_summed:
    mass_rounding: {value: 0 kg, source: "Assumption: no line is rounded"}

  # The cells at the output of the efficiency method, in place of the fluence method's.
  efficient_cells:
    cell_output: = cells.eol_density

  # The payload's data on the only UHF downlink for which the thesis has a budget (Section 4.2.1).
  payload_data:
    payload_advantage: {value: 0 dB, source: "Assumption: one transmitter for both"}

  # A Sun that stays at its minimum, for the slowest decay.
  quiet_sun:
    solar_index: 70 sfu
