; A machine makes batches of 31, 47 or 53 parts. Each customer has a day, and a book gives each day's order.
; Can two customers have different orders above 300 that no mix of batches fills exactly? Yes, but neither is above 500.
(set-logic AUFLIA)
(declare-sort Customer 0)
(declare-fun day (Customer) Int)
(declare-const book (Array Int Int))
(declare-const ann Customer)
(declare-const bob Customer)
(define-fun order ((who Customer)) Int (select book (day who)))
(define-fun unfillable ((parts Int)) Bool
  (forall ((a Int) (b Int) (c Int))
    (=> (and (>= a 0) (>= b 0) (>= c 0)) (distinct parts (+ (* 31 a) (* 47 b) (* 53 c))))))
(assert (and (unfillable (order ann)) (unfillable (order bob))))
(assert (< 300 (order ann) (order bob)))
(check-sat)
(get-value ((distinct (day ann) (day bob))))
(assert (> (order bob) 500))
(check-sat)
