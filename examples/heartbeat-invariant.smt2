; An invariant that one might guess for heartbeat.smt2. It holds in every reachable state, and in some others:
;   smtrva compare examples/heartbeat.smt2 examples/heartbeat-invariant.smt2
; About the time and the number of beats alone, it says all that there is to say:
;   smtrva compare examples/heartbeat.smt2 examples/heartbeat-invariant.smt2 --on time --on beats
(declare-const time Real)
(declare-const clock Real)
(declare-const beats Int)
(assert (and (>= beats 0) (<= 0 clock 5)))
(assert (<= (* 4 beats) time (+ (* 5 beats) 5)))
(check-sat)
