"""`satbudget serve`: a report that is rebuilt whenever a file is saved."""
