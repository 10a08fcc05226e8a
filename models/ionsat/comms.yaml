parts:
  radio:
    description: UHF transmitter and VHF receiver
    source: Section 3.4
    power: {value: 3 W, source: Table 1}
    duty: {transmit: 100 %, default: 0 %}
    # The paper prints no link budget, so what the flight sends is TBD.
    role: transmitter
    frequency: {value: 437 MHz, source: "Assumption: the amateur UHF band"}
    tx_power: TBD
    tx_gain: TBD
    losses: {all: TBD}
    data_rate: = unknown.data_rate
    required_ebn0: TBD
    required_margin: TBD

stations:
  palaiseau: &station
    source: "Assumption: the five stations of Section 3.8, spread along the latitude of Palaiseau"
    latitude: 48.7 deg
    longitude: 2.2 deg
    elevation: = mask
    g_over_t: TBD
  second: {<<: *station, longitude: 74.2 deg}
  third: {<<: *station, longitude: 146.2 deg}
  fourth: {<<: *station, longitude: -141.8 deg}
  fifth: {<<: *station, longitude: -69.8 deg}

values:
  mask: {value: 10 deg, source: "Assumption: usual for an amateur station"}
  daily_data: {value: 23 MB, source: Section 3.8}
  contact_goal: {value: 27 min, source: Section 3.8}
  # The least bit rate that empties the day's data in the contact that the stations give.
  rate_needed: = daily_data / passes.daily_contact

analyses:
  passes:
    model: ttc.passes

  downlink:
    model: cdh.downlink
    volume: = daily_data
    data_rate: {value: 9600 bps, source: "Assumption: the usual rate of an amateur UHF link"}
    contact: = passes.daily_contact
