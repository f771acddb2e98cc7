newPackage(
    "Schreyer",
    Version => "0.0",
    Headline => "Betti tables, Groebner bases and resolutions from the program schreyer",
    Keywords => {"Interfaces"},
    Configuration => {"program" => ""})

export {"useSchreyer", "Always", "schreyerCalls",
    "schreyerBetti", "schreyerBettiNumber", "schreyerGroebner", "schreyerResolution"}

importFrom_Core {"RawComputation", "raw", "rawGBSetStop", "rawMatrixEntry", "rawMatrixReadMsolveString",
    "rawResolution", "rawResolutionGetFree", "rawResolutionGetMatrix", "rawSparseMatrix2",
    "rawStartComputation", "rawStatus1"}

-- Macaulay2 stores the default of a configuration option when it first loads a package, and keeps it
-- for good. So the path that `schreyer macaulay2 --install` writes stands here, and not in that default.
installed = "schreyer"
configured = (options Schreyer).Configuration#"program"
program = if configured === "" then installed else configured

-- The package's own table in a ring, a cache or a basis.
protect stored
storeIn = owner -> if owner#?stored then owner#stored else owner#stored = new MutableHashTable

remember = (owner, key, compute) -> (
    store := storeIn owner;
    if not store#?key then store#key = compute();
    store#key)

--------------------------------------------------------------------------------
-- Rings
--------------------------------------------------------------------------------

isPrimeQuotient = k -> instance(k, QuotientRing) and ambient k === ZZ and isField k

-- The generator of GF(q) is written as g, which the program takes for a root of the Conway polynomial.
conwayField = k -> remember(k, "Conway", () -> GF(k.order, Variable => local g))
isConway = k -> (
    minimalPolynomial := field -> toString listForm (ideal ambient field)_0;
    k.degree == 1 or minimalPolynomial conwayField k == minimalPolynomial k)

-- Why the program cannot take R as a ring or as a level of a tower, or null if it can.
levelObstacle = R -> (
    if R === ZZ or R === QQ or isPrimeQuotient R then null
    else if instance(R, GaloisField) then (
        if not isConway R then "a Galois field that is given by its Conway polynomial")
    else if isField R then "coefficients in ZZ, QQ, ZZ/p or GF(q)"
    else if instance(R, QuotientRing) and ambient R =!= ZZ then levelObstacle ambient R
    else if not instance(R, PolynomialRing) then "a polynomial ring, or a quotient of one"
    else (
        given := options R;
        if not isCommutative R or given.Inverses or given.Local or not given.Global or given.Constants
        then "a commutative ring with a global order and no inverses"
        else levelObstacle coefficientRing R))

polynomialRing = R -> if instance(R, QuotientRing) then polynomialRing ambient R else R

obstacle = R -> remember(R, "obstacle", () -> (
    S := polynomialRing R;
    if not instance(S, PolynomialRing) or numgens S.FlatMonoid == 0 then "a polynomial ring, or a quotient of one"
    else levelObstacle R))

groundRing = R -> if R === ZZ or isField R then R else groundRing coefficientRing R
hasRelations = R -> R =!= ZZ and not isField R and (instance(R, QuotientRing) or hasRelations coefficientRing R)

-- A ring with one level that is isomorphic to R, and the maps to it and back.
flattened = R -> remember(R, "flat", () -> (
    if coefficientRing R === groundRing R then return (R, identity, identity);
    (flat, toFlat) := flattenRing R;
    (flat, toFlat, toFlat^-1)))

--------------------------------------------------------------------------------
-- Writing scripts
--------------------------------------------------------------------------------

-- The program gets a ring of its own, whose variables are v_0, v_1 and so on. No name of the
-- user's is written, and none is given a value.
v = getSymbol "v"

isExtensionField = k -> instance(k, GaloisField) and k.degree > 1

coefficientsText = k -> (
    if char k == 0 then toString k
    else if isExtensionField k then "GF(" | toString k.order | ", Variable => g)"
    else "ZZ/" | toString char k)

-- The coefficients that are written for k, and the image of the generator of k, if it has one.
-- That of GF(p) is a root of a linear polynomial.
writtenCoefficients = k -> (
    if not instance(k, GaloisField) then (k, {})
    else if k.degree > 1 then (conwayField k, {(conwayField k)_0})
    else (ZZ/(char k), {lift(lift(k_0, ambient k), coefficientRing ambient k)}))

braces = items -> concatenate("{", demark(",", items), "}")
freeText = F -> "R^" | toString(- degrees F)

-- The text of the ring R, and a function from an element of R to its text.
writer = R -> remember(R, "writer", () -> (
    if obstacle R =!= null then error("Schreyer needs ", obstacle R);
    (flat, toFlat, fromFlat) := flattened R;
    S := polynomialRing flat;
    (k, generatorImage) := writtenCoefficients coefficientRing S;
    T := k(monoid [VariableBaseName => v, Variables => numgens S]);
    rename := map(T, S, gens T | generatorImage);
    -- The engine prints far faster than `toString`, but leaves out each `*`, and the `^` after g.
    polynomialText := if isExtensionField k then f -> toString rename f
        else f -> replace("(?<=[0-9])v", "*v", toString raw rename f);
    items := apply(gens T, toString) | {
        "Degrees => " | toString degrees S,
        "MonomialOrder => " | toString toList (options S).MonomialOrder};
    ringText := concatenate("R = ", coefficientsText k, "[", demark(",", items), "]\n");
    if S =!= flat then ringText = concatenate(ringText,
        "R = R/ideal", braces prepend("0_R", polynomialText \ first entries presentation flat), "\n");
    (ringText, f -> if f == 0 then "0" else polynomialText lift(toFlat f, S))))

matrixText = m -> (
    elementText := last writer ring m;
    concatenate("map(", freeText target m, ",", freeText source m, ",",
        if m == 0 then "0" else braces apply(entries m, row -> braces(elementText \ row) | "\n"), ")"))

-- A script that defines M. A matrix stands for its image, and an ideal for the quotient by it.
scriptOf = M -> first writer ring M | "M = " | (
    if instance(M, Matrix) then "image " | matrixText M
    else if instance(M, Ideal) then "coker " | matrixText gens M
    else if not M.?generators then "coker " | matrixText relations M
    else "subquotient(" | matrixText gens M | "," | matrixText relations M | ")") | "\n"

-- The line that applies a degree limit to M as the named function of Macaulay2 does.
limitLine = (name, limit) -> (
    if limit === infinity then ""
    else if instance(limit, ZZ) then concatenate(name, "(M, DegreeLimit => ", toString limit, ")\n")
    else error "expected DegreeLimit to be an integer or infinity")

lengthWords = limit -> if limit === infinity then {} else {"--length", toString limit}
verifyWords = verify -> if verify then {"--verify"} else {}

--------------------------------------------------------------------------------
-- Running the program
--------------------------------------------------------------------------------

quoted = word -> "'" | replace("'", "'\"'\"'", word) | "'"

calls = new MutableHashTable
count = name -> calls#name = 1 + (if calls#?name then calls#name else 0)
schreyerCalls = () -> new Tally from calls

-- Runs the program on a script. Gives the exit status, and the JSON or else the message.
runOn = (script, words) -> (
    files := apply((".m2", ".json", ".txt"), suffix -> temporaryFileName() | suffix);
    (scriptFile, resultFile, messageFile) := files;
    scriptFile << script << close;
    line := join({program}, words, {scriptFile, "--json", "--output", resultFile});
    waitStatus := run concatenate("exec ", demark(" ", quoted \ line), " 2> ", quoted messageFile);
    answer := get if waitStatus == 0 then resultFile else messageFile;
    for file in files do if fileExists file then removeFile file;
    -- As in a shell, 128 + n stands for the signal n.
    exitStatus := if waitStatus % 256 == 0 then waitStatus // 256 else 128 + waitStatus % 128;
    if exitStatus == 130 then error "interrupted";
    (exitStatus, answer))

-- The JSON for an explicit function. Any failure is an error.
demand = (name, opts, script, words) -> (
    (exitStatus, answer) := runOn(script, words | verifyWords opts.Verify);
    if exitStatus != 0 then error("Schreyer failed:", newline, answer);
    count name;
    answer)

--------------------------------------------------------------------------------
-- Reading results
--------------------------------------------------------------------------------

-- The text of the list under the first key of that name. It must not contain objects.
listUnder = (json, key) -> (
    start := plus first regex("\"" | key | "\":\\s*", json);
    stop := first first regex("\\](,\\s*\"\\w+\":|\\s*\\})", start, json);
    substring(start, stop + 1 - start, json))

listValue = text -> value replace("\\]", "}", replace("\\[", "{", text))

bettiTable = (R, json) -> (
    weights := heft R;
    weight := d -> if weights === null then 0 else sum(d, weights, times);
    new BettiTally from apply(select("\\{\"index\":[^}]*\\}", json), text -> (
        entry := hashTable listValue replace("\":", "\" =>", text);
        (entry#"index", entry#"degree", weight entry#"degree") => entry#"count")))

-- The engine's parser for msolve's output, which gives a row of polynomials. It does not sort terms,
-- reads 0 as a term, knows no fractions, and in some versions cuts coefficients to 32 bits.
parseInEngine = (S, text) -> rawMatrixReadMsolveString(raw S, concatenate(
    "#variable order: ", demark(", ", apply(numgens S, i -> "v_" | toString i)),
    "\n#length of basis: 0\n", text))

-- The engine's matrix with the given rows, columns and values of its entries.
sparseMatrix = (F, G, rows, columns, values) -> rawSparseMatrix2(raw F, raw G,
    toSequence degree 1_(ring F), toSequence rows, toSequence columns, toSequence values, 0)

-- For each item of each list, the position of that list.
owners = lists -> splice apply(#lists, j -> #lists#j : j)

-- Macaulay2 parses an integer digit by digit, but a real number at once. So each long integer becomes
-- the floor of a real number with four bits for each digit, which is exact.
withFastIntegers = text -> (
    digits := 20;
    while match("\\b\\d{" | toString digits | "}", text) do (
        pattern := concatenate("\\b(\\d{", toString digits, ",", toString(4 * digits - 1), "})\\b");
        text = replace(pattern, "(floor $1p" | toString(16 * digits) | ")", text);
        digits = 4 * digits);
    text)

-- The sums of consecutive entries of a row of the engine, times their factors, which come as one list for
-- each sum. Macaulay2 copies a sum for each term that it adds, so long sums are taken in rounds of short ones.
linearCombinations = (S, row, lists) -> (
    groups := apply(lists, items -> pack(8, items));
    pieces := flatten groups;
    factors := flatten pieces;
    sums := row * sparseMatrix(S^#factors, S^#pieces, apply(#factors, identity), owners pieces, factors);
    if #pieces == #lists then sums
    else linearCombinations(S, sums, apply(groups, group -> toList(#group : raw 1_S))))

-- Parses polynomials with any coefficients, which `value` reads apart from the monomials.
parseByTerms = (S, text) -> (
    term := "(?=[^\\n])(?:\\+|(-))?((?:\\([^)]*\\)|[^-+v(\\n]+)*)([^-+\\n]*)";
    monomialLines := replace("(?<![0-9]),", "1,", replace(term | "\\n?", "$3,\n", text));
    numbers := replace("(?<![0-9g)]),", "1,", replace("\\*,", ",", replace(term, "$1$2,", text)));
    k := coefficientRing S;
    evaluate := value concatenate("g -> {{", replace(",\\n", "},{", withFastIntegers numbers), "}}");
    lists := drop(evaluate(if isExtensionField k then k_0), -1);
    factors := apply(lists, items -> apply(items, c -> raw promote(c, S)));
    linearCombinations(S, parseInEngine(S, monomialLines), factors))

-- The non-zero polynomials of R that the strings in a piece of JSON stand for, as elements of the engine.
polynomials = (R, json) -> (
    if not match("\"", json) then return {};
    (flat, toFlat, fromFlat) := flattened R;
    S := polynomialRing flat;
    text := replace("[^\"]*\"([^\"]*)\"[^\"]*", "$1\n", json);
    -- The program writes terms in the order of the ring, as the engine needs them.
    fitsEngine := isPrimeQuotient coefficientRing S and char S < 2^31;
    row := map(S, if fitsEngine then parseInEngine(S, text) else parseByTerms(S, text));
    if R =!= S then row = fromFlat promote(row, flat);
    engineRow := raw row;
    for j to numcols row - 1 list rawMatrixEntry(engineRow, 0, j))

-- The elements of F that are listed under a key, as the columns of a matrix.
columnsUnder = (F, json, key) -> (
    R := ring F;
    text := replace("\"0\"", "false", listUnder(json, key));
    rowLists := apply(listValue replace("\"[^\"]*\"", "true", text), column -> positions(column, identity));
    map(F, , sparseMatrix(F, R^#rowLists, flatten rowLists, owners rowLists, polynomials(R, text))))

freeModules = (R, json) -> apply(listValue listUnder(json, "modules"), degreeList -> R^(- degreeList))

-- The maps of a resolution between the given free modules.
differentials = (modules, json) -> (
    text := listUnder(json, "differentials");
    values := polynomials(ring first modules, text);
    rowLists := listValue replace("\\[(\\d+),\\s*\"[^\"]*\"\\]", "$1", text);
    used := 0;
    for i to #rowLists - 1 list (
        rows := flatten rowLists#i;
        used = used + #rows;
        map(modules#i, modules#(i + 1), sparseMatrix(modules#i, modules#(i + 1),
            rows, owners rowLists#i, take(values, {used - #rows, used - 1})))))

--------------------------------------------------------------------------------
-- The explicit functions
--------------------------------------------------------------------------------

sharedOptions = {DegreeLimit => infinity, LengthLimit => infinity, Verify => false}

partOf = (B, lastColumn, lastRow) ->
    new BettiTally from select(pairs B, (key, n) -> key#0 <= lastColumn and key#2 - key#0 <= lastRow)

schreyerBetti = method(Options => sharedOptions)
schreyerBetti Ideal :=
schreyerBetti Module := BettiTally => opts -> M -> remember(M.cache, (schreyerBetti, opts), () -> (
    json := demand("schreyerBetti", opts, scriptOf M | limitLine("minimalBetti", opts.DegreeLimit),
        {"betti"} | lengthWords opts.LengthLimit);
    partOf(bettiTable(ring M, json), infinity, opts.DegreeLimit)))

schreyerBettiNumber = method(Options => {Verify => false})
schreyerBettiNumber(Ideal, ZZ, ZZ) :=
schreyerBettiNumber(Module, ZZ, ZZ) := ZZ => opts -> (M, i, d) -> schreyerBettiNumber(M, i, {d}, opts)
schreyerBettiNumber(Ideal, ZZ, List) :=
schreyerBettiNumber(Module, ZZ, List) := ZZ => opts -> (M, i, d) -> (
    if #d != degreeLength ring M or not all(d, e -> instance(e, ZZ)) then error "expected a degree of the ring";
    if i < 0 then return 0;
    remember(M.cache, (schreyerBettiNumber, i, d, opts), () -> sum values bettiTable(ring M,
        demand("schreyerBettiNumber", opts, scriptOf M,
            {"betti", "--entry=" | demark(",", toString \ prepend(i, d))}))))

-- What `mingens` gives for the basis of m. Only homogeneous generators have a minimal number, and for
-- those Macaulay2 stops at their highest degree.
fewGenerators = (m, elements, limit) -> (
    if numcols elements == 0 then return elements;
    given := compress map(target m, , entries m);
    if limit =!= infinity then given = given_(positions(degrees source given, d -> first d <= limit));
    if isHomogeneous given then mingens image given
    else if numcols given < numcols elements then given
    else elements)

schreyerGroebner = method(Options => {DegreeLimit => infinity, Verify => false})
schreyerGroebner Ideal := GroebnerBasis => opts -> I -> schreyerGroebner(gens I, opts)
schreyerGroebner Module := GroebnerBasis => opts -> M -> (
    if M.?relations then error "expected a submodule of a free module";
    schreyerGroebner(gens M, opts))
schreyerGroebner Matrix := GroebnerBasis => opts -> m -> remember(m.cache, (schreyerGroebner, opts), () -> (
    F := target m;
    if not isFreeModule F or not isFreeModule source m then error "expected a map of free modules";
    if schreyerOrder F != 0 then error "the target has a Schreyer order, which is not handed over";
    json := demand("schreyerGroebner", opts, scriptOf m | limitLine("gb", opts.DegreeLimit), {"groebner"});
    elements := columnsUnder(F, json, "basis");
    forceGB(elements, MinimalMatrix => fewGenerators(m, elements, opts.DegreeLimit))))

-- Macaulay2 loads either its old chain complexes or those of the package Complexes, by its version.
complexConstructor = () -> (
    isDefined := name -> isGlobalSymbol name and instance(value getGlobalSymbol name, Function);
    names := select({"chainComplex", "complex"}, isDefined);
    if #names == 0 then error "schreyerResolution needs the package Complexes";
    value getGlobalSymbol first names)

schreyerResolution = method(Options => sharedOptions)
schreyerResolution Ideal :=
schreyerResolution Module := opts -> M -> (
    construct := complexConstructor();
    construct remember(M.cache, (schreyerResolution, opts), () -> (
        json := demand("schreyerResolution", opts, scriptOf M | limitLine("res", opts.DegreeLimit),
            {"resolve"} | lengthWords opts.LengthLimit);
        modules := freeModules(ring M, json);
        if #modules == 1 then {map(first modules, (ring M)^0, 0)} else differentials(modules, json))))

--------------------------------------------------------------------------------
-- The drop-in: which problems are worth handing over
--------------------------------------------------------------------------------

settings = new MutableHashTable from {"on" => false, Always => false, Verify => false}

-- The seconds of CPU time that Macaulay2 gets for a problem before the program takes over.
trialSeconds = 0.05
-- The same for the maps of a resolution of monomials and binomials. Macaulay2 often computes those
-- faster than it reads them.
sparseTrialSeconds = 1
-- The value of `tableSize` from which the program is faster than `minimalBetti` for a small prime.
largeTable = 100000

-- Matrices are written and read with all their zeros, so a large one gets a longer trial.
trialTime = m -> trialSeconds + 1e-5 * numrows m * numcols m

applies = R -> settings#"on" and obstacle R === null

hasDefaults = (opts, defaults, exceptions) ->
    all(keys opts, key -> isMember(key, exceptions) or opts#key === defaults#key)

-- The JSON for a function of Macaulay2, or null if Macaulay2 must do the work. Status 2 is a refusal.
request = (name, script, words) -> (
    (exitStatus, answer) := runOn(script, words | verifyWords settings.Verify);
    if exitStatus == 0 then return answer;
    if exitStatus != 2 or debugLevel > 0 then printerr concatenate(
        "Schreyer ended with status ", toString exitStatus, ", so Macaulay2 computes ", name, ": ",
        replace("\\s+\\z", "", answer));)

-- Macaulay2's own method for `gb Matrix`, once the drop-in has replaced it.
ownGB = (m, opts) -> ((settings#"gb") (options gb ++ opts)) m

-- The status 6 of the engine means that a computation is finished.
isFinished = computation -> rawStatus1 computation === 6

-- A function that runs a computation of the engine, a few S-pairs at a time, and tells whether it is
-- finished by a deadline. An alarm would cancel the user's own, and counts only whole seconds.
stepper = computation -> (
    pairLimit := 1;
    deadline -> (
        while not isFinished computation and cpuTime() < deadline do (
            pairLimit = pairLimit + 1 + pairLimit // 32;
            rawGBSetStop(computation, false, {}, -1, -1, pairLimit, -1, -1, false, {});
            rawStartComputation computation);
        isFinished computation))

-- A matrix equal to m with an empty cache, so that a trial leaves no partial basis behind.
uncached = m -> map(target m, source m, raw m)

-- A basis of m with the given options, or null if the deadline comes first.
trialBasis = (m, opts, deadline) -> (
    G := ownGB(uncached m, append(opts, PairLimit => 1));
    if (stepper raw G) deadline then G)

-- The number of terms in a basis, by a sample of its elements, times a lower bound for the sum of the Betti numbers.
tableSize = G -> (
    elements := gens G;
    stride := 1 + numcols elements // 20;
    chosen := select(numcols elements, j -> j % stride == 0);
    terms := stride * sum(flatten entries elements_chosen, size);
    -- Taylor's bound saves small problems the Hilbert series.
    if terms * 2^(numcols elements) < largeTable then 0
    else terms * sum(listForm poincare coker leadTerm G, (exponents, c) -> abs c))

-- The computation that `res` starts for coker m over a polynomial ring.
engineResolution = (m, limit) ->
    rawResolution(raw m, true, min(limit, numgens (ring m).FlatMonoid), false, 0, 1, 0, false)

engineMaps = (R, computation, limit) -> (
    modules := apply(1 + min(limit, numgens R.FlatMonoid),
        i -> new Module from (R, rawResolutionGetFree(computation, i)));
    for i from 1 to #modules - 1 list map(modules#(i - 1), modules#i, rawResolutionGetMatrix(computation, i)))

hasSmallPrime = R -> isPrimeQuotient groundRing R and char R < 2^15

-- Whether to hand over the Betti table of coker m. For a small prime, `minimalBetti` has an algorithm
-- that cannot be stopped for a trial. Otherwise Macaulay2 reads the table from a resolution.
tablePays = (name, m, limit) -> (
    deadline := cpuTime() + trialTime m;
    if name != "minimalBetti" or not hasSmallPrime ring m then
        return not (stepper engineResolution(m, limit)) deadline;
    G := trialBasis(m, {}, deadline);
    G === null or tableSize G >= largeTable * trialTime m / trialSeconds)

-- Over a quotient ring `res` cannot be stopped for a trial, but computes much the same as `syz`.
syzygiesPay = (m, limit) -> settings.Always or (
    deadline := cpuTime() + trialTime m;
    for i from 2 to limit do (
        G := trialBasis(m, {Syzygies => true}, deadline);
        if G === null then return true;
        m = syz G;
        if m == 0 then break);
    false)

-- The trial for a saturation by f is a basis with 1 - t*f adjoined. For a variable and homogeneous
-- generators, a basis of the generators is all that Macaulay2 needs.
saturationPays = (m, J) -> settings.Always or (
    R := ring m;
    deadline := cpuTime() + trialTime m;
    any(J_*, f -> (
        if index f =!= null and isHomogeneous m then return trialBasis(m, {}, deadline) === null;
        T := remember(R, "one more variable", () -> R(monoid [local t, Degrees => {degree 1_R}, Join => false]));
        wider := promote(m, T);
        trialBasis(wider | (1 - T_0 * promote(f, T)) * id_(target wider), {}, deadline) === null)))

-- The trial for an elimination is a basis in an order that puts the chosen variables first.
eliminationPays = (m, chosen) -> settings.Always or (
    R := ring m;
    T := remember(R, ("elimination", chosen), () -> (coefficientRing R)(monoid [Variables => numgens R,
        Degrees => degrees R, Weights => apply(numgens R, i -> if isMember(i, chosen) then 1 else 0)]));
    trialBasis((map(T, R, gens T)) m, {}, cpuTime() + trialTime m) === null)

--------------------------------------------------------------------------------
-- The drop-in: the methods and hooks
--------------------------------------------------------------------------------

-- Macaulay2 starts the basis. If it takes too long, the program's basis is put into the same object,
-- which is already in the cache of m. Without `Syzygies` and `ChangeMatrix`, `SyzygyRows` has no effect.
groebnerMethod = own -> opts -> m -> (
    F := target m;
    if not (applies ring m and hasDefaults(opts, options gb, {SyzygyRows}) and isFreeModule source m)
    then return (own opts) m;
    G := (own(opts ++ {PairLimit => 1, StopBeforeComputation => settings.Always})) m;
    if (stepper raw G)(if settings.Always then 0 else cpuTime() + trialTime m) then return G;
    json := if schreyerOrder F == 0 then request("gb", scriptOf m, {"groebner"});
    if json === null then return (own opts) m;
    elements := columnsUnder(F, json, "basis");
    forced := forceGB(elements, ChangeMatrix => map((ring m)^0, source elements, 0));
    (storeIn G)#"generators" = uncached m;
    G.RawComputation = raw forced;
    count "gb";
    G)

-- Few callers need the minimal generators of a basis, so Macaulay2 finds them on demand.
mingensMethod = own -> opts -> G ->
    (own opts)(if G#?stored then ownGB(G#stored#"generators", {StopWithMinimalGenerators => true}) else G)

isGradedOverField = M -> (
    R := ring M;
    applies R and isField groundRing R and heft R =!= null and isHomogeneous M)

-- Macaulay2 keeps redundant generators of a module in its resolution, and the program does not.
isMinimallyGenerated = M -> (
    m := presentation M;
    (rowDegrees, columnDegrees) := (degrees target m, degrees source m);
    all(toList(set rowDegrees * set columnDegrees),
        d -> submatrix(m, positions(rowDegrees, e -> e === d), positions(columnDegrees, e -> e === d)) == 0))

-- The entries of the cache of M whose keys belong to packages that may not be loaded.
cachedUnder = (M, name) -> select(keys M.cache, key -> instance(key, Symbol) and toString key == name)

-- Whether Macaulay2 holds all of a minimal resolution of M, in either kind of complex.
hasResolution = M -> (
    any(cachedUnder(M, "Resolution"), key -> (
        known := hashTable apply(pairs (M.cache#key).cache, (name, x) -> (toString name, x));
        known#?"LengthLimit" and known#"LengthLimit" >= numgens (ring M).FlatMonoid
            and known#"DegreeLimit" === infinity and not known#"Nonminimal"))
    or any(values M.cache, x -> toString class x == "ResolutionComputation" and (
        known := hashTable apply(pairs x, (name, y) -> (toString name, y));
        known#"Result" =!= null and known#"LengthLimit" >= numgens (ring M).FlatMonoid
            and known#"DegreeLimit" === {} and not known#"FastNonminimal")))

-- The Betti table of M up to a length and a row, or null if Macaulay2 should compute it.
requestTable = (name, M, lengthLimit, degreeLimit) -> (
    store := storeIn M.cache;
    key := ("table", lengthLimit, degreeLimit);
    whole := ("table", infinity, infinity);
    if store#?key then return store#key;
    if store#?whole then return partOf(store#whole, lengthLimit, degreeLimit);
    pays := settings.Always or remember(M.cache, ("pays", name, lengthLimit),
        () -> tablePays(name, presentation M, lengthLimit));
    if not pays then return null;
    json := request(name, scriptOf coker presentation M | limitLine("minimalBetti", degreeLimit),
        {"betti"} | lengthWords lengthLimit);
    if json === null then return null;
    count name;
    store#key = partOf(bettiTable(ring M, json), lengthLimit, degreeLimit))

-- Over a quotient ring the versions of Macaulay2 differ in which resolution a table or a regularity means.
hasFiniteTable = M -> isGradedOverField M and not hasRelations ring M

isLength = limit -> limit === infinity or instance(limit, ZZ) and limit > 0

-- Macaulay2's `minimalBetti` has its own algorithm only for small primes. Elsewhere it reads
-- `DegreeLimit` and `Weights` differently in each version.
minimalBettiMethod = own -> opts -> M -> (
    R := ring M;
    degreeLimit := if opts.DegreeLimit === null then infinity else opts.DegreeLimit;
    suits := hasFiniteTable M and heft R === {1} and isLength opts.LengthLimit
        and hasDefaults(opts, options minimalBetti, {DegreeLimit, LengthLimit, Weights})
        and (opts.DegreeLimit === null and opts.Weights === null
            or hasSmallPrime R and all(degrees R, d -> d === {1}))
        and (opts.DegreeLimit === null or instance(opts.DegreeLimit, ZZ))
        and not hasResolution M and isMinimallyGenerated M;
    B := if suits then requestTable("minimalBetti", M, opts.LengthLimit, degreeLimit);
    if B === null then (own opts) M else betti(B, Weights => opts.Weights))

moduleRegularityMethod = own -> opts -> M -> (
    B := if hasFiniteTable M and not isFreeModule M then requestTable("regularity", M, infinity, infinity);
    if B === null then (own opts) M else regularity(B, opts))

idealRegularityMethod = own -> opts -> I -> (
    B := if hasFiniteTable I and I != 0 and not hasResolution comodule I
        then requestTable("regularity", comodule I, infinity, infinity);
    if B === null then (own opts) I else if #B == 0 then 0 else 1 + regularity(B, opts))

-- The maps of the program's resolution of a script's module, or null. The module must keep the columns
-- of `start` as its generators, since `extend` and the augmentation rely on them.
requestMaps = (script, start, limit) -> (
    json := request("res", script, {"resolve"} | lengthWords limit);
    if json === null or entries columnsUnder(target start, json, "generators") =!= entries start then return null;
    count "res";
    differentials(prepend(source start, drop(freeModules(ring start, json), 1)), json))

-- The maps of a resolution of coker m over a polynomial ring, or null to let Macaulay2 start afresh.
polynomialRingMaps = (m, limit) -> (
    if not settings.Always then (
        start := cpuTime();
        computation := engineResolution(m, limit);
        finishesBy := stepper computation;
        if finishesBy(start + trialSeconds) then return null;
        if finishesBy(start + trialTime m)
            or all(flatten entries m, f -> size f <= 2) and finishesBy(start + sparseTrialSeconds)
        then return engineMaps(ring m, computation, limit));
    requestMaps(scriptOf coker m, id_(target m), limit))

-- Over a quotient ring Macaulay2 keeps m as the first map, even if it has redundant columns.
quotientRingMaps = (m, limit) -> (
    if limit === infinity or limit == 1 or not syzygiesPay(m, limit)
        or numcols mingens image uncached m < numcols m then return null;
    maps := requestMaps(scriptOf m, m, limit - 1);
    if maps =!= null then prepend(m, maps))

resolutionHook = (resolve, construct) -> (opts, M) -> (
    suits := isGradedOverField M and isLength opts.LengthLimit and isMember(opts.DegreeLimit, {{}, infinity})
        and hasDefaults(opts, options resolve, {DegreeLimit, LengthLimit})
        and presentation M != 0 and isMinimallyGenerated M;
    if not suits then return null;
    findMaps := if hasRelations ring M then quotientRingMaps else polynomialRingMaps;
    maps := findMaps(presentation M, opts.LengthLimit);
    if maps === null then return null;
    -- Complexes would try to resume this empty computation for a greater length.
    for key in cachedUnder(M, "ResolutionObject") do remove(M.cache, key);
    construct select(maps, d -> numcols d > 0))

-- The hooks of `saturate` get the options of `gb`, with an empty list for no degree limit.
saturationHook = (opts, A, B) -> (
    R := ring A;
    isIdeal := instance(A, Ideal);
    if not (applies R and isField groundRing R and hasDefaults(opts, options gb, {}))
        or not isIdeal and (A.?relations or not A.?generators) then return null;
    m := gens A;
    J := if instance(B, Ideal) then B else ideal B;
    isMonomial := isIdeal and all(A_* | J_*, f -> size f <= 1);
    if isMonomial or instance(A, MonomialIdeal) or not saturationPays(m, J) then return null;
    script := concatenate(scriptOf m, if isIdeal then "M = ideal gens M\n",
        "M = saturate(M, ideal ", matrixText gens J, ")\n");
    -- Macaulay2 trims the result, which is far cheaper for minimal generators than for a basis.
    isGraded := isGradedOverField A and isHomogeneous J;
    json := if isGraded then request("saturate", script | "M = trim M\n", {"resolve", "--length", "0"})
        else request("saturate", script, {"groebner"});
    if json === null then return null;
    count "saturate";
    -- The program writes a whole free module as the cokernel of no relations.
    if match("\"kind\": \"cokernel\"", json) then return target m;
    elements := columnsUnder(target m, json, if isGraded then "columns" else "basis");
    if isIdeal then ideal elements else image elements)

-- Macaulay2 eliminates through `gb`, so every elimination can use the program. A graded one is handed
-- over as a whole, since finding its minimal generators would take Macaulay2 longer than the basis.
eliminationMethod = own -> (variables, I) -> (
    R := ring I;
    suits := instance(R, PolynomialRing) and isGradedOverField I and isField coefficientRing R
        and #variables > 0 and all(variables, x -> class x === R and index x =!= null);
    if not suits then return own(variables, I);
    chosen := sort unique apply(variables, index);
    store := storeIn I.cache;
    key := ("eliminate", chosen);
    if store#?key then return store#key;
    line := "M = trim eliminate(" | braces apply(chosen, i -> "R_" | toString i) | ", ideal gens M)\n";
    json := if eliminationPays(gens I, chosen)
        then request("eliminate", scriptOf gens I | line, {"resolve", "--length", "0"});
    if json === null then return own(variables, I);
    count "eliminate";
    store#key = ideal sort columnsUnder(R^1, json, "columns"))

--------------------------------------------------------------------------------
-- The drop-in: installation
--------------------------------------------------------------------------------

-- The methods and hooks stay once they are installed. While the drop-in is off they pass everything on.
installations = new MutableHashTable

replaceMethod = (key, wrapper) -> (
    own := lookup key;
    if not installations#?own then (
        wrapped := wrapper own;
        installations#wrapped = true;
        installMethod append(key, wrapped)))

hook = (key, f) -> if not installations#?key then (
    installations#key = true;
    addHook(key, f, Strategy => "Schreyer program"))

-- The function that a package exports, or null if the package is not loaded.
exportOf = (title, name) -> if PackageDictionary#?title then (
    package := value PackageDictionary#title;
    if instance(package, Package) and package.Dictionary#?name then (
        f := value package.Dictionary#name;
        if instance(f, Function) then f))

install = () -> (
    if not settings#?"gb" then settings#"gb" = lookup(gb, Matrix);
    replaceMethod((gb, Matrix), groebnerMethod);
    replaceMethod((mingens, GroebnerBasis), mingensMethod);
    replaceMethod((minimalBetti, Module), minimalBettiMethod);
    replaceMethod((regularity, Module), moduleRegularityMethod);
    replaceMethod((regularity, Ideal), idealRegularityMethod);
    replaceMethod((exportOf("Elimination", "eliminate"), List, Ideal), eliminationMethod);
    for A in {Ideal, Module} do for B in {Ideal, RingElement} do hook((saturate, A, B), saturationHook);
    for names in {("Core", "resolution", "chainComplex"), ("OldChainComplexes", "resolution", "chainComplex"),
        ("Complexes", "freeResolution", "complex")} do (
        (resolve, construct) := (exportOf(names#0, names#1), exportOf(names#0, names#2));
        if resolve =!= null and construct =!= null then hook((resolve, Module), resolutionHook(resolve, construct)));
    -- A package of complexes that is loaded later brings its own methods for the same functions.
    replaceMethod((endPackage, String), own -> title -> (
        package := own title;
        if isMember(title, {"Complexes", "OldChainComplexes"}) then install();
        package)))

useSchreyer = method(Dispatch => Thing, Options => {Always => false, Verify => false})
useSchreyer Sequence := opts -> arguments -> (
    if #arguments > 0 then error "expected no argument, true or false";
    useSchreyer(true, opts))
useSchreyer Boolean := opts -> on -> (
    if not all(values opts, x -> instance(x, Boolean)) then error "expected each option to be true or false";
    if on and run(quoted program | " --version > /dev/null") != 0 then error("cannot run ", program);
    if on then install();
    settings#"on" = on;
    settings.Always = opts.Always;
    settings.Verify = opts.Verify;)

beginDocumentation()

document {
    Key => Schreyer,
    Headline => "Betti tables, Groebner bases and resolutions from the program schreyer",
    "Each function hands an ideal or a module to the program that installed this package, ",
    "unless the configuration option ", TT "program", " names another. ",
    "The ring is a polynomial ring over ZZ, QQ, ZZ/p or GF(q), a quotient of one, ",
    "or a tower of such rings. With ", TT "Verify => true", " the program proves its result. After ", TO useSchreyer,
    " Macaulay2's own functions call the program too."}

document {
    Key => {useSchreyer, (useSchreyer, Boolean), (useSchreyer, Sequence),
        Always, [useSchreyer, Always], [useSchreyer, Verify]},
    Headline => "let Macaulay2's own functions call the program",
    Usage => "useSchreyer()\nuseSchreyer false",
    TT "res", ", ", TT "minimalBetti", ", ", TT "regularity", ", ", TT "gb", ", ", TT "saturate", " and ",
    TT "eliminate", " then hand large problems to the program. With ", TT "Always => true",
    " they hand over small ones too. ",
    "Where the program does not support the ring or an option, Macaulay2's own method runs."}

document {
    Key => schreyerCalls,
    Headline => "count the results that came from the program",
    Usage => "schreyerCalls()",
    "A ", TO Tally, " of the names of the functions that got a result from the program."}

document {
    Key => {schreyerBetti, (schreyerBetti, Ideal), (schreyerBetti, Module),
        [schreyerBetti, DegreeLimit], [schreyerBetti, LengthLimit], [schreyerBetti, Verify]},
    Headline => "the graded Betti numbers",
    Usage => "schreyerBetti M",
    "The ", TO BettiTally, " of the minimal free resolution. An ideal I stands for R/I. ",
    TT "DegreeLimit", " is the last row."}

document {
    Key => {schreyerBettiNumber, (schreyerBettiNumber, Ideal, ZZ, ZZ), (schreyerBettiNumber, Module, ZZ, ZZ),
        (schreyerBettiNumber, Ideal, ZZ, List), (schreyerBettiNumber, Module, ZZ, List),
        [schreyerBettiNumber, Verify]},
    Headline => "one graded Betti number",
    Usage => "schreyerBettiNumber(M, i, d)",
    "The number of generators of degree d in the i-th module of the minimal free resolution. ",
    "An ideal I stands for R/I."}

document {
    Key => {schreyerGroebner, (schreyerGroebner, Ideal), (schreyerGroebner, Module),
        (schreyerGroebner, Matrix), [schreyerGroebner, DegreeLimit], [schreyerGroebner, Verify]},
    Headline => "the reduced Groebner basis",
    Usage => "schreyerGroebner I",
    "A ", TO GroebnerBasis, " for the order of the ring. With ", TT "DegreeLimit",
    " it has only the elements up to that degree."}

document {
    Key => {schreyerResolution, (schreyerResolution, Ideal), (schreyerResolution, Module),
        [schreyerResolution, DegreeLimit], [schreyerResolution, LengthLimit], [schreyerResolution, Verify]},
    Headline => "a free resolution",
    Usage => "schreyerResolution M",
    "It is minimal if the module is graded and over a field. An ideal I stands for R/I."}
