; A player who moves second can match or oppose the first; one who moves first cannot.
(set-logic LIA)
(assert (forall ((a Bool)) (exists ((b Bool)) (xor a b))))
(assert (forall ((a Bool)) (exists ((n Int)) (= a (> n 0)))))
(set-info :status sat)
(check-sat)
(assert (exists ((b Bool)) (forall ((a Bool)) (xor a b))))
(set-info :status unsat)
(check-sat)
