"""The files that `satbudget init` writes."""
