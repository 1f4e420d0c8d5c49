; A cycle of weak bounds makes the three equal, and one strict bound breaks it.
(set-logic QF_RDL)
(declare-const x Real) (declare-const y Real) (declare-const z Real)
(assert (and (<= (- x y) 0) (<= (- y z) 0) (<= (- z x) 0)))
(set-info :status sat)
(check-sat)
(assert (< (- x z) 0))
(set-info :status unsat)
(check-sat)
