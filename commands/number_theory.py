"""Primes, divisors and residues."""
