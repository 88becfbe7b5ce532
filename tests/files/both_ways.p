fof(involution, axiom, ! [X] : f(f(X)) = X).
fof(goal, conjecture, f(a) = b <=> f(b) = a).
