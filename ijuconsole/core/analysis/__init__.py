"""Numbers that are given by a limit, a sum or a root, with the proofs of their bounds."""
