; One integer lies strictly between 10^40 and 10^40 + 2, and it is odd.
(set-logic QF_LIA)
(declare-const n Int)
(assert (< 10000000000000000000000000000000000000000 n 10000000000000000000000000000000000000002))
(set-info :status sat)
(check-sat)
(assert ((_ divisible 2) n))
(set-info :status unsat)
(check-sat)
