cnf(a, axiom, f(X) = X).
fof(b, axiom, ? [X] : ! [Y] : (f(X) = Y | f(Y) = X)).
