format: 1
name: Demo
description: A small mission that uses most of the file format.
include:
  - ../../requirements/demo.yaml
  - pack:esa-margins
modes: [nominal, safe]
values:
  altitude: {value: 500 km, source: Launch contract}
  mass_limit: 4 kg
  first_mode: TBD
  spare_mass: = mass_limit - mass.total
parts:
  bus:
    maturity: existing
    parts:
      frame: {mass: 1.2 kg ± 5 %, cost: 4000 EUR}
      radio: {count: 2, powered: 1, mass: 90 g, power: 3 W, duty: {nominal: 10 %, safe: 3 %}}
  camera: {mass: 600 g ± 10 %, power: {nominal: 2 W, safe: 0 W}, maturity: new}
analyses:
  downlink:
    model: ttc.link
    frequency: 437 MHz
    tx_power: 1 W
    tx_gain: 0 dBi
    altitude: = altitude
    elevation: 10 deg
    rx_gain: 14 dBi
    system_temperature: 500 K
    data_rate: 9600 bps
    modulation: GMSK
    bit_error_rate: 1e-5
  disposal:
    model: orbit.lifetime
    altitude: 300 km
    inclination: 97 deg
    mass: 3 kg
    area: 390 cm^2
    solar_activity: mean
cases:
  low_pass: {downlink.elevation: 5 deg}
stated:
  - {id: total, of: mass.total, value: 2.6 kg, source: Design review}
risks:
  - {id: R-1, text: The camera grows., likelihood: 3, impact: 4, requirements: [SYS-1]}
studies:
  growth: {sweep: {camera.mass: "500 g:2500 g:3"}}
