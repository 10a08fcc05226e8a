# The requirements of the wax CubeSat. Its paper has no list of them: these are its aims, limits and
# claims, reworded. The ids, methods and parents are model-labelled. Nothing had been built, so there
# is no evidence, and what no number decides stays open.

requirements:
  - id: WAX-MIS-1
    text: The satellite shall end its mission by burning paraffin that it has cast in orbit.
    parent: []
    method: demonstration
    subsystem: Mission
    source: Section II

  - id: WAX-MIS-2
    text: The satellite shall leave orbit after its mission, with or without its engine.
    parent: []
    method: analysis
    subsystem: Mission
    source: Section VIII

  - id: WAX-SYS-1
    text: The satellite shall weigh less than ${mass_limit}.
    parent: WAX-MIS-1
    method: test
    subsystem: System
    source: Section VIII.A
    notes: The paper has no mass budget, and the assumed 4 kg decides nothing.

  - id: WAX-SYS-2
    text: The engine with its motor and propellant shall fit within ${engine_volume_limit}.
    parent: WAX-MIS-1
    method: analysis
    check: engine.volume.total <= engine_volume_limit
    subsystem: System
    source: Sections III and VII.B
    notes: The wax alone takes three quarters of the space, before a bore, a motor or any oxidiser.

  - id: WAX-CAST-1
    text: The wax shall be melted and carried into the combustion chamber.
    parent: WAX-MIS-1
    method: demonstration
    subsystem: Casting
    source: Section III
    notes: The paper leaves this undesigned.

  - id: WAX-CAST-2
    text: Spinning the chamber at ${spin.rate} shall form the wax into a hollow cylinder.
    parent: WAX-MIS-1
    method: test
    subsystem: Casting
    source: Section III

  - id: WAX-CAST-3
    text: The grain shall be solid when the chamber stops, after ${spin.duration}.
    parent: WAX-MIS-1
    method: analysis
    check: freezing.melted_at.grain + unknown.melt_error <= 0 %
    subsystem: Casting
    source: Sections II and III
    rationale: Once the chamber stops, nothing holds a liquid against its wall.
    notes: >-
      Derived; the paper does not analyse the freezing. Cooled by radiation alone, as assumed here,
      the grain stays liquid for hours.

  - id: WAX-ACS-1
    text: The pointing error shall stay below ${spin.pointing_limit} while the grain is cast.
    parent: WAX-MIS-1
    method: analysis
    check: casting.pointing_error + unknown.pointing_error < spin.pointing_limit
    subsystem: Attitude
    source: Section III
    notes: >-
      The paper finds this met, and names no wheel. The assumed ones cannot follow its ramp
      (WAX-ACS-2), and the craft tumbles. With the slower ramp of the case `gentle_spin` they
      suffice.

  - id: WAX-ACS-2
    text: The z wheel shall match the torque that starts and stops the chamber.
    parent: WAX-ACS-1
    method: analysis
    check: drum.torque <= unknown.wheel_torque
    subsystem: Attitude
    source: Section III
    notes: >-
      The paper names no wheel. Its own inertia, rate and ramp call for 0.39 N m, twenty times the
      torque of a generous one for a 3U. Equation 1 has the rotor's momentum where its rate of
      change belongs.

  - id: WAX-ACS-3
    text: The wheels shall not saturate while the grain is cast.
    parent: WAX-ACS-1
    method: analysis
    check:
      - casting.wheel_momentum <= 0.99 * wheel.max_momentum
      - casting.wheel_momentum <= 0.99 * unknown.wheel_momentum
    subsystem: Attitude
    source: Section III
    notes: >-
      A wheel within 1 % of its capacity counts as saturated. The assumed wheel does not saturate,
      and a small one would.

  - id: WAX-ACS-4
    text: The satellite shall be back on its attitude after the chamber has stopped.
    parent: WAX-MIS-1
    method: analysis
    check: casting.final_error + unknown.recovery_error < spin.pointing_limit
    notes: The assumed wheels bring it back within the time simulated, and small ones do not.
    subsystem: Attitude
    source: Section III

  - id: WAX-TCS-1
    text: >-
      The cast grain shall stay between ${engine.grain.min_temperature} and
      ${engine.grain.max_temperature} with no heater or cooler.
    parent: WAX-MIS-1
    method: analysis
    check:
      - thermal.lowest.grain + unknown.temperature_error >= engine.grain.min_temperature
      - thermal.highest.grain + unknown.temperature_error <= engine.grain.max_temperature
    subsystem: Thermal
    source: Sections V.B and V.C
    notes: >-
      The couplings are assumed. The range holds with the electronics' heat in the grain. In the
      case `heat_in_walls` the grain dips just below the lower limit, which the paper does not try
      to hold.

  - id: WAX-TCS-2
    text: The cast grain shall not melt, in a Sun-synchronous orbit either.
    parent: WAX-TCS-1
    method: analysis
    check: thermal.highest.grain < paraffin.melting_point
    cases: [dawn_dusk]
    notes: >-
      The paper finds this too. The assumptions here are on the hot side, with all the electronics'
      heat in the grain and no conduction out of it.
    subsystem: Thermal
    source: Section V.E

  - id: WAX-TCS-3
    text: The outer finish shall lie within the window that keeps the grain in range.
    parent: WAX-TCS-1
    method: analysis
    check:
      - coating.min_absorptivity <= skin.absorptivity <= coating.max_absorptivity
      - coating.min_emissivity <= skin.emissivity <= coating.max_emissivity
      - ranges.margin >= abs(unknown.temperature_error)
    notes: The window is that of the thermal model, so the model's error must fit within its margin.
    subsystem: Thermal
    source: Section V.D

  - id: WAX-DEO-1
    text: >-
      The grain shall suffice for one burn, from anywhere in the orbit, that reaches
      ${entry.altitude} at a flight-path angle of ${entry.angle}.
    parent: WAX-MIS-2
    method: analysis
    check:
      - burn.worst_delta_v <= capacity.delta_v
      - burn.propellant <= engine.grain.mass
    subsystem: Deorbit
    source: Section VIII.B

  - id: WAX-DEO-2
    text: The satellite shall reach the entry interface within ${entry.time_limit} of ignition.
    parent: WAX-MIS-2
    method: analysis
    check: burn.flight_time <= entry.time_limit
    subsystem: Deorbit
    source: Section VIII.C

  - id: WAX-DEO-3
    text: The engine shall give ${motor.thrust} at a specific impulse of ${motor.isp}.
    parent: WAX-MIS-2
    method: test
    subsystem: Deorbit
    source: Section VII.B
    notes: The paper calls both figures hypothetical.

  - id: WAX-DEO-4
    text: If the engine fails, the orbit shall decay within ${disposal_limit}.
    parent: WAX-MIS-2
    method: analysis
    check: decay.lifetime <= disposal_limit
    cases: [slow_decay]
    subsystem: Deorbit
    source: Sections VI.A and VIII.A
