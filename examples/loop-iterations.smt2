; How often does the body of this loop nest run, and how many different cells does it touch?
;
;   for (i = 0; i < 1000000000; i++)
;     for (j = i; j < 1000000000; j += 3)
;       if ((i + j) % 4 != 0)
;         a[2 * i + j]++;
(declare-const i Int)
(declare-const j Int)
(declare-const cell Int)
(assert (and (<= 0 i j) (< j 1000000000) (= (mod (- j i) 3) 0)))
(assert (distinct (mod (+ i j) 4) 0))
(assert (= cell (+ (* 2 i) j)))
(count-models (i j))
(count-models (cell))

; The array must reach this far.
(maximize cell)
(check-sat)
(get-objectives)
