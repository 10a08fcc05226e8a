# The paper has no list of requirements. These reword the goals and limits of its text; the ids,
# parents and methods are model-labelled. Nothing had been built, so there is no evidence.

requirements:

  # Mission ---------------------------------------------------------------------------------------

  - id: MIS-010
    text: IonSat shall show that a 6U CubeSat can operate in very low orbit on electric propulsion.
    parent: []
    method: demonstration
    subsystem: Mission
    source: Section 1

  - id: MIS-020
    text: The satellite shall hold levels at or below 300 km for ${hold_goal} in all.
    parent: MIS-010
    method: [analysis, demonstration]
    check: if(first_level <= 300 km, descent.time_held, 0 day) >= hold_goal
    cases: [active_sun]
    subsystem: Mission
    source: Section 2.3

  - id: MIS-030
    text: In an extended mission the satellite shall hold every level down to ${last_level}.
    parent: MIS-010
    method: analysis
    check: descent_flown.levels_held >= descent_flown.levels
    rationale: A middling Sun allows it, and an active one ends the descent two levels early.
    subsystem: Mission
    source: Section 2.3

  - id: MIS-040
    text: Aerobraking from ${release_altitude} to ${first_level} shall take no more than 90 days.
    parent: MIS-010
    method: analysis
    check: braking_flown.time <= 90 day
    rationale: >-
      The paper accepts this figure without calling it a limit. A middling Sun meets it, and a quiet
      one does not.
    subsystem: Mission
    source: Section 2.4

  # Orbit control ---------------------------------------------------------------------------------

  - id: ORB-010
    text: While a level is held, the altitude shall stay within 10 km of it.
    parent: MIS-020
    method: analysis
    check: keeping.excursion <= 10 km
    cases: [active_sun, final_level]
    subsystem: Orbit
    source: Abstract, Section 3.2

  - id: ORB-020
    text: While a level is held, the eccentricity shall not exceed 0.002.
    parent: MIS-020
    method: analysis
    check: keeping.max_osculating_eccentricity <= 0.002
    rationale: The paper does not say which eccentricity; the osculating one is the larger.
    cases: [active_sun, final_level]
    subsystem: Orbit
    source: Abstract, Section 3.2

  - id: ORB-030
    text: One burn of ${burn_time} an orbit shall be enough to make up the drag at ${first_level}.
    parent: MIS-020
    method: analysis
    check: hold.burn_per_orbit <= burn_time
    cases: [active_sun]
    subsystem: Orbit
    source: Section 3.2

  - id: ORB-040
    text: The impulse on board shall cover the whole stepped descent.
    parent: MIS-030
    method: analysis
    check: descent.impulse <= thruster.total_impulse
    cases: [active_sun]
    subsystem: Propulsion
    source: Sections 2.3 and 3.1

  - id: ORB-050
    text: The power to spare shall let the thruster hold ${last_level}.
    parent: MIS-030
    method: analysis
    check: floor_flown.altitude <= last_level
    rationale: A middling Sun allows it, and an active one does not.
    subsystem: Orbit
    source: Section 3.2

  - id: ORB-060
    text: The thruster shall have the delta-v either to reach 600 km and return, or to turn the plane by 2 deg.
    parent: MIS-010
    method: analysis
    check:
      - 2 * climb.delta_v <= delta_v_available
      - tilt.delta_v <= delta_v_available
    subsystem: Propulsion
    source: Section 3.2

  # Attitude control ------------------------------------------------------------------------------

  - id: ACS-010
    text: The pointing error shall stay under 5 deg, in sunlight and in eclipse.
    parent: MIS-020
    method: [analysis, test]
    check: pointing.worst + unknown.pointing_error < 5 deg
    rationale: >-
      Orbit keeping needs 8 deg; the rest is margin. The paper's simulation just meets the limit.
      With the sensors assumed here, the 3 sigma error in eclipse exceeds it.
    subsystem: ADCS
    source: Section 3.3

  - id: ACS-020
    text: The torquers shall bring a tumble of ${detumbling.rate.2} under ${detumbling.threshold} within one orbit.
    parent: MIS-010
    method: [analysis, test]
    check: detumbling.time < orbit.period
    subsystem: ADCS
    source: Section 3.3

  - id: ACS-030
    text: With the torquers dumping momentum all the time, no wheel shall fill past 50 %.
    parent: ACS-010
    method: analysis
    check: control.saturation <= 50 %
    subsystem: ADCS
    source: Section 3.3

  - id: ACS-040
    text: The three wheels shall be at right angles to each other, near the centre of mass.
    parent: ACS-010
    method: inspection
    subsystem: ADCS
    source: Section 3.5

  # Power -----------------------------------------------------------------------------------------

  - id: EPS-010
    text: The new batteries shall hold more than 140 Wh.
    parent: MIS-020
    method: analysis
    check: battery.bol_capacity > 140 Wh
    subsystem: EPS
    source: Section 3.4

  - id: EPS-020
    text: The array shall give more than 40 W when it faces the Sun.
    parent: MIS-020
    method: analysis
    check: array.bol_power > 40 W
    subsystem: EPS
    source: Section 3.4

  - id: EPS-030
    text: The aged batteries shall never be drained by more than ${battery.max_depth_of_discharge}.
    parent: MIS-020
    method: analysis
    check: battery.depth_of_discharge <= battery.max_depth_of_discharge
    cases: [final_level]
    rationale: The sizing case is a burn through the whole of the longest eclipse.
    subsystem: EPS
    source: Section 3.4

  - id: EPS-035
    text: >-
      Through the first ${hold_goal}, holding the orbit shall never drain the batteries by more than
      ${battery.max_depth_of_discharge}.
    parent: EPS-030
    method: analysis
    check: flight.depth_of_discharge <= battery.max_depth_of_discharge
    cases: [success_level]
    rationale: >-
      At the last level of the extended mission the flight goes either way with the assumed air, so
      that is left to ORB-050.
    subsystem: EPS
    source: Sections 2.3 and 3.4

  - id: EPS-040
    text: The power chain shall deliver ${thruster.power} to the thruster.
    parent: MIS-020
    method: test
    subsystem: EPS
    source: Section 3.4

  - id: EPS-050
    text: The power chain shall supply at least four voltages.
    parent: MIS-010
    method: inspection
    subsystem: EPS
    source: Section 3.4

  # Thermal ---------------------------------------------------------------------------------------

  - id: TCS-010
    text: The wings shall stay between ${limits.wings.min} and ${limits.wings.max}.
    parent: MIS-010
    method: [analysis, test]
    check:
      - coldest.wings + unknown.temperature_error >= limits.wings.min
      - hottest.wings + unknown.temperature_error <= limits.wings.max
    cases: [endless_burn]
    rationale: >-
      The paper finds this met, and prints neither its thermal model nor its temperatures. Its hot
      case fires the thruster without end.
    subsystem: Thermal
    source: Table 2

  - id: TCS-020
    text: The body-mounted panel shall stay between ${limits.mounted.min} and ${limits.mounted.max}.
    parent: MIS-010
    method: [analysis, test]
    check:
      - coldest.mounted + unknown.temperature_error >= limits.mounted.min
      - hottest.mounted + unknown.temperature_error <= limits.mounted.max
    cases: [endless_burn]
    rationale: >-
      The paper finds this met, and prints neither its thermal model nor its temperatures. Its hot
      case fires the thruster without end.
    subsystem: Thermal
    source: Table 2

  - id: TCS-030
    text: The batteries shall stay between ${limits.discharge.min} and ${limits.discharge.max} while they discharge.
    parent: MIS-010
    method: [analysis, test]
    check:
      - coldest.body + unknown.temperature_error >= limits.discharge.min
      - hottest.body + unknown.temperature_error <= limits.discharge.max
    cases: [endless_burn]
    rationale: >-
      The paper finds this met, and prints neither its thermal model nor its temperatures. Its hot
      case fires the thruster without end.
    subsystem: Thermal
    source: Table 2

  - id: TCS-040
    text: The batteries shall be no warmer than ${limits.charge.max} while they charge.
    parent: MIS-010
    method: [analysis, test]
    check: hottest.body + unknown.temperature_error <= limits.charge.max
    rationale: They do not charge during a burn, which draws more than the array gives.
    subsystem: Thermal
    source: Table 2

  - id: TCS-050
    text: The batteries shall be no colder than ${limits.charge.min} while they charge.
    parent: MIS-010
    method: [analysis, test]
    check: coldest.body + unknown.temperature_error >= limits.charge.min
    rationale: >-
      Section 3.6 finds them below freezing only in eclipse, where they do not charge. In the model
      here they are coldest at sunrise, which is when charging starts.
    subsystem: Thermal
    source: Table 2

  # Communications and computer -------------------------------------------------------------------

  - id: COM-010
    text: The ground stations shall see the satellite for ${contact_goal} on an average day.
    parent: MIS-010
    method: analysis
    check: passes.daily_contact >= contact_goal
    cases: [final_level, poor_sites]
    subsystem: TT&C
    source: Section 3.8

  - id: COM-020
    text: The downlink shall carry ${daily_data} a day.
    parent: MIS-010
    method: analysis
    check: unknown.data_rate >= rate_needed
    cases: [final_level]
    rationale: The paper gives no bit rate. The usual 9600 bit/s would not do.
    subsystem: TT&C
    source: Section 3.8

  - id: COM-030
    text: The radio link shall work in any attitude.
    parent: MIS-010
    method: test
    subsystem: TT&C
    source: Section 3.8

  - id: OBC-010
    text: The computer shall predict the orbit a day ahead, in double precision.
    parent: MIS-020
    method: test
    subsystem: C&DH
    source: Section 3.7

  - id: OBC-020
    text: The computer shall have at least 8 MB of working memory.
    parent: OBC-010
    method: inspection
    subsystem: C&DH
    source: Section 3.7

  - id: OBC-030
    text: After a fault the satellite shall enter a survival mode.
    parent: MIS-010
    method: test
    subsystem: C&DH
    source: Section 3.7

  - id: STR-010
    text: The satellite shall fit a 6U deployer, with the thrust axis through the middle of a 2U x 1U face.
    parent: MIS-010
    method: inspection
    subsystem: Structure
    source: Section 3.5
