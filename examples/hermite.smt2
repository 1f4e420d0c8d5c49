; Which c makes this identity between floors hold for every real x?
(declare-const c Real)
(assert (forall ((x Real))
  (= (+ (to_int x) (to_int (+ x (/ 1 3))) (to_int (+ x c)))
     (to_int (* 3 x)))))
(check-sat)
(get-value (c))
(count-models (c))
