"""Real numbers whose every digit and comparison is certified.

The modules form layers, and each imports only from those before it:

    graph, balls, base      a shared graph of nodes, with sums and products
    surd, partial, nodes    the other kinds of node
    evaluation, glance, writing, spelling, decimals
    proofs/                 equalities that no enclosure can show
    refining, decide, floats, digits, recognize
    applying, arithmetic, deferring, showing, functions/, constants
"""
