"""What only the HTML page needs: its budgets, its pictures and its embedded graph."""
