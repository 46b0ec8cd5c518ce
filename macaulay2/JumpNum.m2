newPackage(
    "JumpNum",
    Version => "0.1.0",
    Authors => {{Name => "The jumpnum developers"}},
    Headline => "exact jumping numbers and multiplier ideals at the origin",
    Keywords => {"Singularities"},
    OptionalComponentsPresent => run "command -v jumpnum > /dev/null" == 0
    )

export {"jumpnumThreshold", "jumpnumRealThreshold", "jumpnumNumbers", "jumpnumIdeal"}

checkRing = R -> (
    if not isPolynomialRing R or coefficientRing R =!= QQ
    then error("jumpnum needs a polynomial ring over QQ, but the ring is ", toString describe R);
    if not isCommutative R then error "jumpnum needs variables that commute";
    if (options R).Inverses then error "jumpnum needs a polynomial ring, but these variables have inverses";
    if numgens R == 0 then error "jumpnum needs a ring with a variable";
    )

-- Variables travel as x1, x2, ..., so that the names in the ring, indexed or long, never matter.
variableName = i -> "x" | toString(i + 1)

termText = (powers, scalar) -> (
    factorTexts := for i in positions(powers, e -> e > 0) list variableName i | "^" | toString powers#i;
    demark("*", prepend("(" | toString scalar | ")", factorTexts))
    )

inputText = I -> (
    R := ring I;
    checkRing R;
    polynomials := select(I_*, f -> f != 0);
    if #polynomials == 0 then error "the ideal is zero, so it has no multiplier ideals";
    texts := for f in polynomials list demark(" + ", apply(listForm f, termText));
    "R = QQ[" | demark(",", apply(numgens R, variableName)) | "];\nideal(" | demark(",\n", texts) | ")\n"
    )

-- The text becomes a function of the list of variables, so that none of the user's symbols is read or set.
readPolynomial = (answer, R) -> (
    formula := value("v -> " | replace("x([0-9]+)", "(v#(\\1 - 1))", answer));
    promote(formula gens R, R)
    )

quoted = fileName -> "'" | replace("'", "'\"'\"'", fileName) | "'"

-- The lines that say how the input was read are no part of a message.
messageOf = errors -> demark(newline, select(lines errors, line -> not match("^read as ", line)))

-- The shell sees fixed words, a rational number and the names of temporary files. The ideal is standard input.
ask = (arguments, I) -> (
    question := inputText I;
    (inFile, outFile, errorFile) := apply(1..3, i -> temporaryFileName());
    inFile << question << close;
    ended := run concatenate(
        "exec jumpnum ", arguments, " --dialect macaulay2 --format m2 - 2> ", quoted errorFile, " > ", quoted outFile, " < ", quoted inFile);
    (answer, errors) := apply((outFile, errorFile), name -> if fileExists name then get name else "");
    for name in {inFile, outFile, errorFile} do if fileExists name then removeFile name;
    if ended == 0 then return value answer;
    if ended == 127 * 256 then error "the program jumpnum is not on the path";
    if ended % 256 != 0 then error("jumpnum was stopped by signal ", toString(ended % 128));
    error("jumpnum: ", messageOf errors)
    )

jumpnumThreshold = method()
jumpnumThreshold Ideal := I -> (
    threshold := (ask("lct", I))#"lct";
    if threshold === null then infinity else promote(threshold, QQ)
    )
jumpnumThreshold RingElement := f -> jumpnumThreshold ideal f

jumpnumRealThreshold = method(TypicalValue => Sequence)
jumpnumRealThreshold Ideal := I -> (
    answer := ask("rlct", I);
    if answer#"rlct" === null then (infinity, 0) else (promote(answer#"rlct", QQ), answer#"multiplicity")
    )
jumpnumRealThreshold RingElement := f -> jumpnumRealThreshold ideal f

jumpnumNumbers = method(TypicalValue => List)
jumpnumNumbers(Ideal, QQ) := (I, bound) -> (
    if bound <= 0 then error "the bound must be above 0";
    (ask("jumps --up-to " | toString bound, I))#"jumpingNumbers"
    )
jumpnumNumbers(Ideal, ZZ) := (I, bound) -> jumpnumNumbers(I, bound / 1)
jumpnumNumbers(RingElement, QQ) :=
jumpnumNumbers(RingElement, ZZ) := (f, bound) -> jumpnumNumbers(ideal f, bound)

jumpnumIdeal = method(TypicalValue => Ideal)
jumpnumIdeal(Ideal, QQ) := (I, c) -> (
    if c < 0 then error "the coefficient cannot be negative";
    answer := ask("ideal --at " | toString c, I);
    ideal for generator in answer#"generators" list readPolynomial(generator, ring I)
    )
jumpnumIdeal(Ideal, ZZ) := (I, c) -> jumpnumIdeal(I, c / 1)
jumpnumIdeal(RingElement, QQ) :=
jumpnumIdeal(RingElement, ZZ) := (f, c) -> jumpnumIdeal(ideal f, c)

beginDocumentation()

doc ///
Key
  JumpNum
Headline
  exact jumping numbers and multiplier ideals at the origin
Description
  Text
    This package runs the program @TT "jumpnum"@, which must be on the path. It takes an ideal or an element of a
    polynomial ring over @TO QQ@. Every answer is proved. Where the program cannot finish, there is an error with its
    message, and no answer.
  Example
    R = QQ[x,y];
    jumpnumNumbers(x^5 + x^2*y^2 + y^5, 1)
  Text
    {\bf Results are local, at the origin.} Those of the package Dmodules are global: they take all of affine space into
    account. The two agree for a weighted homogeneous ideal. This curve has its cusp at (1, 0), and is smooth at the
    origin. To work at another point, move it to the origin.
  Example
    f = y^2 - x*(x - 1)^3;
    jumpnumThreshold f
    jumpnumThreshold sub(f, x => x + 1)
Subnodes
  jumpnumThreshold
  jumpnumRealThreshold
  jumpnumNumbers
  jumpnumIdeal
///

doc ///
Key
  jumpnumThreshold
  (jumpnumThreshold, Ideal)
  (jumpnumThreshold, RingElement)
Headline
  the log canonical threshold at the origin
Usage
  jumpnumThreshold I
Inputs
  I:{Ideal,RingElement}
    in a polynomial ring over @TO QQ@
Outputs
  :QQ
    the smallest jumping number at the origin, or @TO infinity@ if the origin is not a zero of @TT "I"@
Description
  Example
    R = QQ[x,y,z];
    jumpnumThreshold(x^3 + y^4 + z^5)
    jumpnumThreshold ideal(x*y, y*z, z*x)
Caveat
  The threshold is local. The global one, which Dmodules computes, can be smaller.
///

doc ///
Key
  jumpnumRealThreshold
  (jumpnumRealThreshold, Ideal)
  (jumpnumRealThreshold, RingElement)
Headline
  the real log canonical threshold at the origin, and its multiplicity
Usage
  jumpnumRealThreshold I
Inputs
  I:{Ideal,RingElement}
    in a polynomial ring over @TO QQ@
Outputs
  :Sequence
    the threshold and its order as a pole, or @TT "(infinity, 0)"@ if the origin is not a zero of @TT "I"@
Description
  Text
    The threshold of an ideal is twice that of the sum of the squares of its generators. Where that sum is the loss of
    a statistical model, the learning coefficient is the smaller number.
  Example
    R = QQ[a,b,c,d];
    jumpnumRealThreshold ideal(a*c, a*d, b*c, b*d)
    jumpnumRealThreshold((a*c)^2 + (a*d)^2 + (b*c)^2 + (b*d)^2)
///

doc ///
Key
  jumpnumNumbers
  (jumpnumNumbers, Ideal, QQ)
  (jumpnumNumbers, Ideal, ZZ)
  (jumpnumNumbers, RingElement, QQ)
  (jumpnumNumbers, RingElement, ZZ)
Headline
  the jumping numbers at the origin
Usage
  jumpnumNumbers(I, bound)
Inputs
  I:{Ideal,RingElement}
    in a polynomial ring over @TO QQ@
  bound:{QQ,ZZ}
    a positive number
Outputs
  :List
    the jumping numbers up to and including the bound, in increasing order, as elements of @TO QQ@
Description
  Text
    A jumping number is a coefficient at which the multiplier ideal shrinks.
  Example
    R = QQ[x,y];
    jumpnumNumbers(y^2 - x^5, 1)
    jumpnumNumbers(ideal(x^2, y^3), 3/2)
Caveat
  The list is local. The global one, which Dmodules computes, also has the numbers of all other points.
///

doc ///
Key
  jumpnumIdeal
  (jumpnumIdeal, Ideal, QQ)
  (jumpnumIdeal, Ideal, ZZ)
  (jumpnumIdeal, RingElement, QQ)
  (jumpnumIdeal, RingElement, ZZ)
Headline
  a multiplier ideal at the origin
Usage
  jumpnumIdeal(I, c)
Inputs
  I:{Ideal,RingElement}
    in a polynomial ring over @TO QQ@
  c:{QQ,ZZ}
    the coefficient, which is not negative
Outputs
  :Ideal
    of the ring of @TT "I"@, whose generators generate the multiplier ideal in the local ring at the origin
Description
  Example
    R = QQ[x,y];
    jumpnumIdeal(y^2 - x^5, 9/10)
Caveat
  The result says nothing of other points. Compare it with a global ideal, such as that of Dmodules, only after
  localising at the origin.
///

TEST /// -- Dmodules, on weighted homogeneous inputs, whose local and global answers agree
needsPackage "Dmodules"
if not isGlobalSymbol "jumpingCoefficients" then needsPackage "BernsteinSato"
R = QQ[x,y]
for I in {ideal(y^2 - x^3), ideal(x*y*(x + y)), ideal(x^2*y - (3/2)*y^4)} do (
    assert(jumpnumThreshold I == lct I);
    (numbers, ideals) := toSequence jumpingCoefficients(I, 0, 1);
    assert(select(jumpnumNumbers(I, 1), c -> c < 1) == select(numbers, c -> c < 1));
    for c in numbers do assert(jumpnumIdeal(I, c) == multiplierIdeal(I, c));
    )
///

TEST /// -- Dmodules is global
needsPackage "Dmodules"
if not isGlobalSymbol "jumpingCoefficients" then needsPackage "BernsteinSato"
R = QQ[x,y]
f = y^2 - x*(x - 1)^3
assert(jumpnumThreshold f === 1/1)
assert(jumpnumThreshold sub(f, x => x + 1) == 5/6 and lct ideal f == 5/6)
///

TEST /// -- MultiplierIdeals, on monomial ideals
needsPackage "MultiplierIdeals"
R = QQ[x,y,z]
for I in {monomialIdeal(x^2, y^3, z^4), monomialIdeal(x*y, y*z, z*x), monomialIdeal(x^2*y, y^2, z^2)} do (
    assert(jumpnumThreshold I == logCanonicalThreshold I);
    assert(jumpnumNumbers(I, 2) == first jumpingNumbers(I, Interval => {0, 2}));
    for c in {1, 3/2, 2, 7/3} do assert(jumpnumIdeal(I, c) == multiplierIdeal(I, c));
    )
///

TEST /// -- MultiplierIdeals, on the curve (t^3, t^4, t^5)
needsPackage "MultiplierIdeals"
R = QQ[x,y,z]
T = QQ[t]
I = kernel map(T, R, {t^3, t^4, t^5})
assert(jumpnumThreshold I == logCanonicalThreshold(R, {3,4,5}))
assert(jumpnumIdeal(I, 17/9) == multiplierIdeal(R, {3,4,5}, 17/9))
///

TEST /// -- indexed and long names, and names that mean something else to one side
for names in {{a_1, a_2}, {b_(1,2), b_(2,1)}, {alpha, longName}, {x2, x1}, {v, i}} do (
    R := QQ(monoid[names]);
    assert(jumpnumNumbers(R_1^2 - R_0^5, 1) === {7/10, 9/10, 1/1});
    J := jumpnumIdeal(R_1^2 - R_0^5, 9/10);
    assert(ring J === R and J == ideal(R_0^2, R_1));
    )
S = QQ[z_1..z_12]
assert(jumpnumIdeal(z_12^2 - z_1^5, 9/10) == ideal(z_1^2, z_12))
///

TEST /// -- real thresholds: polar coordinates, and Aoyagi and Watanabe's formula for 2 by 2 matrices
R = QQ[a_1..a_4, b_1..b_4]
assert(jumpnumRealThreshold(a_1^2 + a_2^2 + a_3^2) === (3/2, 1))
I = ideal(genericMatrix(R, a_1, 2, 2) * genericMatrix(R, b_1, 2, 2))
assert(jumpnumRealThreshold I === (3/1, 1))
assert(jumpnumRealThreshold sum(I_*, f -> f^2) === (3/2, 1))
assert(jumpnumRealThreshold(1 + a_1) === (infinity, 0))
///

TEST /// -- units, and the whole ring
R = QQ[x,y]
assert(jumpnumThreshold(1 + x) === infinity)
assert(jumpnumNumbers(1 + x, 2) === {})
assert(jumpnumIdeal(y^2 - x^3, 0) == ideal 1_R)
assert(jumpnumThreshold ideal(0_R, x, y) === 2/1)
///

TEST /// -- refusals
refuses = I -> try (jumpnumThreshold I; false) else true
for R in {ZZ/7[x,y], ZZ[x,y], RR[x,y], QQ[a][x,y], QQ[x,y]/(x*y), QQ[x,y, SkewCommutative => true],
    QQ[x,y, WeylAlgebra => {x => y}], QQ[x,y, MonomialOrder => Lex, Inverses => true]}
do assert refuses R_0
R = QQ[x,y]
assert refuses 0_R
assert not refuses x
-- The program stops at a limit, with exit code 3.
assert try (jumpnumNumbers(y^2 - x^3, 10^12); false) else true
///
