R = ZZ/101[a,b,c,d,e,f]
I = ideal(a*b*c, a*b*d, a*c*e, a*d*f, a*e*f, b*c*f, b*d*e, b*e*f, c*d*e, c*d*f, a^2, b^2)
