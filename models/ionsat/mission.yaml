format: 1
name: IonSat
description: >-
  A 6U CubeSat that holds a very low orbit with an iodine ion thruster and steps down from 300 km to
  250 km. The design is that of "IonSat: a student nanosat with an iodine thruster in very low Earth
  orbit" (IAC-20-E2,3-GTS.4,11,x60923), whose sections and tables are the sources named here. The
  paper gives no mass, frontal area, inclination, solar activity, sensor noise, surface finish or
  bit rate, so the models run on marked assumptions. Where these would decide a verdict it stays
  open, and the case `assumed` shows what they give.

include:
  - orbit.yaml
  - propulsion.yaml
  - adcs.yaml
  - eps.yaml
  - thermal.yaml
  - comms.yaml
  - stated.yaml
  - ../../requirements/ionsat.yaml

# Of the five modes of Section 3.7, these have a power figure.
modes: [nominal, transmit, thrust]

margins:
  system:
    power: {value: 10 %, source: Section 3.4}

values:
  altitude: {value: 300 km, source: Section 2.3}
  inclination: {value: 51.6 deg, source: "Assumption: release from the ISS, the first option of Section 2.4"}
  f107: {value: 150 sfu, source: "Assumption: a middling Sun", uncertainty: {uniform: [70 sfu, 200 sfu]}}
  wet_mass: {value: 10 kg, source: "Assumption: the 6U example of Section 1", uncertainty: {uniform: [7 kg, 12 kg]}}
  ram_area: {value: 0.02 m^2, source: "Assumption: the 2U x 1U face, with the wings edge-on"}
  drag_coefficient: {value: 2.8, source: Section 2.2}
  hold_goal: {value: 6 month, source: Section 2.3}

  # What the paper lacks, and a verdict hangs on.
  unknown:
    source: Not in the paper
    f107: TBD                # the solar activity that the mission meets
    data_rate: TBD
    pointing_error: TBD      # the real satellite's less that of `pointing`
    temperature_error: TBD   # the real satellite's less that of the thermal model

cases:
  assumed:
    unknown.f107: = f107
    unknown.data_rate: = downlink.data_rate
    unknown.pointing_error: {value: 0 deg, source: "Assumption: the model is right"}
    unknown.temperature_error: {value: 0 K, source: "Assumption: the model is right"}
  # Palaiseau, and four stations on the equator, which this orbit crosses quickly, at the last level.
  poor_sites:
    altitude: 250 km
    stations.second.latitude: 0 deg
    stations.third.latitude: 0 deg
    stations.fourth.latitude: 0 deg
    stations.fifth.latitude: 0 deg
  final_level: {altitude: 250 km}
  # The hardest of the first six months: their last level (Section 2.3), under an active Sun.
  success_level: {altitude: 280 km, f107: 200 sfu}
  active_sun: {f107: 200 sfu}
  quiet_sun: {f107: 70 sfu}
  to_one_degree: {detumbling.threshold: 1 deg/s}   # as Figure 4 has it
  # The extreme hot case of Section 3.6. No battery could feed it for long, so it is only a bound.
  endless_burn: {hot_thruster_duty: 100 %}

risks:
  - id: R-1
    text: Under an active Sun the array cannot feed the thruster enough to hold the lowest levels.
    likelihood: 3
    impact: 2
    mitigation: Stop the descent at the lowest altitude that the measured drag allows.
    requirements: [MIS-030, ORB-050]
    source: Model-labelled, from Sections 2.3 and 3.2
  - id: R-2
    text: A usual UHF bit rate cannot bring down the daily data.
    likelihood: 4
    impact: 3
    mitigation: Raise the bit rate, add stations or cut the data.
    requirements: [COM-020]
    source: Model-labelled, from Section 3.8
  - id: R-3
    text: A loss of attitude turns the wings into the flow, and from 250 km the orbit is gone in days.
    likelihood: 2
    impact: 5
    mitigation: Fly the lowest levels last, with a safe mode that keeps the wings edge-on.
    requirements: [ACS-010, OBC-030]
    source: Model-labelled, from Sections 1 and 3.3
