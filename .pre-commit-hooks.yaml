- id: satbudget
  name: satbudget check
  description: Refuse a commit that violates a requirement.
  entry: satbudget check
  language: python
  pass_filenames: false
  always_run: true
