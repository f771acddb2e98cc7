-- The plane, embedded by all 21 monomials of degree 5.
S = ZZ/32003[a,b,c]
R = ZZ/32003[x_0..x_20]
I = ker map(S, R, basis(5, S))
