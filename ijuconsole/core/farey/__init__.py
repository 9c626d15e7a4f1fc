"""Farey series, best approximations and the Stern-Brocot tree."""
