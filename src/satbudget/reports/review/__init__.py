"""`satbudget import --review`: a page on which the user corrects how a sheet is read."""
