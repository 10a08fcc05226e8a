variables:
  # What pip installs: a git URL (git+https://...) or the path of a wheel in this repository.
  SATBUDGET_SOURCE: @SOURCE@
  GIT_DEPTH: "0"   # for `check --since` and `history`

satbudget:
  image: python:3.12
  script:
    - pip install "${SATBUDGET_SOURCE:?set it at the top of this file}"
    - for mission in models/*/mission.yaml; do satbudget report "$mission"; done
    - satbudget check --fail-on stale --format junit -o satbudget.xml
  artifacts:
    when: always
    paths: [reports/]
    reports:
      junit: satbudget.xml
