; The strip is unbounded and has rational points, but 3x - 3y is never 1 or 2.
(set-logic LIA)
(declare-const x Int) (declare-const y Int) (declare-const z Int)
(assert (<= 1 (- (* 3 x) (* 3 y) z) 2))
(set-info :status sat)
(check-sat)
(assert (exists ((k Int)) (= z (* 6 k))))
(set-info :status unsat)
(check-sat)
