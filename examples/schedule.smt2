; Periodic scheduling. A control task holds a bus for 3 ms out of every 10. A logger is to run every 15 ms.
; How long can its slot be, and at what offset, so that the two never meet, however long the system runs?
(declare-const slot Real)
(declare-const offset Real)
(define-fun control ((t Real)) Bool (exists ((k Int)) (and (<= (* 10 k) t) (< t (+ (* 10 k) 3)))))
(define-fun logger ((t Real)) Bool (exists ((k Int)) (and (<= (+ (* 15 k) offset) t) (< t (+ (* 15 k) offset slot)))))
(assert (and (< 0 slot) (<= 0 offset) (< offset 15)))
(assert (forall ((t Real)) (not (and (control t) (logger t)))))

; The longest slot, and for that slot the earliest offset.
(push)
(maximize slot)
(minimize offset)
(check-sat)
(get-objectives)
(pop)

; An offset can come as close to 15 as one likes, if the slot is short enough.
(push)
(maximize offset)
(check-sat)
(get-objectives)
(pop)

; All the offsets for the longest slot.
(push)
(assert (= slot 2))
(get-models (offset) 10)
(pop)
