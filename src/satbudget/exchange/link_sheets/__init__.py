"""Link budgets in spreadsheets: the AMSAT/IARU link model is read, and any other is recognised."""
