"""Rows of data from and for spreadsheets."""
