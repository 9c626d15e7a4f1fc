"""Dates and times for `clock`: `days` counts days, `zones` knows offsets, and `moments` joins them.

`writing` formats a moment; `reading` scans text by a format, and `free_form` without one.
"""
