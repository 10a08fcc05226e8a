name: Demo 3U
description: One of each thing that a report shows.
modes: [nominal, safe]
margins:
  maturity: {existing: 5 %, new: 20 %}
  system: {mass: 20 %, power: 10 %}
values:
  altitude: {value: 500 km, source: Launch contract}
  mass_limit: {value: 2 kg, source: Launch contract}
  supply: 4 W ± 10 %
  spare_mass: = mass_limit - mass.total
parts:
  comms:
    maturity: existing
    parts:
      radio:
        count: 2
        powered: 1
        mass: {value: 100 g, source: Radio data sheet}
        power: 2 W
        duty: {nominal: 50 %, safe: 10 %}
        cost: 5 kEUR
      antenna: {mass: 200 g, cost: TBD}
  camera: {mass: 500 g, maturity: new, power: 3 W, duty: {nominal: 100 %, safe: 0 %}}
  fuel: {mass: 300 g, propellant: true}
analyses:
  downlink:
    model: ttc.link
    frequency: 437 MHz
    tx_power: 1 W
    tx_line_loss: 1 dB
    tx_gain: 0 dBi
    altitude: = altitude
    elevation: 10 deg
    losses: {atmosphere: 1.1 dB, pointing: 1.5 dB}
    rx_gain: 14 dBi
    rx_line_loss: 0.5 dB
    system_temperature: 500 K
    data_rate: 9600 bps
    required_ebn0: 9.6 dB
    implementation_loss: 1 dB
cases:
  heavy: {camera.mass: 900 g}
  doubled: {camera.mass: = 2 * comms.antenna.mass}
requirements:
  - {id: MIS-1, text: The satellite shall fly as a rideshare., method: review, subsystem: System}
  - id: SYS-1
    text: The launch mass shall not exceed ${mass_limit}.
    parent: MIS-1
    method: analysis
    subsystem: System
    level: system
    stage: [CDR]
    owner: Structures
    fields: {contract: Annex B}
    check: mass.total <= mass_limit
    cases: [heavy]
  - id: EPS-1
    text: The supply shall cover every mode.
    parent: MIS-1
    method: analysis
    subsystem: Power
    check: max(power.*.average) <= supply
    waiver: {ref: RFW-3, reason: The camera runs in sunlight only., check: max(power.*.average) <= 6 W}
  - id: COM-1
    text: The downlink shall close with 3 dB to spare.
    parent: MIS-1
    method: [analysis, test]
    subsystem: Radio
    check: downlink.margin >= 3 dB
  - id: PAY-1
    text: The camera shall be light.
    parent: MIS-1
    method: analysis
    subsystem: Payload
    check: camera.mass <= 550 g
    cases: [doubled]
  - id: STR-1
    text: The structure shall survive launch.
    parent: MIS-1
    method: test
    subsystem: System
    evidence: {ref: TR-12, result: pass, date: 2025-03-01}
  - {id: CST-1, text: It shall be cheap., parent: MIS-1, method: analysis, check: cost.total <= 9 MEUR}
  - {id: OLD-1, text: It shall have a sail., retired: The sail was dropped.}
stated:
  - {id: dry, of: mass.dry, value: 1224 g, source: Table 1}
  - {id: wet, of: mass.total, value: 1.3 kg, source: Table 1, erratum: It leaves out the margin.}
risks:
  - {id: R-1, text: The camera grows., likelihood: 4, impact: 5, requirements: [SYS-1, PAY-1]}
  - {id: R-2, text: The radio is late., likelihood: 1, impact: 2, requirements: COM-1}
