"""Numbers that are given by a limit, a sum, a root or a rule, with the proofs of their bounds."""
