# Telemetry, tracking and command (Section 4.5).

parts:
  ttc:
    source: Tables 4.29 and 6.2
    position: [0 mm, 0 mm, 106 mm]
    size: [100 mm, 100 mm, 37 mm]
    min_temperature: -20 degC
    max_temperature: 50 degC
    parts:
      transceiver:
        description: ISIS TRXUV and its cold spare
        source: Tables 4.20 and 4.21
        count: 2
        powered: 1
        mass: 90 g
        height: 15 mm
        cost: {value: 8500 EUR, source: Table 9.1}
        parts:
          receiver:
            source: Appendix D
            power: 0.2 W
            duty: {detumble: 0 %, default: 100 %}
          transmitter:
            source: Appendix D
            power: 1.5 W
            # Table D.4 prints 100 % for formation flight but adds up 78 %, as Table 4.2 does.
            duty: {detumble: 0 %, normal: 78 %, safe: 10 %, formation: 78 %}
            role: transmitter
            frequency: = downlink.frequency
            tx_power: = downlink.tx_power
            tx_line_loss: = downlink.tx_line_loss
            tx_gain: = downlink.tx_gain
            losses:
              path: = sum(downlink.losses.*)
              # The flight counts only the useful bits, which get this share of the energy.
              protocol: = -db(1 - data_return.protocol_share)
            implementation_loss: = downlink.implementation_loss
            data_rate: = data_return.effective_rate
            required_ebn0: = downlink.required_ebn0
            required_margin: = link_reserve
      antennas:
        description: Turnstile of two dipoles
        source: Table 4.20
        mass: 90 g
        height: 7 mm
        cost: {value: 4500 EUR, source: Table 9.1}

# The only site that the report names. The rest of the network is in `coverage`.
stations:
  delft:
    source: "Assumption: the town's position"
    latitude: 52 deg
    longitude: 4.4 deg
    elevation: = ground.mask
    rx_gain: = downlink.rx_gain
    system_temperature: = downlink.system_temperature

values:
  link_reserve: {value: 3 dB, source: Section 4.5.3}
  bandwidth_limit: {value: 1000 Hz, source: Section 4.5.2}
  ground:
    stations: {value: 100, source: "Section 4.5.1, the GENSO network as forecast"}
    mask: {value: 20 deg, source: Tables C.1 and C.2}
    contact: {value: TBD, source: "Section 10.1.1, DELTA-COM-6B: the network's size is not known yet"}
    forwarded: {value: TBD, source: Not in the report}
    gain: {value: TBD, source: Not in the report}

  # `downlink` assumes the station's gain, and closes. With the gain that the printed Eb/N0 implies
  # (the case `printed_links`) it does not. So no requirement passes until the real one is known.
  station_margin: = downlink.margin - downlink.rx_gain + ground.gain

analyses:
  downlink:
    model: ttc.link
    source: Table C.1
    frequency: 145 MHz
    tx_power: 0.15 W
    tx_line_loss: 2 dB
    tx_gain: {value: 0 dBi, source: "Section 10.1.1, DELTA-COM-1"}
    losses: {tx_pointing: 0.02 dB, atmosphere: 0.3 dB, rx_pointing: 5.4 dB}
    implementation_loss: 4 dB
    rx_gain: {value: 0 dBi, source: "Assumption: the report lists no gain for the station"}
    system_temperature: 221 K
    data_rate: 4800 bit/s
    modulation: BPSK
    bit_error_rate: 1e-5

  uplink:
    model: ttc.link
    source: Table C.2
    frequency: 435 MHz
    tx_power: 250 W
    tx_line_loss: 2 dB
    tx_gain: {value: 0 dBi, source: "Assumption: the report lists no gain for the station"}
    losses: {tx_pointing: 0.02 dB, atmosphere: 0.3 dB, rx_pointing: 12.2 dB}
    implementation_loss: 4 dB
    rx_gain: {value: 0 dBi, source: "Section 10.1.1, DELTA-COM-1"}
    system_temperature: 614 K
    data_rate: 1200 bit/s
    modulation: BPSK
    bit_error_rate: 1e-5

  signal:
    model: ttc.bandwidth
    data_rate: = downlink.data_rate
    modulation: {value: BPSK, source: Table C.1}
    roll_off: {value: 0, source: "Assumption: the narrowest that BPSK can be"}

  # The report names no sites, so this is the most that the network could give.
  coverage:
    model: ttc.coverage
    stations: = ground.stations
