# A requirement is decided by its check, by its evidence, or by its children.
# With none of these it is open. ${name} keeps the text in step with the design.
format: 1

values: {power_reserve: 10 %, deepest_discharge: 25 %, daily_data: 7 Mbit/day}

requirements:
  - id: MIS-001
    text: The satellite shall send images from low Earth orbit for ${orbit.life}.

  - id: SYS-010
    text: The launch mass, with margins, shall not exceed ${mass_limit}.
    parent: MIS-001
    method: analysis
    check: mass.total <= mass_limit

  - id: EPS-010
    text: The panels shall carry the load on the worst day, with ${power_reserve} to spare.
    parent: MIS-001
    method: analysis
    check: flight.energy_margin >= power_reserve

  - id: EPS-020
    text: The battery shall never be drained by more than ${deepest_discharge}.
    parent: MIS-001
    method: analysis
    check: flight.depth_of_discharge <= deepest_discharge

  - id: COM-010
    text: The downlink shall close with ${radio.required_margin} to spare.
    parent: MIS-001
    method: analysis
    check: flight.links.radio.home.margin >= radio.required_margin
    cases: [low_pass]              # must hold there as well as in the base design

  - id: COM-020
    text: At least ${daily_data} shall reach the ground.
    parent: MIS-001
    method: analysis
    check: flight.data_sent >= daily_data

  - id: CDH-010
    text: No data shall be lost.
    parent: MIS-001
    method: analysis
    check: flight.data_lost <= 0 Mbit

  - id: SYS-020
    text: The satellite shall stay in orbit for its whole life.
    parent: MIS-001
    method: analysis
    check: disposal.shortest >= orbit.life

  # A requirement that needs a test is open until it has evidence. After `satbudget pin`, the
  # evidence goes stale when the text or a depends_on value changes.
  # - id: STR-010
  #   text: The first mode shall lie above 90 Hz.
  #   parent: MIS-001
  #   method: test
  #   evidence: {ref: TR-12, result: pass, depends_on: [mass.total]}
