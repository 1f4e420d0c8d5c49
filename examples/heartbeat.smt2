; A timed system: a node sends a heartbeat every 4 to 5 seconds, and resets its clock. These are its reachable states.
;   smtrva plot examples/heartbeat.smt2 --x time --y clock --x-range 0:30 -o heartbeat.svg
;   smtrva compare examples/heartbeat.smt2 examples/heartbeat-invariant.smt2
(declare-const time Real)
(declare-const clock Real)
(declare-const beats Int)
(assert (and (>= beats 0) (<= 0 clock 5)))
(assert (<= (* 4 beats) (- time clock) (* 5 beats)))

; How many beats can there have been after exactly a minute?
(push)
(assert (= time 60))
(get-models (beats) 10)
(pop)
