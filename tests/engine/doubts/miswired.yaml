# Each requirement holds only because one input is wired to the wrong output.
name: Miswired
analyses:
  cells: {model: eps.cells, efficiency: 30 %, degradation: 20 %}
  sizing: {model: eps.array_sizing, power: 40 W, density: = cells.bol_density}
  array:
    model: eps.array
    panels: [{area: 0.1 m^2}]
    bol_density: = cells.bol_density
    eol_density: = cells.bol_density

  earth: {model: environment.magnetic_field, altitude: 500 km, inclination: 97 deg}
  torquer: {model: adcs.torquer, torque: 1e-5 N*m, field: = earth.polar}
  residual: {model: adcs.magnetic_torque, dipole: 1 A*m^2, field: = earth.equatorial}

  data: {model: cdh.data, period: 2 h, sources: {image: {size: 1 MB}}}
  passes:
    model: ttc.passes
    altitude: 500 km
    inclination: 97 deg
    elevation: 10 deg
    duration: 3 day
    stations: {home: {latitude: 52 deg, longitude: 4 deg}}
  short: {model: cdh.downlink, data_rate: 40 kbit/s, volume: = data.per_period, contact: = passes.daily_contact}
  long: {model: cdh.downlink, data_rate: 40 kbit/s, volume: = data.per_day, contact: = passes.total_contact}

  ellipse: {model: orbit.elliptic, perigee_altitude: 400 km, apogee_altitude: 2000 km}
  noise: {model: ttc.noise, antenna_temperature: 900 K, stages: [{noise_figure: 1 dB}]}
  far: {model: ttc.link, frequency: 437 MHz, tx_power: 1 W, tx_gain: 0 dBi, elevation: 10 deg, rx_gain: 12 dBi,
    data_rate: 9600 bps, required_ebn0: 10 dB, altitude: = ellipse.mean_altitude, system_temperature: 500 K}
  quiet: {model: ttc.link, frequency: 437 MHz, tx_power: 1 W, tx_gain: 0 dBi, elevation: 10 deg, rx_gain: 12 dBi,
    data_rate: 9600 bps, required_ebn0: 10 dB, altitude: 500 km, system_temperature: = noise.receiver_noise}

  shape: {model: orbit.drag_area, angle_of_attack: 0 deg, front_area: 0.01 m^2, side_area: 0.03 m^2,
    front_coefficient: 2.5, side_coefficient: 4.5}
  drag: {model: orbit.drag, altitude: 400 km, density: 1e-12 kg/m^3, mass: 4 kg, area: = shape.drag_area}

  nozzle: {model: propulsion.nozzle, molar_mass: 28 g/mol, gamma: 1.4, chamber_temperature: 20 degC,
    chamber_pressure: 5 bar, area_ratio: 40, throat_area: 1 mm^2, efficiency: 50 %}
  tank: {model: propulsion.capacity, propellant: 1 kg, wet_mass: 10 kg, isp: = nozzle.ideal_isp}

requirements:
  - {id: sizing.density, text: It shall fit., method: analysis, check: sizing.area <= 0.1 m^2}
  - {id: array.eol_density, text: It shall last., method: analysis, check: array.eol_power >= 40 W}
  - {id: torquer.field, text: It shall turn., method: analysis, check: torquer.required_dipole <= 0.3 A*m^2}
  - {id: residual.field, text: It shall be still., method: analysis, check: residual.torque <= 3e-5 N*m}
  - {id: short.volume, text: It shall send all., method: analysis, check: short.spare_time >= 0 s}
  - {id: long.contact, text: It shall send all., method: analysis, check: long.spare_time >= 0 s}
  - {id: far.altitude, text: It shall be near., method: analysis, check: far.slant_range <= 3500 km}
  - {id: quiet.system_temperature, text: It shall close., method: analysis, check: quiet.margin >= 20 dB}
  - {id: drag.area, text: It shall brake., method: analysis, check: drag.force >= 1e-6 N}
  - {id: tank.isp, text: It shall push., method: analysis, check: tank.total_impulse >= 600 N*s}
