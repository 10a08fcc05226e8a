# The five-year rule for a spacecraft that ends its mission below 2000 km.
include: [_disposal.yaml]

values:
  five_year_limit:
    value: 5 yr
    source: >-
      FCC 22-74, Space Innovation; Mitigation of Orbital Debris in the New Space Age, as
      summarised in the Federal Register of 9 August 2024 (volume 89, page 65217)

requirements:
  - id: DISPOSAL-5YR
    text: The spacecraft shall re-enter within ${five_year_limit} of the end of its mission.
    source: FCC 22-74
    parent: []
    method: analysis
    check: disposal.after_mission <= five_year_limit
