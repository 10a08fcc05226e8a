"""`satbudget headroom`: how far an input can move before a requirement fails."""
