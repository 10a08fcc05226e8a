# A small 3U CubeSat to start from. Every figure is an example: put in your own.
#   satbudget check                      judge the requirements
#   satbudget budget models/@NAME@       the budgets as trees
#   satbudget report models/@NAME@       HTML, Excel, Markdown and CSV
format: 1
name: "@NAME@"

include:
  - ../../requirements/@NAME@.yaml
  - pack:cubesat-3u        # mass, envelope and centre of mass of a 3U
  - pack:disposal-5yr      # re-entry within five years; reads the analysis `disposal`
  - pack:esa-margins       # 5, 10 or 20 % by maturity, and 20 % on the whole

modes: [nominal, safe]

# A number needs its unit. A formula starts with =. Write TBD for what you do not know yet:
# what depends on it stays open.
values:
  altitude: 450 km
  inclination: 97.2 deg
  mass_limit: {value: 4 kg, source: Launch contract}
  lowest_elevation: 10 deg

# Mass and power are those of one unit. Position and size are for the centre of mass, and count
# from the middle of the spacecraft.
parts:
  structure:
    mass: 390 g
    maturity: existing
    position: [0 mm, 0 mm, 0 mm]
    size: [100 mm, 100 mm, 340.5 mm]
  eps:
    maturity: existing             # parts inherit this from their assembly
    position: [0 mm, 0 mm, -40 mm]
    size: [96 mm, 90 mm, 50 mm]
    parts:
      board: {mass: 100 g, power: 150 mW}
      battery: {mass: 260 g, capacity: 30 Wh}
      panel: {count: 4, mass: 135 g}
  computer:
    mass: 95 g
    power: 400 mW                  # no duty: always on
    maturity: existing
    position: [0 mm, 0 mm, 0 mm]
    size: [96 mm, 90 mm, 15 mm]
  radio:
    count: 2
    powered: 1                     # the second is a cold spare
    mass: 90 g
    power: 3 W
    duty: {nominal: 10 %, safe: 3 %}
    maturity: modified
    position: [0 mm, 0 mm, -110 mm]
    size: [96 mm, 90 mm, 30 mm]
  adcs:
    mass: 400 g
    power: {nominal: 900 mW, safe: 200 mW}
    maturity: modified
    position: [0 mm, 0 mm, 40 mm]
    size: [96 mm, 90 mm, 45 mm]
  camera:
    mass: 600 g ± 10 %             # the spread is for `satbudget montecarlo`
    power: 2.5 W
    duty: {nominal: 10 %, safe: 0 %}
    maturity: new
    position: [0 mm, 0 mm, 120 mm]
    size: [90 mm, 90 mm, 95 mm]

# `satbudget models` lists the models, and `satbudget models ttc.link` explains one.
analyses:
  layout:
    model: structure.mass_properties

  shadow:
    model: orbit.eclipse
    altitude: = altitude
  panels:
    model: eps.body_mounted
    size: [100 mm, 100 mm, 340 mm]
    density: 380 W/m^2
    coverage: 60 %
  supply:
    model: eps.required_power
    sun_load: = max(power.*.average)
    eclipse_load: = max(power.*.average)
    period: = shadow.period
    eclipse: = shadow.duration
    direct_efficiency: 90 %
    battery_efficiency: 80 %
  discharge:
    model: eps.battery
    load: = max(power.*.average)
    duration: = shadow.duration
    efficiency: 85 %
    max_depth_of_discharge: 25 %
    fade: 10 %
    capacity: = eps.battery.capacity

  downlink:
    model: ttc.link
    frequency: 437 MHz
    tx_power: 1 W
    tx_line_loss: 1 dB
    tx_gain: 0 dBi
    altitude: = altitude
    elevation: = lowest_elevation
    losses: {atmosphere: 1.1 dB, pointing: 1.5 dB, polarisation: 3 dB}
    rx_gain: 14 dBi
    system_temperature: 500 K
    data_rate: 9600 bps
    modulation: GMSK
    bit_error_rate: 1e-5

  data:
    model: cdh.data
    period: 1 day
    overhead: 10 %
    sources:
      housekeeping: {rate: 20 bps}
      images: {size: 250 kB, count: 3}
  passes:
    model: ttc.passes
    altitude: = altitude
    inclination: = inclination
    elevation: = lowest_elevation
    stations:
      home: {latitude: 52 deg, longitude: 4.4 deg}
  contact:
    model: cdh.downlink
    volume: = data.per_day
    data_rate: = downlink.data_rate
    protocol_share: 10 %
    contact: = passes.daily_contact

  disposal:
    model: orbit.lifetime
    altitude: = altitude
    inclination: = inclination
    mass: = mass.total
    area: 390 cm^2                 # the mean of a tumbling 3U
    start: 2032-06-01              # the solar cycle follows from the date

# A case overrides inputs. A requirement that names it must hold in it too.
cases:
  low_pass: {downlink.elevation: 5 deg}
