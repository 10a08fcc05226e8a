# Command and data handling (Section 4.6).

parts:
  cdh:
    source: Tables 4.29 and 6.2
    position: [0 mm, 0 mm, 76.5 mm]
    size: [100 mm, 100 mm, 15 mm]
    min_temperature: -40 degC
    max_temperature: 85 degC
    parts:
      computer:
        description: One board with two processors
        source: Tables 4.26 and 4.27
        mass: 60 g
        height: 15 mm
        power: 167 mW
        data: = data.mean_rate
        clock: {value: 8 MHz, source: Section 4.6.1}
        cost: {value: 4500 EUR, source: Table 9.1}
      card:
        description: Micro SD card and its spare
        source: Table 4.26
        count: 2
        powered: 1
        mass: 0.5 g
        capacity: 2 GB
        memory: = cdh.card.capacity
        cost: {value: 8.20 EUR, source: Table 9.1}
      cables:
        mass: {value: 100 g, source: Table 4.26}
        cost: {value: 6.72 EUR, source: Table 9.1}

values:
  data_period: {value: 90 min, source: "Table E.1, a nominal orbit"}
  housekeeping_interval: {value: 60 s, source: Table E.1}
  housekeeping_duty: = 1 s / housekeeping_interval

  # If science goes first: all of it, or as much as the contact carries.
  science_received: = min(data.volume.qb50, data_return.capacity) / data_period

analyses:
  data:
    model: cdh.data
    source: Tables E.1 and E.2
    period: = data_period
    overhead: {value: 0 %, source: "Section 4.5.1 adds it at the radio, as `data_return` does"}
    sources:
      qb50: {rate: 1.4752 kbit/s, time: 9 min}
      position_tags: {rate: 8.9 kbit/s, time: 9 min}
      formation: {rate: 10 kbit/s, time: 1 min}
      aocs_status: {rate: 2.636 kbit/s, duty: = housekeeping_duty}
      gps_status: {rate: 8.9 kbit/s, duty: = housekeeping_duty}
      other_status: {rate: 5 bit/s, duty: = housekeeping_duty, count: 4}

  data_return:
    model: cdh.downlink
    source: Section 4.5.1
    volume: = data.per_period
    data_rate: = downlink.data_rate
    protocol_share: 30 %
    transmissions: 2
    contact: = coverage.covered_share * data_period

  data_bus:
    model: cdh.bus
    source: Section 4.6.2
    capacity: 100 kbit/s
    flows:
      telemetry: {rate: = data_return.effective_rate, transfers: 2}
      housekeeping: {rate: 11.556 kbit/s, source: Table E.2, duty: = housekeeping_duty}

  storage:
    model: cdh.storage
    data_rate: = data.mean_rate
    duration: = orbit.life
    margin: {value: 20 %, source: Section 4.6.2}
    capacity: = cdh.card.capacity
