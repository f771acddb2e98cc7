R = QQ[x, y, z, w]
remainder0 = {x^2*w}
quotients = {-y, -x, 0}
