# The limit on a downlink's power flux density. worst_flux.margin is the least over all analyses
# with the model ttc.flux_density. Until there is one, the rule stays open.
defaults:
  worst_flux: {margin: TBD}

requirements:
  - id: FLUX-DENSITY
    text: The power flux density on the ground shall be within its limit at every angle of arrival.
    source: ITU Radio Regulations, Table 21-4, from one second-hand copy
    parent: []
    method: analysis
    check: worst_flux.margin >= 0 dB
