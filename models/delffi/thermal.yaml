# Thermal control (Section 4.7): passive, with the satellite taken as one node.

values:
  skin:
    source: Table 4.28
    area: 0.156 m2
    projected_area: 0.0424 m2
    absorptivity: 0.88
    emissivity: 0.8
  heating:
    source: Table 4.28
    solar_flux: 1371 W/m2
    albedo: 0.33
    albedo_visibility: 0.15
  albedo_flux: = heating.albedo * heating.albedo_visibility * heating.solar_flux
  specific_heat: {value: 900 J/(kg*K), source: "Assumption: that of aluminium"}

  # In eclipse the satellite lacks the orbit's mean sunlight, and cools almost linearly through
  # its mean temperature.
  eclipse_cooling: >-
    = (cold_orbit.solar_heat + cold_orbit.albedo_heat) * (1 - eclipse.fraction) * eclipse.duration
    / (mass.total * specific_heat)
  temperature:
    hottest: = thermal.hot
    coldest: = cold_orbit.mean - eclipse_cooling / 2

analyses:
  earth:
    model: tcs.view_factors
    earth_ir: {value: 231 W/m2, source: Table 4.28}

  # The report's balance, which is the hot case. Its 15 W of internal heat is three times what the
  # array sustains, so this has the most that the power requirements allow. See `printed_heat`.
  thermal:
    model: tcs.equilibrium
    area: = skin.area
    sun_area: = skin.projected_area
    earth_area: = skin.projected_area
    absorptivity: = skin.absorptivity
    emissivity: = skin.emissivity
    solar_flux: = heating.solar_flux
    albedo_flux: = albedo_flux
    ir_flux: = earth.ir_flux
    dissipation: = max(sum(allocation.*), max(power.*.average))
    eclipse_fraction: = eclipse.fraction

  # The cold case has only the least electrical load.
  cold_orbit:
    model: tcs.equilibrium
    area: = skin.area
    sun_area: = skin.projected_area
    earth_area: = skin.projected_area
    absorptivity: = skin.absorptivity
    emissivity: = skin.emissivity
    solar_flux: = heating.solar_flux
    albedo_flux: = albedo_flux
    ir_flux: = earth.ir_flux
    dissipation: = min(power.*.estimate)
    eclipse_fraction: = eclipse.fraction

  ratings:
    model: tcs.limits
    cold: = temperature.coldest
    hot: = temperature.hottest
