; Between two reals lies a third, so no positive real is the least.
(set-logic LRA)
(assert (forall ((a Real) (b Real)) (=> (< a b) (exists ((m Real)) (< a m b)))))
(set-info :status sat)
(check-sat)
(assert (exists ((e Real)) (and (> e 0) (forall ((x Real)) (=> (> x 0) (>= x e))))))
(set-info :status unsat)
(check-sat)
