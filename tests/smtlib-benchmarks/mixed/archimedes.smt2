; Every real has an integer above it, and so no real is above all integers.
(set-logic ALL)
(assert (forall ((x Real)) (exists ((n Int)) (and (<= x (to_real n)) (< (to_real n) (+ x 1.0))))))
(set-info :status sat)
(check-sat)
(assert (exists ((x Real)) (forall ((n Int)) (< (to_real n) x))))
(set-info :status unsat)
(check-sat)
