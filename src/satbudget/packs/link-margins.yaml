# The three customary criteria for a link's margin. Each worst_link figure is the least over all
# the mission's links. A link without tolerances keeps the last two open.
defaults:
  worst_link: {margin: TBD, margin_3sigma: TBD, margin_rss: TBD}
  link_margins:
    source: Customary, and usually credited to ECSS-E-ST-50-05; not confirmed against its text
    nominal: 3 dB
    three_sigma: 0 dB
    rss: 0 dB

requirements:
  - id: LINK-NOMINAL
    text: Every link shall have a margin of at least ${link_margins.nominal} at its design values.
    source: Customary
    parent: []
    method: analysis
    check: worst_link.margin >= link_margins.nominal
  - id: LINK-3SIGMA
    text: >-
      Every link's mean margin, less three standard deviations, shall be at least
      ${link_margins.three_sigma}.
    source: Customary
    parent: []
    method: analysis
    check: worst_link.margin_3sigma >= link_margins.three_sigma
  - id: LINK-RSS
    text: >-
      Every link's margin, less the root sum of squares of its adverse tolerances, shall be at
      least ${link_margins.rss}.
    source: Customary
    parent: []
    method: analysis
    check: worst_link.margin_rss >= link_margins.rss
