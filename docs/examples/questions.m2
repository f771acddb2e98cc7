S = QQ[a..d];
I = monomialCurveIdeal(S, {1, 3, 4});
(dim I, degree I)
for k from 1 to 3 list regularity(I^k)
C = res I
rank HH^1((sheaf module I)(1))
