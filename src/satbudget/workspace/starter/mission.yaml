# A small 3U CubeSat to start from. Every figure is an example: put in your own.
#   satbudget check                      judge the requirements
#   satbudget fly models/@NAME@          the energy and data budgets of the whole life
#   satbudget report models/@NAME@       HTML, Excel, Markdown and CSV
format: 1
name: "@NAME@"

include:
  - ../../requirements/@NAME@.yaml
  - pack:cubesat-3u        # mass, envelope and centre of mass of a 3U
  - pack:disposal-5yr      # re-entry within five years; reads the analysis `disposal`
  - pack:esa-margins       # 5, 10 or 20 % by maturity, and 20 % on the whole

# A number needs its unit. A formula starts with =. Write TBD for what you do not know yet:
# what depends on it stays open.
values:
  mass_limit: {value: 4 kg, source: Launch contract}

# With a local time and no inclination, the orbit is sun-synchronous.
orbit: {altitude: 430 km, local_time: 10.5 h, launch: 2030-03-20, life: 6 months}

stations:
  home:
    latitude: 52 deg
    longitude: 4.4 deg
    elevation: 10 deg              # the mask
    rx_gain: 14 dBi
    rx_line_loss: 0.5 dB
    system_temperature: 500 K

# The first rule that holds sets the mode. A rule with no attitude takes that of the last.
modes: [nominal, downlink, safe]
operations:
  - {mode: safe, when: charge < 40 %, until: charge > 70 %, attitude: tumbling}
  - {mode: downlink, when: contact}
  - {mode: nominal, attitude: {+z: nadir, +x: velocity}}

# Figures are those of one unit. Positions count from the middle of the spacecraft.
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
      battery: {role: battery, mass: 260 g, capacity: 30 Wh, fade: 8 %/yr,
                charge_efficiency: 95 %, discharge_efficiency: 90 %}
      panel: {role: solar_panel, count: 4, mass: 135 g, normals: [+x, -x, +y, -y],
              output: 7.5 W, efficiency: 85 %, degradation: 3 %/yr}
  computer:
    mass: 95 g
    power: 400 mW                  # no duty: always on
    data: 20 bps
    memory: 8 MB
    maturity: existing
    position: [0 mm, 0 mm, 0 mm]
    size: [96 mm, 90 mm, 15 mm]
  radio:
    role: transmitter
    count: 2
    powered: 1                     # the second is a cold spare
    mass: 90 g
    power: 3 W
    duty: {downlink: 100 %, default: 0 %}
    maturity: modified
    position: [0 mm, 0 mm, -110 mm]
    size: [96 mm, 90 mm, 30 mm]
    frequency: 437 MHz
    tx_power: 1 W
    tx_line_loss: 1 dB
    tx_gain: 0 dBi
    losses: {atmosphere: 1.1 dB, pointing: 1.5 dB, polarisation: 3 dB}
    data_rate: 9600 bps
    modulation: GMSK
    bit_error_rate: 1e-5
    implementation_loss: 1 dB
    required_margin: 3 dB
  adcs:
    mass: 400 g
    power: {default: 900 mW, safe: 200 mW}
    maturity: modified
    position: [0 mm, 0 mm, 40 mm]
    size: [96 mm, 90 mm, 45 mm]
  camera:
    mass: 600 g ± 10 %             # the spread is for `satbudget montecarlo`
    power: 2.5 W
    duty: {nominal: 10 %, default: 0 %}
    data: 750 bps                  # while it is on
    maturity: new
    position: [0 mm, 0 mm, 120 mm]
    size: [90 mm, 90 mm, 95 mm]

# `satbudget models` lists the models. These two read the orbit, the date and the parts above.
analyses:
  layout: {model: structure.mass_properties}
  disposal: {model: orbit.lifetime}

# A case overrides inputs. A requirement that names it must hold in it too.
cases:
  low_pass: {stations.home.elevation: 5 deg}
