R = QQ[x, y, z, w]
I = ideal(x*z - y^2, x*w - y*z, y*w - z^2)
