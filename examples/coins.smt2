; The amounts that coins of 97 and 101 cannot pay: how many there are, the first few, and the largest.
(declare-const amount Int)
(assert (>= amount 0))
(assert (forall ((a Int) (b Int)) (=> (and (>= a 0) (>= b 0)) (distinct amount (+ (* 97 a) (* 101 b))))))
(count-models (amount))
(get-models (amount) 3)
(maximize amount)
(check-sat)
(get-objectives)
