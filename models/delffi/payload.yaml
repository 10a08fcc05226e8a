# The payloads: the QB50 instrument at the front and the re-entry capsule at the back.

parts:
  payload:
    parts:
      qb50:
        description: FIPEX oxygen sensor and thermocouples, supplied free
        source: Tables 2.5, 4.29 and 6.2, Appendix D
        mass: 600 g
        position: [0 mm, 0 mm, 25 mm]
        size: [100 mm, 100 mm, 50 mm]
        min_temperature: -20 degC
        max_temperature: 40 degC
        height: 30 mm
        power: 0.53 W
        duty: {normal: 20 %, formation: 20 %, default: 0 %}
      capsule:
        description: Re-entry capsule in its bay
        source: Tables 2.5 and 6.2
        mass: 150 g
        position: [0 mm, 0 mm, 294 mm]
        size: [100 mm, 100 mm, 72 mm]
        height: 75 mm
        power: 0 W
        diameter: {value: 96 mm, source: Section 5.6}
        battery_energy: {value: TBD, source: Not in the report}
        cost: {value: 300000 EUR, source: Section 9.3}

values:
  beacon:
    max_temperature: {value: 45 degC, source: "Table 5.8, while it operates"}
    survival_temperature: {value: TBD, source: Not in the report}
    temperature: {value: 70 degC, source: "Section 5.2.3, inside the capsule during re-entry"}
