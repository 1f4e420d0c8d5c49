; A remainder of an ite whose condition is quantified, under another quantifier.
; Take a = -1 and b = 0: where the first two disjuncts are false, z and w are not negative, so the third is true.
(set-logic LIA)
(declare-const x Int)
(declare-const a Int)
(declare-const b Int)
(define-fun c () Bool (exists ((u Int) (v Int))
  (and (<= (* 3 u) (+ a (* 2 v))) (<= (* 3 v) (+ b (* 2 u))) (>= (+ (* 2 u) (* 3 v)) a) (>= (+ (* 3 u) (* 2 v)) b))))
(assert (forall ((z Int) (w Int))
  (or (< (* 3 z) (+ (* 2 w) (mod (+ x (ite c 1 0)) 5))) (> (* 2 z) (+ b (* 3 w)))
      (> (+ (* 2 z) (* 3 w)) a) (< (+ (* 3 z) (* 2 w)) b))))
(set-info :status sat)
(check-sat)
