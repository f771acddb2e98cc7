ownMethods = lookup \ {(gb, Matrix), (minimalBetti, Module), (regularity, Ideal)};
needsPackage "Schreyer"
assert(ownMethods === lookup \ {(gb, Matrix), (minimalBetti, Module), (regularity, Ideal)});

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

-- A tower has the degrees and the order that Macaulay2 gives it.
S = (QQ[a, b]/a^2)[x, y]/(b*y^2);
J = ideal(a*x + b*y/3, x^2*b - a*y^2, x*y);
agrees(J, 3); hasBasis J;
S = ZZ/101[a, b][x, y, MonomialOrder => Lex];
J = ideal(a*x + b*y, b*x^2 - a*y^2);
agrees(J, 3); hasBasis J;
assert(schreyerBettiNumber(J, 1, {2, 1}) == 1 and schreyerBettiNumber(J, 1, {1, 2}) == 0);

-- Coefficients that do not fit in 31 bits.
S = ZZ/(nextPrime 2^40)[x, y];
hasBasis ideal(x^2 + 2^35*y^2, x*y - 3^21*y^2);

S = QQ[x, y];
scan({19, 20, 79, 80, 400}, n -> hasBasis ideal(x^2 - (10^n - 1)/7^n*y^2 + 3^n, x*y - 10^(n - 1)));
hasBasis ideal((x + 2*y/3 - 1)^12);

refuses = J -> assert(try (schreyerBetti J; false) else true);
refuses ideal vars(QQ[x, y, SkewCommutative => true]);
refuses ideal vars((frac(QQ[x]))[y]);
S = QQ[x];
refuses ideal(x + 1);

-- The value of f, which must get that many answers from the program for the function of that name.
asking = (name, count, f) -> (
    before := (schreyerCalls())_name;
    result := f();
    assert((schreyerCalls())_name == before + count);
    result);

-- Single entries, degree limits, and the cache.
S = ZZ/101[a..d];
curve = () -> ideal(b*c - a*d, c^3 - b*d^2, a*c^2 - b^2*d, b^3 - a^2*c, a^5);
J = curve();
assert(schreyerBettiNumber(J, 2, 4) == 4 and schreyerBettiNumber(J, 2, 3) == 0);
assert(schreyerBetti(J, DegreeLimit => 2) === minimalBetti(curve(), DegreeLimit => 2));
assert(betti schreyerResolution(J, DegreeLimit => 2) === betti res(curve(), DegreeLimit => 2));
assert(gens schreyerGroebner(J, DegreeLimit => 3) == gens gb(curve(), DegreeLimit => 3));
assert(numcols mingens schreyerGroebner(J, DegreeLimit => 3) == 4);
assert(asking("schreyerBetti", 1, () -> (schreyerBetti J; schreyerBetti J)) === minimalBetti curve());
asking("schreyerBetti", 1, () -> schreyerBetti(J, Verify => true));
asking("schreyerGroebner", 1, () -> (schreyerGroebner J; schreyerGroebner J));
asking("schreyerResolution", 1, () -> (schreyerResolution J; schreyerResolution J));

-- The drop-in. f must give the same value with it and without it.
compares = (name, count, f) -> (
    useSchreyer false;
    own := asking(name, 0, f);
    useSchreyer(Always => true);
    assert(asking(name, count, f) === own));
handsOver = (name, f) -> compares(name, 1, f);
fallsThrough = (name, f) -> compares(name, 0, f);
-- The basis of an ideal or a module, which no run of the program computes.
canonical = M -> gens gb(matrix entries gens M, Algorithm => Sugarless);

handsOver("gb", () -> (
    J := curve(); G := gb J;
    (gens G, gb J === G, mingens G, mingens J, a^6 % J, poincare J, syz gens J, matrix{{a^5*b}} // gens J)));
handsOver("gb", () -> gens gb map(S^{0, -1}, , {{a^2 + 1, b*c, 0}, {d, a, b^2}}));
fallsThrough("gb", () -> gens gb(curve(), DegreeLimit => 3));
fallsThrough("gb", () -> getChangeMatrix gb(curve(), ChangeMatrix => true));
fallsThrough("gb", () -> syz gb(curve(), Syzygies => true));
fallsThrough("gb", () -> gens gb(curve(), Strategy => LongPolynomial));
fallsThrough("gb", () -> gens gb syz schreyerOrder gens curve());
fallsThrough("gb", () -> (m := matrix{{a^2 + b*c, a*b}}; forceGB m; gens gb m));
fallsThrough("gb", () -> (m := matrix{{a^2 + b*c}}; markedGB(matrix{{b*c}}, m); b*c % gb m));
-- A computation that Macaulay2 has begun, and minimal generators after the drop-in is switched off.
handsOver("gb", () -> (
    J := curve() + ideal(a*(b*c - a*d), a*b^2 + d^3); gb(J, DegreeLimit => 2); G := gb J;
    useSchreyer false;
    (gens G, numgens trim J)));

handsOver("minimalBetti", () -> (J := curve(); minimalBetti J; minimalBetti(J, Weights => {2})));
handsOver("minimalBetti", () -> minimalBetti(curve(), DegreeLimit => 2, LengthLimit => 2));
handsOver("regularity", () -> (J := curve(); (regularity J, regularity comodule J)));
handsOver("regularity", () -> regularity module curve());
handsOver("regularity", () -> regularity ideal(a, 1_S));
fallsThrough("regularity", () -> (J := curve(); res J; regularity J));

handsOver("saturate", () -> (J := curve(); saturate J; canonical saturate J));
handsOver("saturate", () -> canonical saturate(curve() + ideal(a*b - b), b));
handsOver("saturate", () -> canonical saturate(image matrix{{a*b, a^2, 0}, {a*c, 0, d^2}}, a));
handsOver("saturate", () -> saturate(image matrix{{a + b, 0}, {0, a + b}}, a + b));
handsOver("saturate", () -> saturate(image matrix{{a + 1, 0}, {0, a + 1}}, a + 1));
handsOver("saturate", () -> saturate(ideal((a + b)^2), a + b));
fallsThrough("saturate", () -> saturate(curve(), ideal(a, b), Strategy => Iterate)
    == saturate(curve(), a, Strategy => Bayer));
fallsThrough("saturate", () -> gens saturate(curve(), a, DegreeLimit => 3));
fallsThrough("saturate", () -> saturate(monomialIdeal(a*b, a^2*c), a));
handsOver("eliminate", () -> (J := curve(); eliminate(b, J); E := eliminate(J, {b, b}); (degrees E, canonical E)));
handsOver("eliminate", () -> numgens eliminate({a, b, c, d}, curve()));
-- Without a grading only the basis is handed over.
handsOver("gb", () -> canonical eliminate({a, b}, ideal(a^2 - c, a*b - 1, b^3 - d)));

-- A resolution starts at the generators of its module, so maps of modules extend to it.
checkResolutions = resolve -> (
    newModule := () -> coker map(S^{-1, 0}, , {{a, b^2, 0, c}, {c^2, 0, d, a*b}});
    handsOver("res", () -> (
        M := newModule(); resolve M; C := resolve M;
        f := extend(C, C, a * id_(C_0));
        (betti C, C_0, image C.dd_1 == image presentation M, C.dd^2 == 0, HH_1 C == 0, HH_2 C == 0,
            C.dd_2 * f_2 == f_1 * C.dd_2)));
    compares("res", 2, () -> (
        M := newModule(); (betti resolve(M, LengthLimit => 1), betti resolve M)));
    fallsThrough("res", () -> betti resolve(curve(), DegreeLimit => 2));
    fallsThrough("res", () -> (resolve(curve(), Strategy => 2)).dd_2);
    fallsThrough("res", () -> betti resolve coker map(S^{0, -1}, , {{a, b^2}, {1, c}}));
    -- Over a quotient ring the first map is the presentation, even if that is not minimal.
    Q := S/(a*b, c^2);
    handsOver("res", () -> (
        C := resolve(coker matrix{{Q_3^2 + Q_0*Q_2, 2*Q_0, Q_2 - Q_0}}, LengthLimit => 3);
        (betti C, C.dd_1, C.dd^2 == 0, HH_1 C == 0, HH_2 C == 0)));
    fallsThrough("res", () -> betti resolve(coker matrix{{Q_0, Q_0^2}}, LengthLimit => 2));
    use S;
    -- Without Always, Macaulay2 finishes a small problem, and can extend its result.
    useSchreyer();
    collectGarbage();
    asking("res", 0, () -> (
        J := ideal(a, b^2); resolve(J, LengthLimit => 1); assert(length resolve J == 2))));
checkResolutions res;
handsOver("res", () -> (M := comodule curve(); (poincare Ext^3(M, S), poincare Tor_2(M, coker vars S))));

useSchreyer(Always => true);
assert(intersect primaryDecomposition ideal(a*b - c^2, a*c) == ideal(a*b - c^2, a*c));

scan({QQ[x, y, SkewCommutative => true], QQ[x, y, WeylAlgebra => {x => y}], (frac(QQ[t]))[x, y],
    QQ[x, y, MonomialOrder => {Weights => {-1, -1}}, Global => false]},
    R -> fallsThrough("gb", () -> gens gb ideal(R_0^2 + R_1, R_0*R_1)));
S = (QQ[t]/t^3)[x, y];
-- The flat ring needs a basis of its own, which is not to be counted.
flattenRing S;
handsOver("gb", () -> gens gb ideal(t*x^2 + y/2, x*y - t));
S = ZZ[x, y];
handsOver("gb", () -> (G := gb ideal(4*x + y, 6*x*y); (gens G, gens G % gb(mingens G, ChangeMatrix => true))));
-- The program refuses a position between the variables.
S = QQ[x, y, MonomialOrder => {1, Position => Up, 1}];
fallsThrough("gb", () -> gens gb matrix{{x, y^2, x*y}, {y, x, 0}});

-- Without Always, only the second problem is handed over. Macaulay2 needs minutes for it.
useSchreyer();
S = ZZ/32003[u_0..u_6, MonomialOrder => Lex];
collectGarbage();
asking("gb", 0, () -> gb ideal(u_0^2 - u_1, u_0*u_1));
J = ideal apply(7, i -> u_i^2 + u_((i + 1) % 7) * u_((i + 3) % 7) * (i + 2) + sum(i + 1, j -> u_j) + 1);
G = asking("gb", 1, () -> gb J);
assert(gens J % G == 0 and degree coker leadTerm G == 2^7);

-- Each of the other functions hands over a large problem, and leaves a small one to Macaulay2.
S = ZZ/32003[u_0..u_7];
forms = degreeList -> ideal apply(degreeList, e -> random(e, S));
scan({("res", res), ("minimalBetti", minimalBetti), ("regularity", regularity), ("saturate", saturate),
    ("eliminate", J -> eliminate(u_0, J))}, (name, f) -> (
    asking(name, 1, () -> f forms {2, 2, 2, 3, 3, 3, 3});
    -- A garbage collection during a trial could use up its time.
    collectGarbage();
    asking(name, 0, () -> f forms {1, 2})));

-- The package Complexes, which the older versions load only on request.
if not isMember("Complexes", toString \ loadedPackages) then (
    useSchreyer(Always => true);
    needsPackage "Complexes";
    S = ring curve();
    asking("res", 1, () -> (value "freeResolution") curve());
    checkResolutions value "freeResolution";
    handsOver("minimalBetti", () -> minimalBetti curve()));
print "done"
