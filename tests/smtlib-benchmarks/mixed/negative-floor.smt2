; to_int rounds down, not towards zero.
(set-logic QF_LIRA)
(declare-const x Real)
(assert (< (- 1.0) x 0.0))
(set-info :status sat)
(check-sat)
(assert (distinct (to_int x) (- 1)))
(set-info :status unsat)
(check-sat)
