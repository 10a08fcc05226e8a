# The 25-year rule for a spacecraft in low Earth orbit.
include: [_disposal.yaml]

values:
  twenty_five_year_limit:
    value: 25 yr
    source: >-
      The long-standing debris-mitigation guideline; confirmed only second-hand, from the FCC's
      fact sheet Space Innovation; Mitigation of Orbital Debris in the New Space Age
      (8 September 2022)

requirements:
  - id: DISPOSAL-25YR
    text: The spacecraft shall re-enter within ${twenty_five_year_limit} of the end of its mission.
    source: The 25-year guideline
    parent: []
    method: analysis
    check: disposal.after_mission <= twenty_five_year_limit
