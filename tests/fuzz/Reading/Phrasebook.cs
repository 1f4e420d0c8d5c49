namespace SmtRva.Fuzz;

/// <summary>Short, correct uses of every command and every form of term, for the <see cref="Mutator"/> to damage.</summary>
internal static class Phrasebook
{
    /// <summary>The declarations that every phrase may use.</summary>
    public const string Prelude = "(declare-const p Bool)(declare-const i Int)(declare-const j Int)(declare-const x Real)"
        + "(declare-sort S 0)(declare-fun h (Int) S)(declare-const m (Array Int Int))\n";

    public static IReadOnlyList<string> Phrases { get; } =
    [
        "(get-qe (exists ((k Int)) (and (< i (* 3 k) j) (distinct (h i) (h j)))))",
        "(simplify (or (= i 1) (< x 2.5)) :som true)(simplify (+ i (abs j) (div i 2)))",
        "(assert (forall ((y Real)) (=> (< y x) (< y i))))(apply (then (using-params simplify :a 1) (try-for qe 10)))",
        "(get-interpolant (< i j 0) (> i 5))(assert (< i 0))(get-interpolant I (< i 1))",
        "(assert (! (< i j) :named A))(assert (! (< j x) :named B))(assert (! (< x i) :named C))(assert (! p :named D))"
            + "(check-sat)(get-interpolants A (B) (and C D))",
        "(assert-soft (< i 0) :weight 2.5 :id g)(assert-soft (> i 0) :id g)(check-sat)(get-objectives)",
        "(set-option :opt.priority pareto)(assert (<= 0 i j 2))(maximize i)(minimize (- x) :id o)(check-sat)(check-sat)",
        "(assert (< 0 i j 5))(count-models (i p))(get-models (i j) 3)",
        "(check-sat-using (then simplify smt) :a b)(eval (select m i) :completion true)(get-value ((h 1) m))(get-model)",
        "(assert (= (store m i 1) (store ((as const (Array Int Int)) 0) j (select m 2))))(check-sat p (= i j))(get-model)",
        "(declare-const n (Array Int Bool Real))(assert (= (select (store n i p x) j true) 1.5))(check-sat)(get-model)",
        "(assert (forall ((k Int) (s S)) (! (= (h k) s) :pattern ((h k) (= s s)) :no-pattern (h i) :qid q :weight 2)))"
            + "(check-sat)",
        "(declare-datatypes ((L 1)) ((par (T) ((nil) (cons (hd T) (tl (L T)))))))(declare-const l (L Int))"
            + "(assert (match l ((nil false) ((cons a b) (and (> a i) ((_ is nil) b))))))(check-sat)"
            + "(get-value (l (as nil (L Int))))",
        "(declare-datatypes () ((C red (pair (fst Int) (snd C)))))(declare-const c C)(assert (is-pair (snd c)))(check-sat)"
            + "(get-model)",
        "(declare-datatype E ((e1) (e2 (of S))))(assert (exists ((e E)) (match e ((e1 p) (other (= (of e) (h 0)))))))(check-sat)",
        "(define-fun-rec r ((k Int)) Int (ite (<= k 0) 0 (+ 1 (r (- k 1)))))(assert (= (r 2) i))(check-sat)",
        "(define-funs-rec ((u ((k Int)) Bool) (w ((k Int)) Bool)) ((w k) (> k 0)))(assert (u i))(check-sat)",
        "(define-sort M (K) (Array K K))(declare-sort P 1)(declare-sort-parameter T)(declare-fun t ((M (P Int)) T) T)"
            + "(get-assertions)",
        "(define-fun d ((k Int) (b Bool)) Real (let ((k (to_real k)) (z k)) (ite b k (/ z 2))))(define-const o Int 3)"
            + "(assert (= x (d o p)))",
        "(assert (= (* i j) (+ (^ i 2) (mod i j) (div j 0))))(assert (> (/ x x) 0))(check-sat)(get-info :reason-unknown)"
            + "(get-model)",
        "(declare-const b (_ BitVec 8))(assert (bvult ((_ extract 3 0) (bvadd b #x0f)) (_ bv3 4)))(check-sat)(get-model)",
        "(declare-const s String)(assert (= (str.len (str.++ s \"a\"\"b\")) i))(assert (> (sin x) 0))(check-sat)(get-value (s))",
        "(assert ((_ pbge 2 1 2) p (< i 0)))(assert ((_ at-most 1) p (xor p (is_int x))))(assert ((_ divisible 3) i))(check-sat)",
        "(set-option :produce-unsat-cores true)(push)(assert (! (not p) :named N))(check-sat-assuming (p))(get-unsat-core)"
            + "(get-unsat-assumptions)(pop)(check-sat)(get-assignment)",
        "(set-option :print-success true)(set-option :pp.decimal true)(set-option :dump-models true)(assert (= (* 3 x) 1))"
            + "(check-sat)",
        "(set-info :source |a b|)(get-option :smt.mbqi)(get-info :all-statistics)(get-info :rlimit)(echo \"e\")(help)"
            + "(reset-assertions)",
    ];
}
