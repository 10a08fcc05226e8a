# The requirements of DelFFi Delta: the 134 of the report's compliance matrix (10.1.1), reworded,
# under the ids that it prints, and then those that its text states elsewhere (DER-...).
#
# `reported` is the matrix's own tick box, where it is legible. The report names a method only for
# a few tests; the other methods, the levels and the parents of derived ones are model-labelled.
# Nothing had been built, so there is no evidence: what no number decides stays open.

requirements:

  # Mission control -------------------------------------------------------------------------------

  - id: DELTA-GS
    text: Ground stations shall link mission control to the satellite.
    parent: []
    method: review
    subsystem: Ground
    level: mission
    source: Section 10.1.1

  - id: DELTA-GS-1A
    text: The mission shall have the use of one or more ground stations.
    parent: DELTA-GS
    method: inspection
    check: ground.stations >= 1
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-1.1
    text: Each station shall be reachable from mission control over the internet.
    parent: DELTA-GS-1A
    method: demonstration
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-1.4
    text: A station shall be able to receive.
    parent: DELTA-GS-1A
    retired: Struck in the report as redundant.
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-1.5
    text: A station shall be able to transmit.
    parent: DELTA-GS-1A
    retired: Struck in the report as redundant.
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2
    text: A station shall deal with the satellite's data in the form in which it arrives.
    parent: DELTA-GS
    method: demonstration
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.1
    text: A station shall have room for a volume of data that is still to be set.
    parent: DELTA-GS-2
    method: inspection
    notes: The report leaves the figure to the stations of the network.
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.1.1
    text: A station shall keep its data for a time that is still to be set.
    parent: DELTA-GS-2.1
    method: inspection
    notes: The report leaves the figure to the stations of the network.
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.2
    text: Stations shall receive at 4.8 kbit/s.
    parent: DELTA-GS-2
    method: [analysis, test]
    check:
      - downlink.data_rate >= 4.8 kbit/s
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
    notes: Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.3
    text: Stations shall transmit at 1.2 kbit/s.
    parent: DELTA-GS-2
    method: [analysis, test]
    check:
      - uplink.data_rate >= 1.2 kbit/s
      - uplink.margin >= 0 dB
    cases: [printed_links]
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.4
    text: A station shall get through a volume of data that is still to be set.
    parent: DELTA-GS-2
    method: demonstration
    notes: The report leaves the figure to the stations of the network.
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-2.5
    text: The stations shall work as part of the GENSO network.
    parent: DELTA-GS-2
    method: inspection
    subsystem: Ground
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-GS-4
    text: 8 Mbit or more of Delta's science data shall reach the station in Delft each day.
    parent: DELTA-GS
    method: [analysis, demonstration]
    check: science_received * ground.forwarded >= 8 Mbit/day
    notes: >-
      Delft alone sees too little of the orbit, and the report does not say what share of the
      network's data is passed on to it.
    subsystem: Ground
    level: subsystem
    priority: critical
    source: Section 10.1.1

  # Space system and launcher ---------------------------------------------------------------------

  - id: DELTA-SS
    text: A launcher and the two DelFFi satellites shall make up the space system.
    parent: []
    method: review
    subsystem: Mission
    level: mission
    source: Section 10.1.1

  - id: DELTA-LA
    text: Delta and Phi shall both be carried to orbit by the launcher.
    parent: DELTA-SS
    method: demonstration
    subsystem: Launch
    level: system
    source: Section 10.1.1

  - id: DELTA-LA-1
    text: The satellites shall be released at an altitude of ${altitude}.
    parent: DELTA-LA
    method: demonstration
    notes: The design takes this as given; only the launcher can show it.
    subsystem: Launch
    level: system
    priority: critical
    source: Section 10.1.1

  - id: DELTA-LA-2
    text: The satellites shall be released at an inclination of ${inclination}.
    parent: DELTA-LA
    method: demonstration
    notes: The design takes this as given; only the launcher can show it.
    subsystem: Launch
    level: system
    source: Section 10.1.1

  - id: DELTA-LA-3
    text: As it re-enters, the launcher shall keep clear of the satellites' orbit.
    parent: DELTA-LA
    method: analysis
    subsystem: Launch
    level: system
    source: Section 10.1.1

  - id: DELTA-LA-5
    text: The satellites shall be released into a circular orbit.
    parent: DELTA-LA
    method: demonstration
    notes: The design takes this as given; only the launcher can show it.
    subsystem: Launch
    level: system
    source: Section 10.1.1

  # Payload ---------------------------------------------------------------------------------------

  - id: DELTA-PAY
    text: The payload shall work in space.
    parent: DELTA-SS
    method: test
    subsystem: Payload
    level: system
    source: Section 10.1.1

  - id: DELTA-PAY-1
    text: >-
      The payload shall carry the thermosphere instruments that the von Karman Institute prescribes.
    parent: DELTA-PAY
    method: inspection
    subsystem: Payload
    level: subsystem
    priority: key
    source: Section 10.1.1

  - id: DELTA-PAY-1-1
    text: Each QB50 measurement shall carry its position to within 1 km and its time to within 1 s.
    parent: DELTA-PAY-1
    method: [analysis, test]
    check:
      - aocs.gps.position_error <= 1 km
      - aocs.gps.time_error <= 1 s
    notes: The report gives no accuracy for the time tag.
    subsystem: Payload
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-PAY-2
    text: A 3U CubeSat shall have room for the payload.
    parent: DELTA-PAY
    method: [analysis, inspection]
    check:
      - height.total <= stack_limit
      - payload.capsule.diameter <= bay_width
    cases: [layout]
    subsystem: Payload
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-PAY-3
    text: The satellite shall carry the QB50 unit, which weighs 600 g.
    parent: DELTA-PAY
    method: [analysis, inspection]
    check:
      - payload.qb50.mass.total >= 600 g
      - qb50_room >= 500 cm3
    cases: [layout]
    notes: The budgets must set aside its mass, and the room of DELTA-STR-7.
    subsystem: Payload
    level: subsystem
    priority: critical
    source: Section 10.1.1

  - id: DELTA-PAY-5
    text: While it operates, the payload shall tolerate its temperatures, -20 degC to 40 degC.
    parent: DELTA-PAY
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 40 degC
    cases: [end_of_life]
    notes: The unit is rated for just this range (Table 4.29). DELTA-STR-6.1 says how hot it gets.
    subsystem: Payload
    level: subsystem
    priority: critical
    source: Section 10.1.1

  - id: DELTA-PAY-6
    text: On standby, the payload shall tolerate -30 degC to 65 degC.
    parent: DELTA-PAY
    method: test
    notes: The report asserts this and gives no standby rating.
    subsystem: Payload
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PAY-7
    text: The re-entry experiment shall leave the QB50 mission and its unit undisturbed.
    parent: DELTA-PAY
    method: demonstration
    subsystem: Payload
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  # Space bus -------------------------------------------------------------------------------------

  - id: DELTA-SB-ACS
    text: The bus shall provide attitude control, guidance and navigation.
    parent: DELTA-SS
    method: review
    subsystem: AOCS
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-SB-PWR
    text: The bus shall provide electrical power.
    parent: DELTA-SS
    method: review
    subsystem: EPS
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-SB-PR
    text: The bus shall provide propulsion.
    parent: DELTA-SS
    method: review
    subsystem: Propulsion
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-SB-COM
    text: The bus shall provide a radio link to the ground.
    parent: DELTA-SS
    method: review
    subsystem: TT&C
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-SB-STR
    text: The bus shall provide a structure that holds subsystems and payload together.
    parent: DELTA-SS
    method: review
    subsystem: Structure
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-SB-CD
    text: The bus shall provide command and data handling.
    parent: DELTA-SS
    method: review
    subsystem: C&DH
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  # Attitude and orbit control --------------------------------------------------------------------

  - id: DELTA-ACS
    text: A subsystem shall determine and control the attitude and the orbit.
    parent: DELTA-SB-ACS
    method: review
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-1
    text: Every axis shall be pointed to within 2.5 deg.
    parent: DELTA-ACS
    method: [analysis, test]
    check:
      - pointing.sun <= 2.5 deg
      - pointing.eclipse <= 2.5 deg
    notes: >-
      In eclipse only the magnetometer and the gyro are left, and 4.3.11 gives them twice the limit.
      Section 4.3.4 accepts that, as the accuracy is needed only for a burn, but the requirement
      makes no such exception.
    subsystem: AOCS
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-2
    text: The bus shall recover from a rotation of 10 deg/s about any axis.
    parent: DELTA-ACS
    method: analysis
    check:
      - tumble_rate >= 10 deg/s
      - detumble_time <= 2 day
    notes: >-
      The matrix misprints the unit as rad/s. Section 4.3.3 quotes this requirement with 10 deg/s,
      and with two days to recover.
    subsystem: AOCS
    level: subsystem
    source: Sections 10.1.1 and 4.3.3
    fields: {reported: met}

  - id: DELTA-ACS-3
    text: Position shall be known to within 1 km, both absolutely and relative to Phi.
    parent: DELTA-ACS
    method: [analysis, test]
    check:
      - aocs.gps.position_error <= 1 km
      - 2 * aocs.gps.position_error <= 1 km
    notes: The relative error is taken as that of two like receivers, added.
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-4
    text: The attitude about every axis shall be known to within 2.5 deg.
    parent: DELTA-ACS
    method: [analysis, test]
    check:
      - attitude_knowledge.sun <= 2.5 deg
      - attitude_knowledge.eclipse <= 2.5 deg
    subsystem: AOCS
    level: subsystem
    priority: key
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-5
    text: Guidance and navigation shall be able to hold the formation.
    parent: DELTA-ACS
    method: [analysis, demonstration]
    subsystem: AOCS
    level: subsystem
    priority: key
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-5.1
    text: Delta and Phi shall be brought to within 1000 km of each other along the track.
    parent: DELTA-ACS-5
    method: [analysis, demonstration]
    check: formation_tumble.separation + formation_acquisition.distance <= formation.separation
    notes: >-
      The planned drag manoeuvre opens three times the gap. A smaller angle of attack or a shorter
      manoeuvre would do.
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-5.2
    text: The two satellites shall be held in a control window of 100 km, give or take 10 km.
    parent: DELTA-ACS-5
    method: demonstration
    notes: >-
      The report does not simulate the control loop, and its firings are too slow to be impulses
      (DER-PR-1).
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-5.5
    text: Delta alone shall hold the formation if Phi loses its attitude control.
    parent: DELTA-ACS-5
    method: analysis
    check: delta_v.total <= delta_v_available
    cases: [corrected]
    notes: >-
      Delta then flies the manoeuvres of both satellites (4.8.2). The radial burns that the report
      plans cost five times their entry in Table 3.5; tangential ones would cost less.
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-ACS-5.6
    text: Actively controlled formation flight shall be shown for 7 days.
    parent: DELTA-ACS-5
    method: demonstration
    notes: The propellant for it is checked by DER-PR-3.
    subsystem: AOCS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  # Electrical power ------------------------------------------------------------------------------

  - id: DELTA-PWR
    text: A subsystem shall supply all of Delta's electrical power.
    parent: DELTA-SB-PWR
    method: review
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-1
    text: The battery shall hold 20 Wh.
    parent: DELTA-PWR
    method: [inspection, test]
    check: eps.battery.capacity >= 20 Wh
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-2
    text: The supply shall deliver a peak of 15.73 W.
    parent: DELTA-PWR
    method: [analysis, test]
    check: peak_rating >= 15.73 W
    notes: >-
      The figure is the load of formation flight during an ignition, if the transmitter is off. The
      report leaves peaks to the battery and gives no rating. Everything on at once would draw 18 W.
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-3
    text: >-
      Delta shall survive 24 months switched off, with no charging, inspection or functional test.
    parent: DELTA-PWR
    method: test
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-4
    text: All electronics shall be off for the launch.
    parent: DELTA-PWR
    method: inspection
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-4.1
    text: For the launch, the battery shall be either wholly isolated or empty.
    parent: DELTA-PWR-4
    method: inspection
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5
    text: The supply shall sustain 4.5 W, averaged over an orbit.
    parent: DELTA-PWR
    method: [analysis, test]
    check:
      - power_supply >= 4.5 W
      - max(power.*.average) <= power_supply
    cases: [itemised, midsummer, end_of_life]
    notes: >-
      Marginal in the worst orbit. The itemised loads need the array that the cells add up to, not
      the smaller one of Table 4.4. So does the weaker Sun of midsummer. DER-PWR-3 flies the
      mission.
    subsystem: EPS
    level: subsystem
    priority: key
    source: Section 10.1.1
    fields: {reported: met}

  # Each share must be there while the other subsystems draw their budgets in the busiest mode.
  # DER-PWR-1 judges the sum of the shares.

  - id: DELTA-PWR5.1
    text: The supply shall give attitude and orbit control a mean of ${allocation.aocs}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - power.formation.estimate - aocs.power.formation.estimate + allocation.aocs <= power_supply
      - >-
        max(aocs.power.*.average) - max(aocs.sun_sensor.power.*.average) + sun_sensor_power <=
        allocation.aocs
    cases: [itemised]
    notes: >-
      The id is as printed. Detumbling fits this share with the sun sensors of Appendix D, and not
      with those of Table 4.9.
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.2
    text: The supply shall give its own electronics a mean of ${allocation.eps}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - power.formation.estimate - eps.power.formation.estimate + allocation.eps <= power_supply
      - max(eps.power.*.average) <= allocation.eps
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.3
    text: The supply shall give propulsion, in formation flight, a mean of ${allocation.propulsion}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - >-
        power.formation.estimate - propulsion.power.formation.estimate + allocation.propulsion <=
        power_supply
      - propulsion.power.formation.average <= allocation.propulsion
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.4
    text: The supply shall give the structure a mean of ${allocation.structure}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - >-
        power.formation.estimate - structure.power.formation.estimate + allocation.structure <=
        power_supply
      - max(structure.power.*.average) <= allocation.structure
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.5
    text: The supply shall give the radios a mean of ${allocation.ttc}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - power.formation.estimate - ttc.power.formation.estimate + allocation.ttc <= power_supply
      - max(ttc.power.*.average) <= allocation.ttc
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.6
    text: The supply shall give command and data handling a mean of ${allocation.cdh}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - power.formation.estimate - cdh.power.formation.estimate + allocation.cdh <= power_supply
      - max(cdh.power.*.average) <= allocation.cdh
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.7
    text: The supply shall give the QB50 unit a mean of ${allocation.qb50}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - >-
        power.formation.estimate - payload.qb50.power.formation.estimate + allocation.qb50 <=
        power_supply
      - max(payload.qb50.power.*.average) <= allocation.qb50
    cases: [itemised]
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PWR-5.8
    text: The supply shall give the re-entry capsule a mean of ${allocation.capsule}.
    parent: DELTA-PWR-5
    method: analysis
    check: max(payload.capsule.power.*.average) <= allocation.capsule
    subsystem: EPS
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  # Propulsion ------------------------------------------------------------------------------------

  - id: DELTA-PR
    text: A subsystem shall give Delta thrust.
    parent: DELTA-SB-PR
    method: review
    subsystem: Propulsion
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PR-1
    text: The satellite shall hold no more than 100 Wh of chemical energy.
    parent: DELTA-PR
    method: analysis
    check: chemical_energy <= 100 Wh
    notes: The report gives no energy for the gas generators or for the capsule's battery.
    subsystem: Propulsion
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PR-2
    text: The thrusters shall deliver 15 m/s in all.
    parent: DELTA-PR
    method: [analysis, test]
    check: delta_v_available >= 15 m/s
    cases: [itemised, corrected]
    notes: The gas left in the tank at the lowest working pressure cannot be used.
    subsystem: Propulsion
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-PR-3
    text: Each thruster shall point within 25 deg of the normal to its face of the satellite.
    parent: DELTA-PR
    method: test
    subsystem: Propulsion
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  # Communication ---------------------------------------------------------------------------------

  - id: DELTA-COM
    text: A subsystem shall keep the satellite in touch with the ground stations.
    parent: DELTA-SB-COM
    method: review
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-1
    text: The antenna shall reach a gain that is still to be set.
    parent: DELTA-COM
    method: test
    notes: The report sets none, as its antennas are omnidirectional.
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: not met}

  - id: DELTA-COM-2
    text: On both links the signal shall stand at least 2.4 dB above the noise.
    parent: DELTA-COM
    method: [analysis, test]
    check:
      - downlink.ebn0 >= 2.4 dB
      - uplink.ebn0 >= 2.4 dB
      - station_margin >= 0 dB
    notes: >-
      In 4.5.3 the figure is the Eb/N0 for one bit error in a hundred thousand, but BPSK loses three
      bits in a hundred there. Both links exceed it, yet with the printed Eb/N0 the downlink misses
      the true threshold, which the last check holds.
    subsystem: TT&C
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-3
    text: The radio link shall work in both directions.
    parent: DELTA-COM
    method: [analysis, demonstration]
    check:
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
      - uplink.margin >= 0 dB
    notes: Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-6B
    text: The satellite shall be in contact for 36 min or more of each orbit.
    parent: DELTA-COM
    method: analysis
    check: ground.contact >= 36 min
    notes: >-
      The report says that this cannot be checked until the number of stations is known. The 100
      that it forecasts would give at most 29 min at the elevation for which the links are sized, as
      the case `forecast_network` shows; 123 could be enough.
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: not met}

  - id: DELTA-COM-6.1
    text: The uplink shall carry 1.2 kbit/s or more.
    parent: DELTA-COM-6B
    method: [analysis, test]
    check:
      - uplink.data_rate >= 1.2 kbit/s
      - uplink.margin >= 0 dB
    cases: [printed_links]
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-6.2
    text: The downlink shall carry 4.8 kbit/s or more.
    parent: DELTA-COM-6B
    method: [analysis, test]
    check:
      - downlink.data_rate >= 4.8 kbit/s
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
    notes: BPSK at this rate does not fit the channel that 4.5.2 allows, which DER-COM-3 judges.
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-6.3
    text: The downlink shall identify the satellite uniquely.
    parent: DELTA-COM-6B
    method: demonstration
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-7
    text: The satellite shall be able to get data to the ground.
    parent: DELTA-COM
    method: [analysis, demonstration]
    check:
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
    notes: Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-COM-8
    text: The satellite shall be able to get data from the ground.
    parent: DELTA-COM
    method: [analysis, demonstration]
    check: uplink.margin >= 0 dB
    cases: [printed_links]
    subsystem: TT&C
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  # Structure -------------------------------------------------------------------------------------

  - id: DELTA-STR
    text: A structure shall hold the subsystems and the payload intact.
    parent: DELTA-SB-STR
    method: review
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-STR-1
    text: At launch the bus shall measure 100.0 mm square, to 0.1 mm, and 340.5 mm long, to 0.3 mm.
    parent: DELTA-STR
    method: inspection
    notes: Table 4.1 gives the size only to the centimetre.
    subsystem: Structure
    level: system
    priority: key
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-STR-1.1
    text: No surface of the bus shall be able to cold-weld to the launcher.
    parent: DELTA-STR-1
    method: inspection
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-STR-1.2
    text: The bus itself shall hold down everything that deploys.
    parent: DELTA-STR-1
    method: inspection
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-STR-3
    text: The first natural frequency of the bus shall lie above 90 Hz.
    parent: DELTA-STR
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4
    text: The bus shall bear the loads of its working life.
    parent: DELTA-STR
    method: test
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4.1
    text: The bus shall bear a launch acceleration of ${launch_load} along each axis.
    parent: DELTA-STR-4
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4.2
    text: The bus shall bear the force of its thrusters, which is put at 37 mN.
    parent: DELTA-STR-4
    method: [analysis, test]
    check:
      - structure.proven_thrust >= 37 mN
      - structure.proven_thrust >= thrust_max
    notes: >-
      No strength is calculated, and 10.1.2 leaves this to a test. Section 4.4.3 has up to 61 mN.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4.3
    text: The structure shall meet Table 3 of the QB50 system requirements.
    parent: DELTA-STR-4
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4.4
    text: The structure shall meet Table 4 of the QB50 system requirements.
    parent: DELTA-STR-4
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-4.5
    text: >-
      The structure shall meet Table 5 of the QB50 system requirements, with credit for the damping
      of shocks on their way through it.
    parent: DELTA-STR-4
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-5
    text: Only materials fit for space shall be used.
    parent: DELTA-STR
    method: inspection
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-5.1
    text: Materials shall tolerate a dose of 70 mSv.
    parent: DELTA-STR-5
    retired: Struck in the report as irrelevant.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-5.2
    text: Materials shall tolerate a range of temperatures that is still to be set.
    parent: DELTA-STR-5
    retired: Struck in the report as irrelevant.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  # Thermal control -------------------------------------------------------------------------------

  - id: DELTA-STR-6
    text: The bus shall control its temperature.
    parent: DELTA-STR
    method: [analysis, test]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1
    text: The working bus shall stay between -20 degC and 40 degC.
    parent: DELTA-STR-6
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 40 degC
    cases: [end_of_life]
    notes: >-
      With the 5.07 W that the subsystems may draw, full sun gives 38 degC, and the report prints 39
      degC. The 15 W of Table 4.28 would give 49 degC (the case `printed_heat`), but the array
      cannot supply them.
    subsystem: Thermal
    level: subsystem
    priority: critical
    source: Section 10.1.1

  - id: DELTA-STR-6.1.1
    text: Attitude and orbit control shall stay between -20 degC and 40 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 40 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.2
    text: The power system shall stay between -20 degC and 60 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 60 degC
    cases: [end_of_life]
    notes: The range is that of the electronics and the battery (Table 4.29), not of the cells.
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.3
    text: Propulsion shall stay between -20 degC and 40 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 40 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.4
    text: The structure shall stay between -40 degC and 80 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -40 degC
      - temperature.hottest <= 80 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.5
    text: The radios shall stay between -20 degC and 50 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 50 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.6
    text: The QB50 unit shall stay between -20 degC and 40 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 40 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-6.1.7
    text: Command and data handling shall stay between -20 degC and 85 degC in operation.
    parent: DELTA-STR-6.1
    method: [analysis, test]
    check:
      - temperature.coldest >= -20 degC
      - temperature.hottest <= 85 degC
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    source: Section 10.1.1

  # Mass and layout -------------------------------------------------------------------------------

  - id: DELTA-STR-7
    text: 500 cm3 shall be free for the QB50 unit.
    parent: DELTA-STR
    method: [analysis, inspection]
    check: qb50_room >= 500 cm3
    cases: [layout]
    notes: The unit's own slot in Table 2.5b is too small; it needs most of the spare height too.
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-9
    text: The bus shall offer the means to mount the subsystems.
    parent: DELTA-STR
    method: inspection
    subsystem: Structure
    level: subsystem
    source: Section 10.1.1

  - id: DELTA-STR-10
    text: The satellite shall weigh no more than ${mass_limit}.
    parent: DELTA-STR
    method: [analysis, test]
    check: mass.total <= mass_limit
    cases: [itemised, layout, corrected]
    notes: >-
      The summary table leaves out the battery and the power electronics, and the tank weighs four
      times its entry. Either flaw alone fits the limit, but not both. The tank's mass follows from
      the size, wall and metal that 4.4.3 gives. Without it, the whole power system and the capsule
      bay of Table 6.2 are too heavy as well.
    subsystem: Structure
    level: system
    priority: key
    source: Section 10.1.1

  - id: DELTA-STR-11
    text: The centre of mass shall lie within 20 mm of the geometric centre.
    parent: DELTA-STR
    method: [analysis, test]
    check: balance.offset <= 20 mm
    cases: [itemised, layout, corrected]
    subsystem: Structure
    level: system
    source: Section 10.1.1

  # Command and data handling ---------------------------------------------------------------------

  - id: DELTA-CD
    text: A subsystem shall handle the commands and the data.
    parent: DELTA-SB-CD
    method: review
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-1
    text: The processor shall run at 8 MHz or faster.
    parent: DELTA-CD
    method: inspection
    check: cdh.computer.clock >= 8 MHz
    subsystem: C&DH
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-2
    text: There shall be storage for 1.9 GB.
    parent: DELTA-CD
    method: inspection
    check: cdh.card.capacity >= 1.9 GB
    notes: One card is counted; the other is its spare.
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-3
    text: Orbit data and telemetry shall be logged every 60 s.
    parent: DELTA-CD
    method: demonstration
    notes: The data budget takes this interval as given; only the software can show it.
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-4
    text: All systems shall be on within 30 min of release.
    parent: DELTA-CD
    method: [analysis, demonstration]
    check: max(switch_on.*) <= 30 min
    notes: >-
      The report itself marks this as not met. Its timeline starts nothing in the first hour, and
      the radios and the payload only after detumbling.
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: not met}

  - id: DELTA-CD-5A
    text: The satellite shall deliver the data that ground control needs.
    parent: DELTA-CD
    method: analysis
    check:
      - data_return.effective_rate * ground.contact >= data.per_period
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
    notes: Sending each orbit's data once takes the contact of DELTA-COM-6B, which is not known yet.
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-5.2
    text: 8 Mbit or more of science data shall go down to the network each day.
    parent: DELTA-CD-5A
    method: [analysis, demonstration]
    check:
      - science_received >= 8 Mbit/day
      - downlink.margin >= 0 dB
      - station_margin >= 0 dB
    notes: >-
      With science sent first and once, a tenth of the network's greatest possible contact is
      enough. Whether the downlink closes rests on a gain that the report does not give (DER-COM-1).
    subsystem: C&DH
    level: subsystem
    priority: critical
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-5.3
    text: The satellite shall send further data when a station asks for it.
    parent: DELTA-CD-5A
    method: demonstration
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-6
    text: Every computer clock shall keep UTC (GMT) and no other time.
    parent: DELTA-CD
    method: inspection
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-CD-7
    text: >-
      From launch preparation through launch, flight and ground support equipment shall tolerate
      fields of 10 V/m (to be confirmed) between 10 kHz and 40 GHz.
    parent: DELTA-CD
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: C&DH
    level: subsystem
    source: Section 10.1.1
    fields: {reported: not met}

  # Budget ----------------------------------------------------------------------------------------

  - id: DELTA-C-1
    text: The mission as a whole shall keep to its budget.
    parent: []
    method: review
    subsystem: Programme
    level: mission
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-1.1
    text: Development, production and operations together shall cost no more than ${cost_limit}.
    parent: DELTA-C-1
    method: analysis
    check: cost.total <= cost_limit
    notes: The launch is paid by others (9.2).
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-1.2
    text: Operations shall cost no more than a sum that is still to be set.
    parent: DELTA-C-1
    retired: Struck in the report as a duplicate.
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-1.3
    text: Phases 0 and A shall take no more than 3600 working hours.
    parent: DELTA-C-1
    method: review
    notes: The report gives no count of the hours spent.
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  # Safety ----------------------------------------------------------------------------------------

  - id: DELTA-C-2
    text: The mission shall be safe.
    parent: []
    method: review
    subsystem: Programme
    level: mission
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-2.1
    text: >-
      The satellite shall be predicted to miss other objects by a distance that is still to be set.
    parent: DELTA-C-2
    retired: Struck in the report as not needed.
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-2.2
    text: >-
      Outside its normal, communication, detumbling and formation modes, the satellite shall fall
      back to safe mode.
    parent: DELTA-C-2
    method: demonstration
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-2.3
    text: The satellite shall be free of pyrotechnics.
    parent: DELTA-C-2
    method: inspection
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  # Sustainability --------------------------------------------------------------------------------

  - id: DELTA-C-3
    text: The mission shall be run sustainably.
    parent: []
    method: review
    subsystem: Programme
    level: mission
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-3.1
    text: The satellite shall re-enter within 25 years of the end of its mission.
    parent: DELTA-C-3
    method: analysis
    check: lifetime_nose_on.lifetime <= 25 yr
    notes: Counted from release, in the attitude of least drag.
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-3.2
    text: Nothing on the US EPA's list of hazardous waste shall be on board.
    parent: DELTA-C-3
    method: inspection
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-3.4
    text: All materials shall keep for two years of storage once assembled.
    parent: DELTA-C-3
    method: inspection
    subsystem: Programme
    level: system
    source: Section 10.1.1
    fields: {reported: met}

  - id: DELTA-C-3.6
    text: All materials shall be low in outgassing.
    parent: DELTA-C-3
    method: test
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-3.6.1
    text: No material shall have a total mass loss above 1.0 %.
    parent: DELTA-C-3.6
    method: test
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-3.6.2
    text: No material shall give off more than 0.1 % as collected volatile condensable material.
    parent: DELTA-C-3.6
    method: test
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-3.7
    text: Neither release nor operation shall leave avoidable debris in orbit.
    parent: DELTA-C-3
    method: review
    subsystem: Programme
    level: system
    source: Section 10.1.1

  # Schedule --------------------------------------------------------------------------------------

  - id: DELTA-C-4
    text: The mission shall keep to its schedule.
    parent: []
    method: review
    subsystem: Programme
    level: mission
    source: Section 10.1.1

  - id: DELTA-C-4.2
    text: Launch shall take place in April 2015.
    parent: DELTA-C-4
    method: review
    notes: QB50 and the launch provider set the date.
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.2.1
    text: The satellite shall be built and verified 3 months or more ahead of launch.
    parent: DELTA-C-4.2
    method: review
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.2.2
    text: The launcher shall be ready ahead of launch by a time that is still to be set.
    parent: DELTA-C-4.2
    method: review
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.3
    text: Phases 0 and A shall end before 2 July 2013.
    parent: DELTA-C-4
    method: review
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.4
    text: Initialisation shall be over within 9 days of release.
    parent: DELTA-C-4
    method: [analysis, demonstration]
    check:
      - detumble_time <= decay.tumble_time
      - formation.initialisation_time <= 9 day
    notes: A day to detumble, and then the time in which the planned attitudes open the gap.
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.5
    text: The formation demonstration shall last 7 days.
    parent: DELTA-C-4
    method: [analysis, demonstration]
    check:
      - formation.keeping_time >= 7 day
      - lifetime_as_built.lifetime >= formation_end
      - delta_v_share <= delta_v_available
    cases: [corrected]
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.6
    text: The formation demonstration shall follow straight on from initialisation.
    parent: DELTA-C-4
    method: demonstration
    subsystem: Programme
    level: system
    source: Section 10.1.1

  - id: DELTA-C-4.7
    text: The mission shall operate for 3 months.
    parent: DELTA-C-4
    method: analysis
    check: lifetime_as_built.lifetime >= 3 month
    notes: This needs the nose into the flow from the ninth day on, and the solar activity of 2004.
    subsystem: Programme
    level: system
    priority: key
    source: Section 10.1.1

  # Derived: limits that the report states outside its matrix -------------------------------------

  - id: DER-ACS-1
    text: The torquers shall stop a tumble of ${tumble_rate} within 2 days.
    parent: DELTA-ACS
    method: analysis
    check: detumble_time <= 2 day
    cases: [corrected]
    subsystem: AOCS
    level: subsystem
    tags: [derived]
    source: Section 4.3.3

  - id: DER-ACS-2
    text: Each torquer shall have ten times the dipole that cancels the disturbances.
    parent: DELTA-ACS
    method: analysis
    check: torquer_sizing.required_dipole <= aocs.torquers.dipole
    notes: The torquer is only as strong as the residual dipole that it has to cancel.
    subsystem: AOCS
    level: subsystem
    tags: [derived]
    source: Section 4.3.7

  - id: DER-ACS-3
    text: Each wheel shall outdo all steady disturbance torques together.
    parent: DELTA-ACS
    method: analysis
    check: wheel_sizing.required_torque <= aocs.wheels.torque
    cases: [end_of_life]
    notes: >-
      The magnetic torque is twenty times what the report finds. At the end of life, drag is larger
      still.
    subsystem: AOCS
    level: subsystem
    tags: [derived]
    source: Section 4.3.11

  - id: DER-ACS-4
    text: Each wheel shall absorb what the disturbances build up in half an orbit.
    parent: DELTA-ACS
    method: analysis
    check: wheel_sizing.required_momentum <= aocs.wheels.momentum
    cases: [end_of_life]
    subsystem: AOCS
    level: subsystem
    tags: [derived]
    source: Section 4.3.8

  - id: DER-PWR-1
    text: >-
      The power allocated to the subsystems shall add up to no more than the rated ${rated_load}.
    parent: DELTA-PWR
    method: analysis
    check: sum(allocation.*) <= rated_load
    notes: >-
      The shares are near the peaks of Table 2.5a, and the subsystems never draw them all as means.
    subsystem: EPS
    level: subsystem
    tags: [derived]
    source: Section 10.1.1

  - id: DER-PWR-2
    text: The battery shall be discharged by no more than ${max_discharge}.
    parent: DELTA-PWR
    method: analysis
    check: charge.depth_of_discharge <= max_discharge
    cases: [itemised, end_of_life]
    notes: For the busiest mode in the worst orbit.
    subsystem: EPS
    level: subsystem
    tags: [derived]
    source: Section 4.2.6

  - id: DER-PWR-3
    text: >-
      Through the whole mission the array shall carry the load, with the battery discharged by no
      more than ${max_discharge}.
    parent: DELTA-PWR-5
    method: analysis
    check:
      - flight.generation >= flight.load + flight.battery_loss
      - flight.depth_of_discharge <= max_discharge
      - flight.blackout <= 0 s
    cases: [itemised]
    notes: Flown at the altitude of release, with the cells that Equation 4.1 counts.
    subsystem: EPS
    level: subsystem
    tags: [derived]
    source: Section 4.2.6

  - id: DER-PR-1
    text: No firing shall last longer than ${firing_limit}.
    parent: DELTA-PR
    method: analysis
    check: longest_firing <= firing_limit
    notes: >-
      From the emptiest tank, a shot of 10 cm/s takes 21 s if the stated exit area is really the
      throat, and 529 s if not. One of 2 cm/s takes 4 s or 106 s.
    subsystem: Propulsion
    level: subsystem
    tags: [derived]
    source: Section 4.4.3

  - id: DER-PR-2
    text: The tank shall not yield at its highest pressure.
    parent: DELTA-PR
    method: analysis
    check: tank.stress <= tank.yield_strength
    notes: >-
      The report sizes the wall for a small sphere, but the tank is a flat box. It yields even if
      its walls bulge and act as skins.
    subsystem: Propulsion
    level: subsystem
    tags: [derived]
    source: Section 4.4.3

  - id: DER-PR-3
    text: The propellant shall cover Delta's half of the formation manoeuvres.
    parent: DELTA-PR
    method: analysis
    check: delta_v_share <= delta_v_available
    cases: [corrected]
    subsystem: Propulsion
    level: subsystem
    tags: [derived]
    source: Table 3.5

  - id: DER-COM-1
    text: >-
      The downlink shall keep ${link_reserve} in reserve at a bit error rate of one in a hundred
      thousand.
    parent: DELTA-COM
    method: analysis
    check:
      - downlink.margin >= link_reserve
      - station_margin >= link_reserve
    notes: >-
      The report lists no gain for the station. At 0 dBi, with the pointing loss counted once, the
      reserve is there. The printed Eb/N0 seems to count that loss twice, and would not close the
      link at all.
    subsystem: TT&C
    level: subsystem
    tags: [derived]
    source: Section 4.5.3

  - id: DER-COM-2
    text: The uplink shall keep ${link_reserve} in reserve at the same bit error rate.
    parent: DELTA-COM
    method: analysis
    check: uplink.margin >= link_reserve
    cases: [printed_links]
    subsystem: TT&C
    level: subsystem
    tags: [derived]
    source: Section 4.5.3

  - id: DER-COM-3
    text: The downlink shall occupy no more than ${bandwidth_limit}.
    parent: DELTA-COM
    method: analysis
    check: signal.occupied <= bandwidth_limit
    subsystem: TT&C
    level: subsystem
    tags: [derived]
    source: Section 4.5.2

  - id: DER-STR-1
    text: The stack of subsystems shall be no taller than ${stack_limit}.
    parent: DELTA-STR-1
    method: analysis
    check: height.total <= stack_limit
    cases: [layout]
    subsystem: Structure
    level: subsystem
    tags: [derived]
    source: Table 2.5b

  - id: DER-STR-2
    text: >-
      Two boards that bend towards each other at launch shall not close their gap of ${board_gap}.
    parent: DELTA-STR-4
    method: analysis
    check: board.clearance <= board_gap
    subsystem: Structure
    level: subsystem
    tags: [derived]
    source: Section 6.1

  - id: DER-STR-3
    text: Every subsystem shall stay within the temperatures for which it is rated.
    parent: DELTA-STR-6
    method: [analysis, test]
    check: ratings.margin >= 0 K
    cases: [end_of_life]
    subsystem: Thermal
    level: subsystem
    tags: [derived]
    source: Table 4.29

  - id: DER-CD-1
    text: The data bus shall carry its peak load.
    parent: DELTA-CD
    method: analysis
    check: data_bus.peak_load <= data_bus.capacity
    subsystem: C&DH
    level: subsystem
    tags: [derived]
    source: Section 4.6.2

  - id: DER-CD-2
    text: One card shall hold the data of the planned mission with ${storage.margin} to spare.
    parent: DELTA-CD
    method: analysis
    check:
      - storage.required <= cdh.card.capacity
      - flight.data_lost <= 0 bit
    notes: The flight sends only to Delft, so nearly all of the data stays on the card.
    subsystem: C&DH
    level: subsystem
    tags: [derived]
    source: Section 4.6.2

  - id: DER-CAP
    text: A capsule shall survive re-entry and be recovered.
    parent: DELTA-PAY
    method: demonstration
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Section 2.3

  - id: DER-CAP-1
    text: The capsule shall keep within its share of the mass budget.
    parent: DER-CAP
    method: analysis
    check: capsule_body.mass <= payload.capsule.mass
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Table 2.5b

  - id: DER-CAP-2
    text: The heat shield shall be as thick as ablation, its reserve and the insulation require.
    parent: DER-CAP
    method: [analysis, test]
    check:
      - capsule_shield.thickness <= capsule_design.shield_thickness
      - capsule_shield_from_decay.thickness <= capsule_design.shield_thickness
    notes: For the report's entry speed, and for the higher one that the decay really gives.
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Section 5.2.3

  - id: DER-CAP-3
    text: The beacon shall be rated for the heat inside the capsule.
    parent: DER-CAP
    method: [analysis, test]
    check: beacon.temperature <= beacon.survival_temperature
    notes: >-
      It operates up to 45 degC, but a timer switches it on (5.6), and the report gives no limit for
      it while it is off.
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Section 5.6

  - id: DER-CAP-4
    text: The beacon shall still work after a landing without a parachute.
    parent: DER-CAP
    method: test
    notes: The report leaves this to a test on hardware.
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Section 5.6

  - id: DER-CAP-5
    text: The capsule shall float even when flooded.
    parent: DER-CAP
    method: [analysis, test]
    check: capsule_body.reserve > 0 g
    subsystem: Payload
    level: subsystem
    tags: [derived]
    source: Section 5.6.1
