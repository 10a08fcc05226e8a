# Every figure is an example.
name: Flown
modes: [nominal, imaging, downlink, safe]
margins: {system: {power: 10 %}}
values:
  safe_below: 40 %
orbit:
  altitude: 520 km
  local_time: 10.5 h
  launch: 2028-03-20
  life: 2 day
stations:
  home: {latitude: 52 deg, longitude: 4.4 deg, elevation: 10 deg, g_over_t: 0 dB/K}
  south: {latitude: -72 deg, longitude: 2.5 deg, elevation: 5 deg}
targets:
  glacier: {latitude: 69 deg, longitude: -49 deg, off_nadir: 45 deg}
parts:
  eps:
    parts:
      panel:
        role: solar_panel
        count: 4
        mass: 135 g
        output: 12 W
        normals: [-z, +x, [0, 1, -1]]
        efficiency: 85 %
        degradation: 3 %/yr
      battery:
        role: battery
        mass: 260 g
        capacity: 40 Wh
        charge_efficiency: 95 %
        discharge_efficiency: 92 %
        fade: 8 %/yr
  computer: {mass: 95 g, power: 5 W, memory: 16 Gbit, data: 500 bps}
  camera: {mass: 2 kg, power: 12 W, duty: {imaging: 100 %, default: 0 %}, data: 5 Mbit/s}
  radio:
    role: transmitter
    stations: [home]
    mass: 200 g
    power: 11 W
    duty: {downlink: 100 %, default: 0 %}
    frequency: 2.25 GHz
    tx_power: 2 W
    tx_gain: 6 dBi
    losses: {all: 2 dB}
    data_rate: 2 Mbit/s
    required_ebn0: 4.2 dB
    required_margin: 3 dB
operations:
  - {mode: safe, when: charge < safe_below, until: charge > 70 %, attitude: tumbling}
  - {mode: imaging, when: over_target and daylight, attitude: {+z: target, +x: velocity}}
  - {mode: downlink, when: contact.home}
  - {mode: imaging, every: 12 h, for: 1 min}
  - {mode: nominal, attitude: {+z: nadir, +x: velocity}}
cases:
  small: {eps.battery.capacity: 10 Wh}
requirements:
  - {id: DEPTH, text: Shallow., method: analysis, check: flight.depth_of_discharge <= 25 %}
  - {id: SMALL, text: Shallow., method: analysis, check: flight.depth_of_discharge <= 25 %, cases: small}
  - {id: DATA, text: Sent., method: analysis, check: flight.data_sent >= 500 Mbit/day}
  - {id: LINK, text: Closed., method: analysis, check: flight.links.radio.home.margin >= 1 dB}
  - {id: PERIOD, text: Low., method: analysis, check: orbit.period <= 100 min}
