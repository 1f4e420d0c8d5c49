; A remainder of an ite whose condition is quantified, under another quantifier.
; Coins of 3 and 5 cannot pay 7, which b + (x + 1) mod 5 is for a = 8, b = 7 and x = 4.
(set-logic LIA)
(declare-const x Int)
(declare-const a Int)
(declare-const b Int)
(define-fun payable ((n Int)) Bool (exists ((u Int) (v Int)) (and (>= u 0) (>= v 0) (= n (+ (* 3 u) (* 5 v))))))
(assert (not (payable (+ b (mod (+ x (ite (payable a) 1 0)) 5)))))
(set-info :status sat)
(check-sat)
