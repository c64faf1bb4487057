*<meta creator='lp_solve v5.5'>
*<meta origsense='MAX'>
NAME
ROWS
 N R0
 L r
COLUMNS
 x R0 -1 r 1
RHS
 RHS r 4
BOUNDS
 UP BND y 3
ENDATA
