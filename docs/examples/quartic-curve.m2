-- The smooth rational quartic in P^3, as the image of a map.
S = QQ[s, t]
R = QQ[a..d]
phi = map(S, R, for i in {0, 1, 3, 4} list s^(4-i) * t^i)
I = ker phi
betti res I
