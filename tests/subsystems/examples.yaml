# Calls of the models, and of the optional inputs, that no mission in models/ makes.
format: 1
name: Model examples

parts:
  body: {size: [10 cm, 10 cm, 34 cm]}
  wing: {size: [2 mm, 20 cm, 34 cm], position: [5 cm, 15 cm, 0 cm]}

analyses:
  structure_silhouette:
    model: structure.silhouette
    attitude: "+z: velocity"
  adcs_momentum_bias:
    model: adcs.momentum_bias
    torque: 4.8e-5 N*m
    period: 98 min
    accuracy: 0.1 deg
    inertia: 40.4 kg*m^2
  adcs_slew_time:
    model: adcs.slew_time
    inertia: 90 kg*m^2
    angle: 30 deg
    torque: 0.5 mNm
    momentum: 0.15 N*m*s
  adcs_thruster_torque:
    model: adcs.thruster_torque
    thrust: 40 mN
    offset: 1 mm
    misalignment: 2 deg
    arm: 15 cm
    burn_time: 1 min
  adcs_wheel:
    model: adcs.wheel
    torque: 1 mNm
    period: 6000 s
    secular_torque: 0.1 mNm
    dump_interval: 12000 s
    slew_torque: 2 mNm
    factor: 2
  capsule_insulation:
    model: capsule.insulation
    surface_temperature: 1500 degC
    initial_temperature: 20 degC
    limit_temperature: 120 degC
    duration: 200 s
    conductivity: 0.3 W/(m*K)
    density: 250 kg/m^3
    specific_heat: 1600 J/(kg*K)
  capsule_shape: {model: capsule.shape, diameter: 20 cm, height: 40 cm, nose_radius: 14 cm}
  cdh_data:
    model: cdh.data
    sources:
      science: {rate: 1.4752 kbit/s, duty: 10 %}
      tagging: {rate: 8.9 kbit/s, time: 540 s}
      formation: {rate: 10 kbit/s, time: 60 s}
      attitude: {rate: 2.636 kbit/s, time: 90 s}
      navigation: {size: 801 kbit}
      housekeeping: {rate: 5 bps, time: 90 s, count: 4}
    period: 90 min
  disposal_reflectivity:
    model: disposal.reflectivity
    shape: cone
    apex_angle: 40 deg
    absorptivity: 0.08
    diffuse_share: 0
  environment_density: {model: environment.density, altitude: 300 km, solar_activity: low}
  environment_magnetic_field:
    model: environment.magnetic_field
    altitude: 500 km
    moment: 7.96e15 T*m^3
    magnetic_latitude: -90 deg
  environment_sunlight: {model: environment.sunlight, solar_constant: 1367 W/m^2, date: 2030-01-03}
  eps_array:
    model: eps.array
    bol_density: 400 W/m^2
    cell_area: 30.18 cm^2
    panels:
      - {area: 1 m^2, incidence: 50 deg}
      - {area: 1 m^2, incidence: 85 deg}
      - {area: 1 m^2, incidence: 180 deg}
    pointing_error: 10 deg
    eol_density: 300 W/m^2
  eps_array_sizing:
    model: eps.array_sizing
    power: 956.217 W
    density: 359.33 W/m^2
    specific_power: 50 W/kg
    cell_area: 0.1 m^2
  eps_cells:
    model: eps.cells
    solar_flux: 1400 W/m^2
    efficiency: 30 %
    temperature: 78 degC
    temperature_loss: 0.2 %/K
  eps_fluence:
    model: eps.fluence
    electrons: 1e14 /cm^2/yr
    lifetime: 7 yr
    curve:
      - {fluence: 1e13 /cm^2, density: 400 W/m^2}
      - {fluence: 1e15 /cm^2, density: 340 W/m^2}
      - {fluence: 1e16 /cm^2, density: 240 W/m^2}
  eps_timeline:
    model: eps.timeline
    altitude: 300 km
    beta: 0 deg
    direct_efficiency: 0.9
    capacity: 20 Wh
    charge_efficiency: 0.8
    discharge_efficiency: 0.75
    panels: [{power: 20 W, facing: sun}]
    steps: [{load: 12 W, duration: 17 min}, {load: 3 W, duration: 50 min}]
    repeats: 3
    start: 2799 s
    initial_charge: 0.7
    max_charge_power: 9 W
  formation_correction:
    model: formation.correction
    altitude: 400 km
    inclination: 98 deg
    along_track: 1 km
    mass: 4 kg
    thrust: 0.1 N
  formation_drift:
    model: formation.drift
    altitude: 400 km
    mass: 4 kg
    drag_area: 0.1 m^2
    other_drag_area: 0.02 m^2
    other_mass: 0.8 kg
    density: 3e-12 kg/m^3
    duration: 7 day
  formation_keeping:
    model: formation.keeping
    altitude: 400 km
    mass: 4 kg
    drag_area: 0.1 m^2
    other_drag_area: 0.02 m^2
    other_mass: 0.8 kg
    density: 3e-12 kg/m^3
    duration: 7 day
    interval: 3 h
  orbit_aerobraking:
    model: orbit.aerobraking
    altitude: 400 km
    final_altitude: 300 km
    mass: 4 kg
    retro_thrust: 0.1 mN
    inclination: 51.6 deg
    area: 0.03 m^2
    solar_activity: high
    ap: 20
  orbit_apse_rotation:
    model: orbit.apse_rotation
    altitude: 500 km
    apogee_altitude: 3000 km
    final_apogee_altitude: 2800 km
    rotation: 25 deg
    final_altitude: 550 km
  orbit_beta:
    model: orbit.beta
    altitude: 500 km
    inclination: 97.4065 deg
    epoch: 2023-04-23
    local_time: 18 h
  orbit_beta_of_a_tle:
    model: orbit.beta
    altitude: 420 km
    inclination: 51.64 deg
    duration: 10 day
    tle: |
      1 25544U 98067A   19343.69339541  .00001764  00000-0  38792-4 0  9991
      2 25544  51.6439 211.2001 0007417  17.6667  85.6398 15.50103472202482
  orbit_deorbit:
    model: orbit.deorbit
    altitude: 400 km
    opposite_altitude: 500 km
    entry_altitude: 78 km
    entry_angle: -2 deg
  orbit_drag_area:
    model: orbit.drag_area
    angle_of_attack: 45 deg
    front_area: 0.01 m^2
    side_area: 0.03 m^2
    front_coefficient: 2.5
    side_coefficient: 4.5
  orbit_elliptic: {model: orbit.elliptic, perigee_altitude: 250 km, apogee_altitude: 35786 km}
  orbit_hohmann:
    model: orbit.hohmann
    altitude: 500 km
    apogee_altitude: 35786 km
    final_altitude: 20000 km
    final_apogee_altitude: 22000 km
  orbit_lowest_altitude:
    model: orbit.lowest_altitude
    thrust: 0.8 mN
    inclination: 51.6 deg
    area: 0.03 m^2
    solar_activity: high
    ap: 20
  orbit_phasing:
    model: orbit.phasing
    altitude: 500 km
    phase_angle: -10 deg
    revolutions: 5
    apogee_altitude: 700 km
  orbit_plane_change:
    model: orbit.plane_change
    altitude: 500 km
    inclination: 10 deg
    final_inclination: 70 deg
    apogee_altitude: 900 km
    raan_change: -8 deg
  orbit_spiral:
    model: orbit.spiral
    altitude: 500 km
    final_altitude: 900 km
    acceleration: 1e-4 m/s^2
  orbit_stepped_descent:
    model: orbit.stepped_descent
    altitude: 400 km
    final_altitude: 300 km
    step: 25 km
    dwell: 30 day
    mass: 4 kg
    thrust: 0.8 mN
    total_impulse: 2000 N*s
    inclination: 51.6 deg
    area: 0.03 m^2
    solar_activity: high
    ap: 20
  payload_imager:
    model: payload.imager
    altitude: 500 km
    focal_length: 1067 mm
    pixel_pitch: 3.2 um
    pixels_across: 9344
    pixels_along: 7000
    aperture: 190 mm
    bit_depth: 10 bit
  propulsion_blowdown:
    model: propulsion.blowdown
    molar_mass: 28 g/mol
    temperature: 20 degC
    volume: 366 cm^3
    pressure: 10 bar
    mass_flow: 0.05 g/s
    propellant: 2.1023 g
  propulsion_box_tank:
    model: propulsion.box_tank
    wall: 1 mm
    pressure: 1 MPa
    density: 2.7 g/cm^3
    yield_strength: 110 MPa
    length: 40 mm
    width: 95 mm
    youngs_modulus: 69 GPa
    volume: 361 cm^3
  propulsion_chamber:
    model: propulsion.chamber
    throat_area: 9.0094e-5 m^2
    area_ratio: 150
    characteristic_length: 0.64 m
    contraction_ratio: 2.9895746
    convergent_angle: 15 deg
  propulsion_cold_gas:
    model: propulsion.cold_gas
    molar_mass: 28 g/mol
    temperature: 20 degC
    gamma: 1.4
    pressure_ratio: 1046.8
  propulsion_delta_v:
    model: propulsion.delta_v
    manoeuvres:
      transfer: {delta_v: 0.1 km/s, margin: 5 %}
      keeping: {delta_v: 2 m/s, count: 12}
      disposal: {delta_v: 50 m/s, margin: 0 %}
    margin: 100 %
  propulsion_electric:
    model: propulsion.electric
    thrust: 1 mN
    isp: 2000 s
    power: 60 W
    propellant: 0.5 kg
  propulsion_electric_2:
    model: propulsion.electric
    thrust: 1 mN
    isp: 2000 s
    power: 60 W
    total_impulse: 9806.6 N*s
  propulsion_gas_generators:
    model: propulsion.gas_generators
    gas_per_generator: 2 g
    generator_mass: 9 g
    molar_mass: 28 g/mol
    temperature: 20 degC
    plenum_volume: 300 cm^3
    refill_pressure: 2 bar
    propellant: 21 g
  propulsion_gas_storage:
    model: propulsion.gas_storage
    pressure: 1 atm
    volume: 22.41397 L
    molar_mass: 28 g/mol
    temperature: 0 degC
  propulsion_gas_storage_2:
    model: propulsion.gas_storage
    mass: 28 g
    volume: 22.41397 L
    molar_mass: 28 g/mol
    temperature: 0 degC
  propulsion_nozzle:
    model: propulsion.nozzle
    molar_mass: 28 g/mol
    gamma: 1.4
    chamber_temperature: 20 degC
    chamber_pressure: 5 bar
    area_ratio: 40
    throat_area: 1 mm^2
  propulsion_nozzle_2:
    model: propulsion.nozzle
    molar_mass: 28 g/mol
    gamma: 1.404
    chamber_temperature: 20 degC
    chamber_pressure: 10 bar
    area_ratio: 25
    throat_diameter: 0.043702 mm
  propulsion_rocket: {model: propulsion.rocket, delta_v: 980.665 m/s, isp: 100 s, dry_mass: 10 kg}
  propulsion_round_tank:
    model: propulsion.round_tank
    wall: 1 mm
    pressure: 1 MPa
    density: 2.7 g/cm^3
    yield_strength: 110 MPa
    diameter: 2 m
    barrel: 3
  propulsion_round_tank_2:
    model: propulsion.round_tank
    wall: 1 mm
    pressure: 1 MPa
    density: 2.7 g/cm^3
    yield_strength: 110 MPa
    volume: 1379.9 cm^3
    barrel: 1.2
  structure_beam_mode:
    model: structure.beam_mode
    length: 30 cm
    modulus: 70 GPa
    second_moment: 200 mm^4
    mass: 40 g
    area: 50 mm^2
    point_mass: 0.2 kg
    support: cantilever
  structure_beam_mode_2:
    model: structure.beam_mode
    length: 10 cm
    width: 3 cm
    thickness: 2 mm
    modulus: 70 GPa
    mass: 54 g
    support: cantilever
  structure_board:
    model: structure.board
    force: 12 N
    length: 9 cm
    modulus: 20 GPa
    width: 8 cm
    thickness: 1.6 mm
    support: clamped
    load: uniform
  structure_buckling:
    model: structure.buckling
    load: 1 kN
    length: 166.24 mm
    modulus: 70 GPa
    second_moment: 200 mm^4
    area: 50 mm^2
    strength: 200 MPa
    support: pinned
  structure_layout:
    model: structure.layout
    reference: [0 cm, 1 cm, 15 cm]
    bodies:
      shell: {mass: 1.2 kg, position: [0 cm, -2 cm, 3 cm], size: [8 cm, 9 cm, 5 cm], shape: shell}
      tube: {mass: 2.2 kg, position: [1 cm, -2 cm, 8 cm], size: [8 cm, 9 cm, 5 cm], shape: tube}
      cylinder:
        mass: 3.2 kg
        position: [2 cm, -2 cm, 13 cm]
        size: [8 cm, 9 cm, 5 cm]
        shape: cylinder
      sphere:
        mass: 4.2 kg
        position: [3 cm, -2 cm, 18 cm]
        size: [8 cm, 9 cm, 5 cm]
        shape: sphere
  structure_loads:
    model: structure.loads
    mass: 10 kg
    axial: 100 m/s^2
    lateral: 20 m/s^2
    area: 100 mm^2
    height: 0.1 m
    section_modulus: 2000 mm^3
    factor: 1.5
  structure_plate_mode:
    model: structure.plate_mode
    length: 10 cm
    width: 0.1 m
    thickness: 2 mm
    modulus: 70 GPa
    mass: 54 g
    support: pinned
  tcs_heater:
    model: tcs.heater
    absorptivity: 0.2
    emissivity: 0.8
    light_flux: 400 W/m^2
    ir_flux: 70 W/m^2
    efficiency: 0.9
    area: 0.20348 m^2
    dissipation: 20 W
    min_temperature: 35 degC
    max_duty: 75 %
    duration: 30 min
  tcs_radiator:
    model: tcs.radiator
    heat: 459.3 W
    max_temperature: 300 K
    areal_mass: 3 kg/m^2
    absorptivity: 0.2
    emissivity: 0.85
    light_flux: 300 W/m^2
    ir_flux: 70 W/m^2
  tcs_view_factors:
    model: tcs.view_factors
    altitude: 414.863 km
    tilt: 10 deg
    earth_ir: 231 W/m^2
    albedo: 0.3
  ttc_bandwidth:
    model: ttc.bandwidth
    data_rate: 4800 bps
    frequency_error: 1 kHz
    modulation: FSK
    deviation: 3 kHz
  ttc_dish: {model: ttc.dish, frequency: 434.9 MHz, efficiency: 70 %, diameter: 2.34 m}
  ttc_doppler:
    model: ttc.doppler
    frequency: 437 MHz
    inclination: 97 deg
    altitude: 500 km
    elevation: 10 deg
  ttc_link:
    model: ttc.link
    frequency: 434.9 MHz
    tx_power: 0.5 W
    tx_line_loss: 8 dB
    tx_gain: 2 dBi
    range: 1696.69 km
    losses: [2 dB]
    rx_gain: 19 dBi
    system_temperature: 162 K
    data_rate: 1190 bps
    required_ebn0: 12.5 dB
    sensitivity: -122 dBm
    bandwidth: 50 kHz
    required_snr: 10 dB
  ttc_link_2:
    model: ttc.link
    frequency: 436.5 MHz
    tx_power: 1 W
    tx_line_loss: 0.8236 dB
    tx_gain: 1.4 dBi
    altitude: 405.5 km
    elevation: 10 deg
    losses: [1.4 dB, 0.0574 dB, 1.1 dB, 0.4 dB, 0.314 dB, 0.1759 dB]
    rx_gain: 15.5 dBi
    system_temperature: 526.82 K
    data_rate: 96 kbit/s
    modulation: BPSK
    bit_error_rate: 1e-05
    coding_gain: 5 dB
    implementation_loss: 1 dB
  ttc_link_by_symbol:
    model: ttc.link
    frequency: 437 MHz
    tx_power: 1 W
    tx_antenna:
      table: [{angle: 0 deg, gain: 3 dBi}, {angle: 80 deg, gain: -2 dBi}]
      pointing: nadir
    altitude: 500 km
    elevation: 12 deg
    site: {latitude: 52 deg, longitude: 4.4 deg, altitude: 10 m}
    availability: 99 %
    rx_diameter: 3 m
    polarisation: circular
    rx_gain: 2 dBi
    rx_antenna: {pattern: turnstile, angle: 40 deg}
    antenna_temperature: 300 K
    line_temperature: 280 K
    stages: {amplifier: {gain: 20 dB, noise_figure: 1 dB}, radio: {noise_temperature: 900 K}}
    symbol_rate: 10 kBd
    modcod: [DVB-S2 QPSK 1/4, CCSDS QPSK turbo 1/2, DVB-S2 8PSK 3/4, DVB-S2 32APSK 9/10]
    roll_off: 0.2
    required_margin: 2 dB
    tolerances:
      tx_power: {adverse: -1 dB, favourable: 0.3 dB, distribution: triangular}
      losses.pointing: {adverse: 0.5 dB, favourable: -0.2 dB}
      rx_gain: {adverse: 0.4 dB, favourable: 0.1 dB, distribution: gaussian}
  ttc_link_by_figure_of_merit:
    model: ttc.link
    frequency: 401 MHz
    tx_power: 20 W
    tx_gain: 14 dBi
    tx_diameter: 2 m
    altitude: 500 km
    elevation: 12 deg
    site: {latitude: 52 deg, longitude: 4.4 deg}
    g_over_t: -28 dB/K
    symbol_rate: 20 kBd
    data_rate: 10 kbps
    required_esn0: 2 dB
    bandwidth: 30 kHz
  ttc_link_by_bit:
    model: ttc.link
    frequency: 2.2 GHz
    tx_power: 1 W
    tx_gain: 6 dBi
    range: 1500 km
    g_over_t: 10 dB/K
    data_rate: 1 Mbps
    modcod: CCSDS BPSK concatenated depth 5
  ttc_flux_density: {model: ttc.flux_density, frequency: 8.2 GHz, eirp: 12 dBW, bandwidth: 25 MHz, altitude: 500 km}
  ttc_flux_density_2:
    model: ttc.flux_density
    frequency: 4 GHz
    eirp: 3 dBW
    bandwidth: 1 MHz
    altitude: 250 km
    limits: [{angle: 5 deg, flux: -152 dBW/m^2}, {angle: 25 deg, flux: -142 dBW/m^2}]
    reference_bandwidth: 4 kHz
  ttc_modulation: {model: ttc.modulation, modulation: BPSK, bit_error_rate: 1e-05}
  ttc_noise:
    model: ttc.noise
    antenna_temperature: 150 K
    stages:
      amplifier: {gain: 20 dB, noise_temperature: 60 K}
      cable: {gain: -10 dB, noise_figure: 10 dB}
      radio: {noise_temperature: 1000 K}
    line_loss: 0.8 dB
  ttc_pointing_loss: {model: ttc.pointing_loss, error: 5 deg, beamwidth: 10 deg}
  ttc_polarisation_loss:
    model: ttc.polarisation_loss
    tx_axial_ratio: 20 dB
    rx_axial_ratio: 3 dB
    angle: 60 deg
    sense: same
  ttc_shannon: {model: ttc.shannon, bandwidth: 677.68 Hz, cn0: 49.6 dBHz, data_rate: 4800 bps}
  ttc_shannon_2: {model: ttc.shannon, snr: 12 dB, bandwidth: 20 kHz, data_rate: 9600 bps}
