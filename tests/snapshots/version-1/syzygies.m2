R = QQ[x, y, z, w]
M = image map(R^{-2, -2, -2}, R^{-3, -3}, {
  {z, w},
  {-y, -z},
  {x, y}})
