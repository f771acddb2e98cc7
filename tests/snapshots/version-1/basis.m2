R = QQ[x, y, z, w]
I = ideal(
  z^2-y*w,
  y*z-x*w,
  y^2-x*z)
