# A requirement is decided by its check, by its evidence, or by its children.
# With none of these it is open. ${name} keeps the text in step with the design.
format: 1

requirements:
  - id: MIS-001
    text: The satellite shall send three images a day from low Earth orbit.

  - id: SYS-010
    text: The launch mass, with margins, shall not exceed ${mass_limit}.
    parent: MIS-001
    method: analysis
    check: mass.total <= mass_limit

  - id: EPS-010
    text: The panels shall carry every mode while the satellite tumbles.
    parent: MIS-001
    method: analysis
    check: supply.array_power <= panels.tumbling_power

  - id: EPS-020
    text: An eclipse shall drain the battery by no more than ${discharge.max_depth_of_discharge}.
    parent: MIS-001
    method: analysis
    check: discharge.depth_of_discharge <= discharge.max_depth_of_discharge

  - id: COM-010
    text: The downlink shall close with 3 dB to spare.
    parent: MIS-001
    method: analysis
    check: downlink.margin >= 3 dB
    cases: [low_pass]              # must hold there as well as in the base design

  - id: COM-020
    text: A day's data shall fit into a mean day's contact.
    parent: MIS-001
    method: analysis
    check: contact.time_needed <= passes.daily_contact

  - id: SYS-020
    text: The satellite shall stay in orbit for at least 6 months.
    parent: MIS-001
    method: analysis
    check: disposal.shortest >= 6 months

  # A requirement that needs a test is open until it has evidence. After `satbudget pin`, the
  # evidence goes stale when the text or a depends_on value changes.
  # - id: STR-010
  #   text: The first mode shall lie above 90 Hz.
  #   parent: MIS-001
  #   method: test
  #   evidence: {ref: TR-12, result: pass, depends_on: [mass.total]}
