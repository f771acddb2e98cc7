-- It is not Cohen-Macaulay: the last Ext does not vanish.
R = QQ[a..d]
I = monomialCurveIdeal(R, {1, 3, 4})
M = Ext^3(R^1/I, R^{-4})
