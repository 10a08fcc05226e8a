# A tolerance is given where the paper says "about".

values:
  quoted_drag: {value: 0.1 mN, source: Section 3.2}

stated:
  - id: rho_300_low
    of: air.density
    case: quiet_sun
    value: 2e-12 kg/m^3
    source: Section 1
    erratum: The paper does not give the solar activity, and this is well below the orbit mean for a quiet Sun.
  - {id: rho_300_high, of: air.density, case: active_sun, value: 3e-11 kg/m^3, tolerance: 33 %, source: Section 1}
  - {id: rho_250, of: air.density, case: final_level, value: 6.5e-11 kg/m^3, tolerance: 33 %, source: Figure 2}
  - id: drag_300
    of: drag.force
    value: 0.1 mN
    source: Section 3.2
    erratum: The paper gives neither the frontal area nor the altitude for this figure, which fits 250 km.
  - {id: drag_250, of: drag.force, case: final_level, value: 0.1 mN, source: Section 3.2}
  - {id: decay_per_day, of: drag.decay_rate, value: 500 m/day, tolerance: 50 %, source: Section 1}
  - {id: duty_cycle, of: quoted_drag / thruster.thrust * orbit.period, value: "<= 600 s", source: Section 3.2, kind: arithmetic}
  - {id: hold_time, of: hold.hold_time, value: "> 183 day", source: Section 3.2}
  - {id: plan_impulse, of: descent.impulse, value: "< 9500 N*s", source: "Implied by Sections 2.3 and 3.1", kind: unprinted}
  - id: da_half_hour
    of: thruster.thrust / wet_mass * 30 min * orbit.period / pi
    value: 450 m
    source: Section 3.2, Equation 16
    erratum: The paper does not give the mass; this figure implies 6.9 kg.
  - id: aerobrake
    of: braking.time
    value: 90 day
    tolerance: 10 %
    source: Section 2.4
    erratum: The paper gives neither the mass nor the solar activity for this figure.
  - id: life_250
    of: disposal.lifetime
    value: 1 day
    source: Section 1
    erratum: The paper does not give the attitude; the life falls to a few days only with the wings across the flow.
  - {id: critical_altitude, of: floor.altitude, value: 250 km, tolerance: 10 km, source: Section 3.2}
  - {id: power_nominal, of: power.nominal.average, value: 5 W, source: Section 3.4}
  - {id: power_transmit, of: power.transmit.average, value: 8.25 W, source: Section 3.4}
  - {id: power_thrust, of: power.thrust.average, value: 71 W, source: Section 3.4}
  - {id: array_power, of: array.bol_power, value: 48 W, source: Section 3.4}
  - {id: panel_area, of: panel_area, value: 0.18 m^2, source: Section 2.4}
  - {id: battery_capacity, of: battery.bol_capacity, value: "> 140 Wh", source: Section 3.4}
  - {id: battery_packs, of: battery.required_packs, value: 2, source: Section 3.4}
  - id: data_rate
    of: downlink.time_needed
    value: 27 min
    source: Section 3.8
    erratum: The paper does not give the bit rate; 23 MB in 27 minutes takes 114 kbit/s.
  - {id: contact_time, of: passes.daily_contact, value: ">= 27 min", source: Section 3.8}
  - {id: perigee_cycle, of: 180 deg / drift.perigee_drift, value: 6 week, tolerance: 15 %, source: Section 2.3}
  - {id: ecc_margin, of: 10 km / (2 * circle.radius), value: 0.001, source: Section 3.2}
  - {id: dv_round_trip, of: 2 * climb.delta_v * wet_mass, value: "< 9500 N*s", source: Section 3.2}
  - {id: plane_change, of: 2 / pi * delta_v_available / circle.speed * 1 rad, value: "> 2 deg", source: Section 3.2}
  - {id: ecc_greatest, of: keeping.max_osculating_eccentricity, value: "< 0.002", source: Section 3.2}
  - id: detumble_time
    of: detumbling.best_time
    case: to_one_degree
    value: 450 s
    source: Section 3.3
    erratum: The paper gives neither the inertia nor the dipoles for this figure.
  - {id: pointing_day, of: control.pointing_sun, value: "< 1.5 deg", source: Section 3.3}
  - {id: pointing_eclipse, of: control.pointing_eclipse, value: "< 5 deg", source: Section 3.3}
  - id: knowledge_day
    of: control.knowledge_sun
    value: "< 0.2 deg"
    source: Section 3.3
    erratum: The paper does not give the noise of its sensors.
