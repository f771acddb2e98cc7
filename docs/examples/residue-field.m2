-- The residue field of the cone over the twisted cubic.
S = ZZ/101[a..d]
R = S/minors(2, matrix{{a, b, c}, {b, c, d}})
M = coker vars R
