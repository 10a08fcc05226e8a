format: 1
requirements:
  - id: MIS-1
    text: The satellite shall send images from low Earth orbit.
  - id: SYS-1
    text: The launch mass shall not exceed ${mass_limit}.
    parent: MIS-1
    method: analysis
    check: mass.total <= mass_limit
  - id: COM-1
    text: The downlink shall close with 3 dB to spare.
    parent: MIS-1
    method: analysis
    check: downlink.margin >= 3 dB
    cases: [low_pass]
  - id: EPS-1
    text: The nominal load shall not exceed 2 W.
    method: analysis
    check: power.nominal.average <= 2 W
    waiver: {reason: The array has room, check: power.nominal.average <= 4 W}
  - id: EPS-2
    text: The load in safe mode shall not exceed 50 mW.
    method: analysis
    check: power.safe.average <= 50 mW
  - id: STR-1
    text: The frame shall survive the launch vibration.
    method: test
    evidence: {ref: TR-12, result: pass, depends_on: [bus.frame.mass]}
  - id: STR-2
    text: The first mode shall lie above 90 Hz.
    method: analysis
    check: first_mode > 90 Hz
  - id: STR-3
    text: The camera shall survive the launch shock.
    method: test
    evidence: {ref: TR-13, result: pass, depends_on: [bus.radio.mass]}  # not pinned, so it warns
