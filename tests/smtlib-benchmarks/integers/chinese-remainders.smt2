; 23 is the only number below 105 that leaves 2, 3 and 2 when divided by 3, 5 and 7.
(set-logic QF_LIA)
(declare-const n Int)
(assert (and (<= 0 n 104) (= (mod n 3) 2) (= (mod n 5) 3) (= (mod n 7) 2)))
(set-info :status sat)
(check-sat)
(assert (distinct n 23))
(set-info :status unsat)
(check-sat)
