-- hilbert series: (1 - 3*T^2 + 2*T^3) / (1 - T)^4
-- ranks: [1,3,2]
-- projective dimension: 2
-- regularity: 1
-- depth: 2
-- bounds are exact: false
-- multiplicative: [[x,z,w],[x,z,w],[x,y,z,w]]
R = QQ[x, y, z, w]
I = ideal(
  z^2-y*w,
  y*z-x*w,
  y^2-x*z)
