; Two integers need not have one halfway between them, but they have one within a half of that.
(set-logic LIA)
(assert (forall ((a Int) (b Int)) (exists ((m Int)) (<= (+ a b) (* 2 m) (+ a b 1)))))
(set-info :status sat)
(check-sat)
(assert (forall ((a Int) (b Int)) (exists ((m Int)) (= (* 2 m) (+ a b)))))
(set-info :status unsat)
(check-sat)
