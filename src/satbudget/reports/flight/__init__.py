"""The Flight section of a report, as tables and charts that any format can lay out."""
