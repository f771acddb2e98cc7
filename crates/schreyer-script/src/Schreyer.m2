newPackage(
    "Schreyer",
    Version => "0.0",
    Headline => "Betti tables, Groebner bases and resolutions from the program schreyer",
    Keywords => {"Interfaces"},
    Configuration => {"program" => ""})

export {"schreyerBetti", "schreyerGroebner", "schreyerResolution"}

-- Macaulay2 stores the default of a configuration option when it first loads a package, and keeps it
-- for good. So the path that `schreyer macaulay2 --install` writes stands here, and not in that default.
installed = "schreyer"
configured = (options Schreyer).Configuration#"program"
program = if configured === "" then installed else configured

-- The program gets a ring of its own, whose variables are v_0, v_1 and so on. No name of the
-- user's is written, and none is given a value.
v = getSymbol "v"

polynomialRing = R -> if instance(R, QuotientRing) then polynomialRing ambient R else R

coefficientsText = k -> (
    if k === ZZ then "ZZ"
    else if k === QQ then "QQ"
    else if instance(k, QuotientRing) and ambient k === ZZ then "ZZ/" | toString char k
    else if instance(k, GaloisField) and k.degree == 1 then "ZZ/" | toString char k
    else if instance(k, GaloisField) then "GF(" | toString k.order | ", Variable => g)"
    else error "Schreyer takes coefficients in ZZ, QQ, ZZ/p or GF(q)")

-- The same coefficients, with g for the generator of a Galois field.
renamed = k -> if not instance(k, GaloisField) then k else if k.degree == 1 then ZZ/(char k) else (
    own := GF(k.order, Variable => local g);
    minimalPolynomial := field -> toString listForm (ideal ambient field)_0;
    if minimalPolynomial own != minimalPolynomial k then
        error "Schreyer needs a Galois field that is given by its Conway polynomial";
    own)

generatorOf = k -> if instance(k, GaloisField) then {k_0} else {}

-- Where the generator of k goes in its renamed copy. That of GF(p) is a root of a linear polynomial.
imageOfGenerator = (k, own) -> (
    if not instance(k, GaloisField) or k.degree > 1 then generatorOf own
    else {lift(lift(k_0, ambient k), coefficientRing ambient k)})

braces = items -> concatenate("{", demark(",", items), "}")
freeText = F -> "R^" | toString(- degrees F)

-- What writes over the ring R: the text of the ring, and a function from a matrix to its text.
writer = R -> (
    S := polynomialRing R;
    if not instance(S, PolynomialRing) then error "Schreyer needs a polynomial ring, or a quotient of one";
    given := options S;
    if not isCommutative S or given.Inverses or given.Local or not given.Global then
        error "Schreyer needs a commutative ring with a global order and no inverses";
    name := coefficientsText coefficientRing S;
    k := renamed coefficientRing S;
    T := k(monoid [VariableBaseName => v, Variables => numgens S]);
    rename := map(T, S, gens T | imageOfGenerator(coefficientRing S, k));
    polynomial := f -> toString rename lift(f, S);
    items := apply(gens T, toString) | {
        "Degrees => " | toString degrees S,
        "MonomialOrder => " | toString toList given.MonomialOrder};
    text := concatenate("R = ", name, "[", demark(",", items), "]\n");
    if S =!= R then text = concatenate(text,
        "R = R/ideal", braces prepend("0_R", polynomial \ first entries presentation R), "\n");
    matrixText := m -> concatenate("map(", freeText target m, ",", freeText source m, ",",
        if m == 0 then "0" else braces apply(entries m, row -> braces(polynomial \ row) | "\n"), ")");
    (text, matrixText))

scriptOf = M -> (
    (text, matrixText) := writer ring M;
    text | "M = " | (
        if instance(M, Matrix) then "image " | matrixText M
        else if instance(M, Ideal) then "coker " | matrixText gens M
        else if not M.?generators then "coker " | matrixText relations M
        else "subquotient(" | matrixText gens M | "," | matrixText relations M | ")") | "\n")

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

-- Runs a command of the program, and gives the keys of its JSON with their values.
ask = (command, M, opts) -> (
    (scriptFile, resultFile, messageFile) := apply((".m2", ".json", ".txt"), suffix -> temporaryFileName() | suffix);
    words := {program, command, scriptFile, "--json", "--output", resultFile};
    if opts.?LengthLimit and opts.LengthLimit =!= infinity then
        words = words | {"--length", toString opts.LengthLimit};
    if opts.Verify then words = append(words, "--verify");
    script := scriptOf M;
    scriptFile << script << close;
    failed := 0 != run(demark(" ", quoted \ words) | " 2> " | quoted messageFile);
    answer := get if failed then messageFile else resultFile;
    for file in {scriptFile, resultFile, messageFile} do if fileExists file then removeFile file;
    if failed then error("Schreyer failed:", newline, answer);
    hashTable value replace("\":", "\" =>", replace("\\]", "}", replace("\\[", "{", answer))))

-- The polynomials in R that some strings stand for.
polynomials = (R, texts) -> apply(
    (value("(v, g) -> " | braces texts))(gens R, sum generatorOf coefficientRing polynomialRing R),
    f -> promote(f, R))

-- The strings of a list of lists, as polynomials.
nested = (R, lists) -> apply(lists, texts -> polynomials(R, texts))

sharedOptions = {LengthLimit => infinity, Verify => false}

schreyerBetti = method(Options => sharedOptions)
schreyerBetti Ideal :=
schreyerBetti Module := BettiTally => opts -> M -> (
    weights := heft ring M;
    weight := d -> if weights === null then 0 else sum(d, weights, times);
    new BettiTally from apply((ask("betti", M, opts))#"betti", row -> (
        row = hashTable row;
        (row#"index", row#"degree", weight row#"degree") => row#"count")))

-- What `mingens` gives for the basis of m. Only homogeneous generators have a minimal number, and for
-- those Macaulay2 stops at their highest degree.
fewGenerators = (m, elements) -> (
    if numcols elements == 0 then return elements;
    given := compress map(target m, , entries m);
    if isHomogeneous given then mingens image given
    else if numcols given < numcols elements then given
    else elements)

schreyerGroebner = method(Options => {Verify => false})
schreyerGroebner Ideal := GroebnerBasis => opts -> I -> schreyerGroebner(gens I, opts)
schreyerGroebner Module := GroebnerBasis => opts -> M -> (
    if M.?relations then error "expected a submodule of a free module";
    schreyerGroebner(gens M, opts))
schreyerGroebner Matrix := GroebnerBasis => opts -> m -> (
    F := target m;
    if not isFreeModule F or not isFreeModule source m then error "expected a map of free modules";
    if schreyerOrder F != 0 then error "the target has a Schreyer order, which is not handed over";
    columns := nested(ring m, (ask("groebner", m, opts))#"basis");
    elements := if #columns == 0 then map(F, (ring m)^0, 0) else map(F, , transpose columns);
    forceGB(elements, MinimalMatrix => fewGenerators(m, elements)))

-- Macaulay2 loads either its old chain complexes or those of the package Complexes, by its version.
complexConstructor = () -> (
    isDefined := name -> isGlobalSymbol name and instance(value getGlobalSymbol name, Function);
    names := select({"chainComplex", "complex"}, isDefined);
    if #names == 0 then error "schreyerResolution needs the package Complexes";
    value getGlobalSymbol first names)

schreyerResolution = method(Options => sharedOptions)
schreyerResolution Ideal :=
schreyerResolution Module := opts -> M -> (
    R := ring M;
    answer := ask("resolve", M, opts);
    modules := apply(answer#"modules", degreeList -> R^(- degreeList));
    maps := apply(#answer#"differentials", i -> (
        columns := answer#"differentials"#i;
        values := nested(R, apply(columns, column -> last \ column));
        places := flatten apply(#columns, j ->
            apply(columns#j, values#j, (entry, f) -> (first entry, j) => f));
        map(modules#i, modules#(i + 1), if #places == 0 then 0 else places)));
    if #maps == 0 then maps = {map(first modules, R^0, 0)};
    (complexConstructor()) maps)

beginDocumentation()

document {
    Key => Schreyer,
    Headline => "Betti tables, Groebner bases and resolutions from the program schreyer",
    "Each function hands an ideal or a module to the program that installed this package, unless the configuration option ",
    TT "program", " names another. The ring is a polynomial ring over ZZ, QQ, ZZ/p or GF(q), or a quotient of one. ",
    "With ", TT "Verify => true", " the program proves its result."}

document {
    Key => {schreyerBetti, (schreyerBetti, Ideal), (schreyerBetti, Module),
        [schreyerBetti, LengthLimit], [schreyerBetti, Verify]},
    Headline => "the graded Betti numbers",
    Usage => "schreyerBetti M",
    "The ", TO BettiTally, " of the minimal free resolution. An ideal I stands for R/I."}

document {
    Key => {schreyerGroebner, (schreyerGroebner, Ideal), (schreyerGroebner, Module),
        (schreyerGroebner, Matrix), [schreyerGroebner, Verify]},
    Headline => "the reduced Groebner basis",
    Usage => "schreyerGroebner I",
    "A ", TO GroebnerBasis, " for the order of the ring."}

document {
    Key => {schreyerResolution, (schreyerResolution, Ideal), (schreyerResolution, Module),
        [schreyerResolution, LengthLimit], [schreyerResolution, Verify]},
    Headline => "a free resolution",
    Usage => "schreyerResolution M",
    "It is minimal if the module is graded and over a field. An ideal I stands for R/I."}
