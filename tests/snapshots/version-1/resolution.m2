R = QQ[x, y, z, w]
differential1 = map(R^1, R^{-2, -2, -2}, {
  {y^2-x*z, y*z-x*w, z^2-y*w}})
differential2 = map(R^{-2, -2, -2}, R^{-3, -3}, {
  {-z, w},
  {y, -z},
  {-x, y}})
differentials = {differential1, differential2}
M = coker differential1
