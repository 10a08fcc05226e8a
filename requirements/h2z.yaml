# The thesis numbers none of its requirements, so the ids are ours and the words too. `source` says
# where each comes from; "Derived" marks one that the design relies on without stating it.

requirements:
  - id: MIS-010
    text: Within a year, the tug shall clear ${target_count} debris objects out of low orbit.
    source: Section 6.2.1
    parent: []
    method: demonstration

  - id: MIS-020
    text: The tug shall observe the Earth while it waits in its parking orbit.
    source: Section 6.2.1
    parent: []
    method: demonstration

  - id: MIS-030
    text: After its mission the tug shall re-enter within 25 yr.
    source: Section 6.2.2
    parent: []
    method: analysis
    check: decay.lifetime < 25 yr
    cases: [quiet_sun]

  - id: SYS-010
    text: The launch mass shall not exceed ${mass_limit}.
    source: Section 6.2.2
    parent: MIS-010
    method: analysis
    check:
      - mass.total - 0.5 kg <= mass_limit
      - mass.total + mass_rounding <= mass_limit
    notes: >-
      The sum is 0.17 kg over, which is less than the 0.5 kg to which Table 4.14 rounds the power
      system. It has no margin, and no line for the engine or the tanks.

  - id: SYS-020
    text: The mission shall take no more delta-v than ${delta_v_limit}.
    source: Section 6.2.2
    parent: MIS-010
    method: analysis
    check:
      - node_budget.total <= delta_v_limit
      - node.total <= delta_v_limit
      - delta_v_to_grasp <= delta_v_limit
    notes: >-
      The first two checks are the sorties as planned, from the thesis and on assumed orbits. They
      end in a fly-by. The third adds the burns that stop the tug beside each target, from the
      thesis's own Tables 6.7 and 6.8.

  - id: SYS-030
    text: The tug shall work between altitudes of 150 km and 1000 km.
    source: Section 6.2.2
    parent: MIS-010
    method: analysis
    check:
      - release_altitude >= 150 km
      - highest_altitude <= 1000 km
      - node.highest_altitude <= 1000 km
    notes: The thesis's own range, and then the sorties on the assumed orbits.

  - id: SYS-040
    text: All equipment shall last ${design_life} in orbit.
    source: Section 6.2.9
    parent: MIS-010
    method: [analysis, test]

  - id: SYS-050
    text: The tug shall mate with the 1194 adapter of the Long March 3B.
    source: Section 4.5.2
    parent: MIS-010
    method: inspection

  - id: PAY-010
    text: At capture a target shall move past the tug no faster than the arm's tip can.
    source: Derived from Sections 4.4.1 and 5.2.2
    parent: MIS-010
    method: analysis
    check: max(implied_closing.*) <= arm.speed
    notes: >-
      The speed follows from Tables 6.7 and 6.8. The arm's lengths are assumed, but at the thesis's
      joint rates it would have to be over 250 m long.

  - id: PAY-020
    text: The arm shall take hold of a fragment of 1 kg and up to 50 cm, and let it go again.
    source: Derived from Sections 3.3 and 4.4.1
    parent: MIS-010
    method: test

  - id: PAY-030
    text: At nadir the camera's ground sample distance shall be 1.5 m or finer.
    source: Section 4.4.2
    parent: MIS-020
    method: analysis
    check: imager.gsd <= 1.5 m

  - id: PAY-040
    text: A picture shall be at least 14 km wide.
    source: Section 4.4.2
    parent: MIS-020
    method: analysis
    check: imager.swath >= 14 km

  - id: PRO-010
    text: The propellant on board shall cover the delta-v budget.
    source: Derived from Section 5.3.3
    parent: MIS-010
    method: analysis
    check:
      - on_board.delta_v + 2 m/s >= node_budget.total
      - unrounded.delta_v >= node_budget.total
    notes: >-
      The load was sized for exactly 900 kg, with no residual, boil-off or margin. It is 1.6 m/s
      short, and the rounding of the mass is worth 2 m/s.

  - id: PRO-020
    text: The propellant tanks shall be smaller than the bus that holds them.
    source: Derived from Sections 4.3 and 6.3.3
    parent: MIS-010
    method: analysis
    check:
      - tanks.fuel_volume <= bus.volume
      - tanks.volume <= bus.volume

  - id: EPS-010
    text: Over an orbit the body-mounted cells shall give a mean of at least 600 W.
    source: Sections 4.2.1 and 4.9
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - body.best_power * year.sunlit_share >= 600 W
      - supply.mean_power >= 600 W
    cases: [efficient_cells]
    notes: >-
      The first check takes the best attitude that a box has; the second is assumed to point at
      nadir.

  - id: EPS-020
    text: In sunlight the cells shall carry the load and refill the battery.
    source: Section 5.3.6
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - body.best_power >= need.array_power
      - supply.sunlit_power >= need.array_power
      - charge.depth_of_discharge <= depth_limit
    cases: [efficient_cells]
    notes: The first check takes the best attitude that a box has; the others point at nadir.

  - id: EPS-030
    text: The mean load in eclipse shall stay within the ${eclipse_allowance} for which the power system is sized.
    source: Derived from Sections 4.9.1 and 6.3.5
    parent: [MIS-010, MIS-020]
    method: analysis
    check: eclipse_load.mean <= eclipse_allowance

  - id: EPS-040
    text: One eclipse shall take no more than ${depth_limit} of the battery's capacity.
    source: Table 4.23
    parent: [MIS-010, MIS-020]
    method: analysis
    check: battery.depth_of_discharge <= depth_limit

  - id: EPS-050
    text: With one pack lost, the other shall carry the load through an eclipse.
    source: Section 4.9, which calls the two packs redundant
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - pack_lost.depth_of_discharge <= 100 %
      - pack_lost.depth_of_discharge <= 100 % - pack.fade
    notes: >-
      A new pack is drained by 89 %. The thesis sets no limit of discharge after a failure, and
      gives no ageing.

  - id: TTC-010
    text: The telemetry link shall close down to an elevation of ${radio.elevation}.
    source: Table 4.28
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - downlink.margin >= 0 dB
      - downlink.sensitivity_margin >= 0 dB

  - id: TTC-020
    text: The command link shall close down to an elevation of ${radio.elevation}.
    source: Table 4.29
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - uplink.margin >= 0 dB
      - uplink.sensitivity_margin >= 0 dB

  - id: TTC-030
    text: The UHF downlink shall carry the payload's data at ${payload_rate}.
    source: Section 4.2.1
    parent: MIS-020
    method: analysis
    check: payload_margin >= 0 dB
    notes: >-
      The thesis has no budget for this rate. The telemetry transmitter could not carry it, as the
      case `payload_data` shows, but the thesis does not say that it is the one to be used.

  - id: TTC-040
    text: The Rawat station shall reach the tug every day.
    source: Derived from Sections 6.2.7 and 6.2.8
    parent: [MIS-010, MIS-020]
    method: analysis
    check: contact.longest_gap < 1 day

  - id: ACS-010
    text: The tug shall point to better than 0.5 deg about each axis.
    source: Section 4.2.1; Section 4.7 allows up to 1 deg
    parent: MIS-020
    method: [analysis, test]

  - id: ACS-020
    text: The attitude shall be known to 0.3 deg and drift by less than 0.1 deg/s.
    source: Section 4.7
    parent: MIS-020
    method: [analysis, test]

  - id: ACS-030
    text: In the parking orbit a wheel shall hold the momentum of the disturbances and of a slew.
    source: Derived from Section 5.3.4
    parent: MIS-020
    method: analysis
    check: wheel.required_momentum <= platform.adcs.wheels.momentum
    cases: [as_printed]
    notes: The wheel's capacity and the slew are assumed.

  - id: TCS-010
    text: Every unit's operating range shall contain the tug's mean temperature, hot case and cold.
    source: Section 6.3.7 and Table 4.31
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - units_in_cube.margin >= 0 K
      - units.margin >= 0 K
    notes: The thesis's own balance, and then one with the Earth and the eclipse.

  - id: TCS-020
    text: The cells on the outer panels shall stay within their operating range.
    source: Derived from Table 4.31 and Section 6.4.3
    parent: [MIS-010, MIS-020]
    method: analysis
    check:
      - skin.coldest >= platform.eps.array.min_temperature
      - skin.hottest <= platform.eps.array.max_temperature

  - id: STR-010
    text: The structure shall not yield under the launch loads.
    source: Section 6.4.1
    parent: MIS-010
    method: analysis
    check:
      - launch.factor_of_safety >= 1
      - mounts.factor_of_safety >= 1
    notes: The stresses are inputs, and do not follow a change of mass.

  - id: STR-020
    text: The first mode shall lie above 10 Hz.
    source: Section 6.4.2
    parent: MIS-010
    method: analysis
    check: fem.first_mode > 10 Hz
    notes: The frequency is an input, and does not follow a change of mass.
