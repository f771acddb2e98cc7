S = QQ[a..d];
I = monomialCurveIdeal(S, {1, 3, 4});
(dim I, codim I, degree I, genus I, regularity I, pdim comodule I, numgens I)
sort degrees I
apply(5, k -> hilbertFunction(k, I))
hilbertSeries I
reduceHilbert hilbertSeries I
hilbertPolynomial I
hilbertPolynomial(I, Projective => false)
C = res I
betti C
(length C, rank C_2, degrees C_3)
C.dd_1 * C.dd_2 == 0
betti dual C
betti(C[1])
apply(4, i -> HH_i C == 0)
betti res prune HH^3 dual C
betti res(I + ideal a^5, LengthLimit => 2)
minimalBetti I^2
regularity betti res (ideal(a + b, b*c, c*d))^[2]
K = koszul vars S
betti(K ** C)
g = extend(K, C, id_(S^1));
K.dd_1 * g_1 == C.dd_1
F = sheaf module I;
table(3, toList(-2..2), (i, k) -> rank HH^i(F(k)))
X = Proj(S/I);
(dim X, rank HH^1(OO_X), rank HH^0(OO_X(1)))
degree HH^1(comodule I)
dim singularLocus ideal(a*b*c - d^3)
M = coker matrix{{a, b, c}, {b, c, d}};
betti res symmetricPower(2, M)
betti res exteriorPower(2, M)
fittingIdeal(0, M) == ann M
(rank image presentation M, rank dual image presentation M)
numcols basis(3, M)
codim ideal 1_S
T = QQ[t, x, y, MonomialOrder => Eliminate 1];
selectInSubring(1, gens gb ideal(x - t^2, y - t^3))
Q = ZZ/5[x, y]/(x^2, y^3);
betti res(coker vars Q, LengthLimit => 4)
basis Q
needsPackage "ReesAlgebra";
use S;
numgens trim reesIdeal ideal(a^2, a*b, b^2)
needsPackage "EdgeIdeals";
V = QQ[v_1..v_5];
betti res edgeIdeal cycle V
betti res dual edgeIdeal cycle V
