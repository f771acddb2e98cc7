2^70 + 1
-7/21
{1, -2, {3}, (4, 5)}
oo#1
total = 0; for i to 9 do (if odd i then continue; total += i); total
k = 1; while k < 100 list (k = 3*k)
for i from 1 list if i^2 > 20 then break else i
fibonacci = n -> (if n < 2 then return n; fibonacci(n - 1) + fibonacci(n - 2));
apply(8, fibonacci)
select(toList(1..20), isPrime)
(any({1, 3}, even), all({1, 3}, odd), position({5, 6, 7}, even), positions({5, 6, 8}, even), number({1, 2}, odd))
(fold((a, b) -> 2*a + b, {1, 0, 1}), fold({1, 0, 1}, (a, b) -> 2*a - b))
(take({1, 2, 3, 4}, 2), take({1, 2, 3, 4}, -1), drop({1, 2, 3, 4}, {1, 2}))
(binomial(10, 3), binomial(-2, 3), 6!, gcd(12, 18), lcm(4, 6), floor(-7/2), ceiling(7/2), nextPrime 90)
(max {3, 9, 4}, min {}, sort {3, 1, 2}, rsort {3, 1, 2}, unique {1, 2, 1}, reverse {1, 2})
subsets(4, 2)
print tally {2, 1, 2}
print("degree " | 3 | ": " | toString {1, 2})
<< "a" << 1 << endl;
netList {{1, "two"}, {333, 4}}
R = QQ[x, y, z]
f = (x - y/2)^2*z - 3
toString f
(degree f, size f, leadCoefficient f, support f)
terms f
exponents f
sub(f, {x => y, z => 1})
(f % (x - 1), f // (x - 1))
A = matrix"x,y,z;y,z,x"
transpose A
exteriorPower(2, A)
koszul(2, vars R)
id_(R^2) * A == A
map(R^2, 2, (i, j) -> x^i * y^j)
coker A
R^{1, 1, -2}
ideal(x^2, x*y - z^2)
gens gb oo
S = ZZ/7[u_0..u_2, Degrees => {1, 2, 3}]
(u_0 + 4*u_1)^2
degrees S
phi = map(S, ZZ/7[s, t], {u_0^2, u_1});
phi(s*t)
