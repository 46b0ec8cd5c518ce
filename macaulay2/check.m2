-- Run from the top folder, with jumpnum on the path: M2 --script macaulay2/check.m2

jumpNum = loadPackage("JumpNum", FileName => "macaulay2/JumpNum.m2", LoadDocumentation => true)
check jumpNum

-- The sessions in the manual. An output is compared with the value of the input before it.
compared = 0
for line in lines get "docs/macaulay2.md" do (
    if match("^i[0-9]+ : ", line) then printed = value replace("^i[0-9]+ : ", "", line);
    if match("^o[0-9]+ = ", line) then (
        if printed != replace("^o[0-9]+ = ", "", line) then error("the manual shows ", line, ", not ", printed);
        compared = compared + 1;
        );
    )
assert(compared == 3)

-- An incomplete answer is an error that carries the program's message.
(failed, transcript) = capture "R = QQ[x,y]\njumpnumNumbers(y^2 - x^3, 10^12)"
assert(failed and match("jumpnum: incomplete: too many jumping numbers", transcript))

-- Building the help pages runs their examples.
installPackage("JumpNum", FileName => "macaulay2/JumpNum.m2", InstallPrefix => temporaryFileName() | "/",
    MakeLinks => false, MakeInfo => false, IgnoreExampleErrors => false)
