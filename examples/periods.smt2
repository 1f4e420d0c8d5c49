; One task runs for 1 ms out of every 6 from time a, another for 0.5 ms out of every 10 from time b. When do they never overlap?
(declare-const a Real)
(declare-const b Real)
(get-qe (forall ((i Int) (j Int))
  (or (<= (+ a (* 6 i) 1) (+ b (* 10 j)))
      (<= (+ b (* 10 j) 0.5) (+ a (* 6 i))))))
