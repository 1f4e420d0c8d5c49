; The plane tiled with triangles, from Boigelot, Jodogne and Wolper's paper: one triangle, repeated with period 2 both ways.
;   smtrva plot examples/tiling.smt2 --x x --y y --x-range -4.5:3.5 --y-range -2.5:3.5 -o tiling.svg
;   smtrva export examples/tiling.smt2 | dot -Tsvg > automaton.svg
(declare-const x Real)
(declare-const y Real)
(assert (exists ((u Real) (v Real) (i Int) (j Int))
  (and (= x (+ u (* 2 i))) (= y (+ v (* 2 j))) (<= 0 u v 1))))
(check-sat)

; Is there a point of it far out on a given line?
(push)
(assert (and (> x 100) (= (* 3 y) (+ x 1))))
(check-sat)
(get-value (x y))
(pop)
