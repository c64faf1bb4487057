\Problem name: 

Minimize
obj: x - y
Subject To
r: x + y >= 1
Bounds
x <= 4
x Free
y <= 3
End
