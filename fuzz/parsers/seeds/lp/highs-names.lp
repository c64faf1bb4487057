\ File written by HiGHS .lp file handler
Minimize
OBJ: -5 2x + 3 12
Subject To
r: +3 2x -1 12 + x <= 12
Bounds
1 <= 2x <= 8
0 <= 12 <= 1.5e40
x <= 4
x Free
Generals
2x
End
