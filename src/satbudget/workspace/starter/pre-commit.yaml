# After `pre-commit install`, a commit that violates a requirement is refused.
repos:
  - repo: local
    hooks:
      - id: satbudget
        name: satbudget check
        entry: satbudget check
        language: system
        pass_filenames: false
        always_run: true   # also when a commit only deletes files
        verbose: true   # shows the warnings of a check that passes
