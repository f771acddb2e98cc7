needsPackage "Schreyer"

-- The bases are the same up to units, and each resolution is exact and has the right module.
agrees = (J, limit) -> (
    N := if instance(J, Ideal) then comodule J else J;
    own := res(prune N, LengthLimit => limit);
    assert(schreyerBetti(J, LengthLimit => limit) === betti own);
    C := schreyerResolution(J, LengthLimit => limit, Verify => true);
    assert(betti C === betti own and C.dd^2 == 0 and ann HH_0 C == ann N);
    for i from 1 to limit - 1 do assert(HH_i C == 0));
hasBasis = m -> (
    G := schreyerGroebner m;
    assert(instance(G, GroebnerBasis) and image gens G == image gens gb m);
    assert(image leadTerm gens G == image leadTerm gens gb m and numcols gens G == numcols gens gb m);
    assert(image mingens G == image gens G);
    if isHomogeneous m and coefficientRing ring m =!= ZZ then
        assert(sort degrees source mingens G == sort degrees source mingens gb m));

-- The names that the package and the program use for themselves.
S = QQ[R, I, M, v];
J = ideal(R*M - I^2/2, I*v - M^2, R*v - 3*I*M);
agrees(J, 4); hasBasis J;
assert(ring R === S and ring I === S and ring M === S and ring v === S);
assert(regularity schreyerBetti J == regularity comodule J);
assert(J_0 * v % schreyerGroebner J == 0);

S = ZZ/101[p_{0,1}, p_{1,2}, q_(-1), a', MonomialOrder => Lex];
J = (ideal(S_0^2 - S_1*S_2, S_2*S_3 - S_1^2))^2;
agrees(J, 4); hasBasis J;

S = ZZ/7[a..d, Degrees => {{1,0},{1,0},{0,1},{0,1}}, MonomialOrder => {Position => Down, 2, 2}];
A = map(S^{{0,0},{-1,1}}, , {{a*c, a^2, b*d}, {c^2, 0, c*d}});
agrees(coker A, 4); agrees(image A, 4); agrees(subquotient(A, a*A), 4); hasBasis A;

S = QQ[x, y, z, Degrees => {1, 2, 3}];
agrees(ideal(x^2*y - y^2, z^2 - y^3, x*z), 3);
agrees(S^{1, -2}, 2); agrees(ideal 0_S, 2); agrees(ideal 1_S, 2); hasBasis ideal 0_S;

S = ZZ/5[x, y, z]/(x*y - z^2)/x^3;
agrees(coker vars S, 4); hasBasis ideal(x^2 + y*z, y^2);

k = GF(9, Variable => w); S = k[g, y, z];
J = ideal(g^2 + w*y*z, y^2 + (w + 1)*g*z, g*y + w^3*z^2, z^2 - w*g^2);
agrees(J, 4); hasBasis J;
assert(ring w === k and ring g === S);

S = (GF 7)[x, y, z];
J = ideal(x^2 + 3*y*z, x*y - 2*z^2, x^3 + 3*x*y*z);
agrees(J, 3); hasBasis J;
assert(numcols mingens schreyerGroebner J == 2 and numcols gens schreyerGroebner J == 3);
S = (GF 2)[x, y];
agrees(ideal(x^2 + y^2, x*y), 2);

-- A name that only another version of Macaulay2 defines.
{chainComplex, complex};
agrees(ideal x, 1);

S = ZZ[x, y];
hasBasis ideal(4*x + y, 6*x*y);

refuses = J -> assert(try (schreyerBetti J; false) else true);
refuses ideal vars(QQ[x, y, SkewCommutative => true]);
refuses ideal vars(QQ[x][y]);
S = QQ[x];
refuses ideal(x + 1);
print "done"
