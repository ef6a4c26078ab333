//! Writes random programs that always end.
//!
//! Expressions are mostly of the right type. Procedures call only earlier ones, and loops count with
//! procedures that are never redefined.

const PREAMBLE: &str = "(define next +) (define reached? >=) (define g 1) (define log '())
    (define v (vector 1 2 3)) (define saved #f) (define other #f) (define returns 0)";
const RECORD: &str = "(define-record-type point (make-point x y) point? (x px set-px!) (y py))";

const FIXNUMS: &str = "0 1 2 3 -1 -5 7 12 100 3037000500 4611686018427387904 -9223372036854775807";
const DOUBLES: &str = "0.5d0 1.5d0 -2d0 3d0 0d0 -0d0 1d300 +inf.0";
const OTHERS: &str = "1/3 -7/2 18446744073709551616 1.5d0+2d0i -1d0+0.5d0i 2+i +nan.0 'x #f '(1)";

/// In a template, `N` is a number, `B` a test, `L` a list, `F` a procedure of one number and `S` a
/// statement. `$` is a new variable for the expressions after the first `;`, and `%` is another.
#[rustfmt::skip]
const NUMBER: &[&str] = &[
    "(+ N N)", "(+ N N)", "(- N N)", "(* N N)", "(/ N N)", "(+ N N N)", "(- N)", "(+ N 1)",
    "(quotient N 3)", "(modulo N N)", "(remainder N 7)", "(abs N)", "(max N N)", "(sqrt N)",
    "(exact (round N))", "(inexact N)", "(square N)", "(sin N)", "(real-part N)", "(magnitude N)",
    "(numerator N)", "(denominator (/ N 6))", "(bitwise-and N N)", "(arithmetic-shift N -3)",
    "(make-rectangular N N)", "(if B N N)", "(if B N N)", "(or (and B N) N)", "(begin S N)",
    "(case N ((0 1) N) ((x 2.5) N) (else N))",
    "(let (($ N)) ;N)", "(let (($ N) (% N)) ;S N)", "(F N)", "(F N)", "(apply F (list N))",
    "(apply + N L)", "(length L)", "(car (cons N L))", "(cadr (list N N))", "g",
    "(vector-ref v (modulo (exact (floor N)) 3))", "(vector-ref (vector N N) 1)",
    "(let ((p (cons N N))) (if B (set-car! p N)) (+ (car p) (cdr p)))",
    "(let ((p (list N))) (do ((i 0 (next i 1))) ((reached? i 3) (car p)) (if B (set-car! p N))))",
    "(let ((p (make-point N N))) (if B (set-px! p N)) (if (point? p) (- (px p) (py p)) N))",
    "(let (($ 0) (% N)) ;(let turn ((i 0) ($ $) (% %)) (if (reached? i 4) N (turn (next i 1) N N))))",
    "(let (($ N)) ;(do ((i 0 (next i 1)) ($ $ N)) ((reached? i 5) $) S))",
    "(let (($ N)) ;(let down ((i 0)) (if (reached? i 3) N (+ N (down (next i 1))))))",
    "(let (($ N)) ;(let outer ((i 0) ($ $)) (let inner ((j 0) ($ $)) (cond ((reached? i 2) $)
       ((reached? j 2) (outer (next i 1) N)) (else (inner (next j 1) N))))))",
    "(let (($ N)) ;(letrec ((ping (lambda (i) (if (reached? i 3) N (pong (next i 1)))))
       (pong (lambda (i) (if B (ping i) (- (ping i)))) )) (ping 0)))",
    "(let (($ N)) ;(for-each (lambda (item) (set! $ (+ item N))) L) $)",
    "(let-values ((($ %) (if B (values N N) (floor/ N 7)))) ;N)",
    "(call-with-values (lambda () (values N N)) -)",
    "(call/cc (lambda (k) (if B (k N)) N))",
    "(apply - 0 (map (lambda ($) ;(call/cc (lambda (k) (if B (set! saved k)) N))) L))",
    "(call/cc (lambda (k) (for-each (lambda (item) (if B (k item))) L) N))",
    "(call/cc (lambda (k) (if B (set! saved k)) N))",
    "(let down ((i 0) (k values)) (k (if (reached? i 3) N
       (+ (call/cc (lambda (k) (down (next i 1) k))) (call/cc (lambda (k) (if B (set! saved k)) N))))))",
    "(let (($ N)) ;(do ((i 0 (next i 1))
       ($ $ (+ $ (call/cc (lambda (k) (let ((n N) (jumps B)) (set! other k) (if jumps (other n) n)))))))
       ((reached? i 4) $) S))",
    "(min N N N)", "(list-ref L (if B 0 1))", "(apply max N L)",
    "(call/cc (lambda (k) (dynamic-wind (lambda () S) (lambda () (if B (k N) N)) (lambda () S))))",
    "(guard (e ((number? e) e) (B N)) (if B (raise N)) N)",
    "(with-exception-handler (lambda (e) N) (lambda () (+ N (raise-continuable 0))))",
    "(let ((p (delay N))) (+ (force p) (force p)))",
    "((lambda (first . rest) (if (null? rest) first (apply * rest))) N N N)",
    "((lambda (a b c d e $) ;(+ a e N)) N 1 2 3 N N)",
];

#[rustfmt::skip]
const TEST: &[&str] = &[
    "(< N N)", "(< N N)", "(>= N N)", "(= N N)", "(zero? N)", "(positive? N)", "(even? N)",
    "(not B)", "(and B B)", "(or B B)", "(eqv? N N)", "(equal? L L)", "(null? L)", "(exact? N)",
    "(integer? N)", "(memv N L)", "(assv N (map cons L L))", "(eq? B B)", "((if B < >) N N)",
    "(<= N N N)",
];

#[rustfmt::skip]
const LIST: &[&str] = &[
    "(list N N)", "(list N 1 2)", "(cons N L)", "(map F L)", "(map + L L)", "(if B L '())", "'(1 2.5)",
];

#[rustfmt::skip]
const PROCEDURE: &[&str] = &[
    "(lambda ($) ;N)", "(lambda ($) ;N)", "(if B F F)", "abs", "-", "(lambda all (car all))",
    "(let (($ N)) (lambda (%) ;(set! $ N) $))", "(case-lambda (() 0) (($) ;N))",
];

#[rustfmt::skip]
const STATEMENT: &[&str] = &[
    "(set! g N)", "(set! g N)", "(vector-set! v 1 N)", "(vector-set! v 2 N)",
    "(set! log (cons N log))", "(set! log (cons N log))", "(set! log (cons F log))", "(if B S)",
    "(when (and saved B)
       (let ((n N)) (when (reached? 2 returns) (set! returns (next returns 1)) (saved n))))",
];

#[rustfmt::skip]
const REDEFINITION: &[&str] = &[
    "(set! + -)", "(set! * +)", "(set! < >)", "(set! abs -)", "(set! not values)", "(set! car cdr)",
    "(set! + (lambda all (apply next 1 all)))", "(set! f0 (lambda (a b) b))", "(set! f0 max)",
];

pub struct Generator {
    state: u64,
    variables: Vec<String>,
    names_used: usize,
    /// How many of `f0`, `f1` and so on may be called.
    procedures: usize,
    /// The numbers that this program favours.
    literals: Vec<&'static str>,
}

impl Generator {
    pub fn new(seed: u64) -> Generator {
        let (variables, literals) = Default::default();
        Generator { state: seed, variables, names_used: 0, procedures: 0, literals }
    }

    /// Steele, Lea and Flood's SplitMix.
    pub fn below(&mut self, bound: usize) -> usize {
        self.state = self.state.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let mixed = (self.state ^ self.state >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let mixed = (mixed ^ mixed >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((mixed ^ mixed >> 31) % bound as u64) as usize
    }

    fn pick<T: Clone>(&mut self, items: &[T]) -> T {
        items[self.below(items.len())].clone()
    }

    /// Definitions, then runs on more and more kinds of argument.
    pub fn program(&mut self) -> Vec<String> {
        let kinds = [FIXNUMS, DOUBLES, OTHERS].map(|text| Vec::from_iter(text.split(' ')));
        self.literals = match self.below(4) {
            0 => kinds[1].clone(),
            1 => [&kinds[0][..], &kinds[1], &kinds[2][..6]].concat(),
            _ => kinds[0][..9].to_vec(),
        };
        let mut definitions = PREAMBLE.to_owned();
        // Compiling takes most of a run's time, so most programs are short.
        let is_long = self.below(8) == 0;
        for index in 0..self.pick(if is_long { &[1, 2, 2, 3] } else { &[1, 1, 1, 2] }) {
            self.variables = vec!["a".to_owned(), "b".to_owned()];
            let depth = self.pick(if is_long { &[1, 2, 3, 3] } else { &[1, 1, 2, 2] });
            let body = self.expression('N', depth).replace(" (", "\n (");
            definitions += &format!("\n(define (f{index} a b) {body})");
            self.procedures += 1;
        }
        if definitions.contains("point") {
            definitions += RECORD;
        }
        let mut forms = vec![definitions];
        let runs = if is_long { 5 } else { 2 + self.below(2) };
        for run in 0..runs {
            let kind = if run < runs / 2 { self.literals.clone() } else { self.pick(&kinds) };
            let [a, b] = [(); 2].map(|()| self.pick(&kind));
            let call = self.pick(&[format!("{a} {b}"), format!("i {b}"), format!("last {b}")]);
            let change = if run > 0 && self.below(8) == 0 { self.pick(REDEFINITION) } else { "0" };
            let last = self.procedures - 1;
            forms.push(format!(
                "(do ((i 0 (next i 1)) (last {a} (f{last} {call})))
                     ((reached? i {}) (let ((all log)) (set! log '()) (list last g v all)))
                   (if (eq? i 2) {change}))",
                if run == 0 { 24 } else { 4 },
            ));
        }
        forms
    }

    fn expression(&mut self, kind: char, depth: usize) -> String {
        let templates = match kind {
            'N' if depth == 0 || self.below(8) == 0 => return self.leaf(),
            'N' if self.procedures > 0 && self.below(4) == 0 => {
                let callee = self.below(self.procedures);
                return self.fill(&format!("(f{callee} N N)"), depth);
            }
            'N' => NUMBER,
            'B' => &TEST[..if depth == 0 { 7 } else { TEST.len() }],
            'L' => &LIST[..if depth == 0 { 2 } else { LIST.len() }],
            'F' => &PROCEDURE[..if depth == 0 { 2 } else { PROCEDURE.len() }],
            _ => &STATEMENT[..if depth == 0 { 6 } else { STATEMENT.len() }],
        };
        let template = self.pick(templates);
        self.fill(template, depth)
    }

    fn leaf(&mut self) -> String {
        if self.below(3) == 0 {
            return self.pick(&self.literals.clone()).to_owned();
        }
        self.pick(&self.variables.clone())
    }

    fn fill(&mut self, template: &str, depth: usize) -> String {
        let (outer, names) =
            (self.variables.len(), [0, 1].map(|it| format!("x{}", self.names_used + it)));
        self.names_used += 2;
        let mut text = String::new();
        for character in template.chars() {
            match character {
                'N' | 'B' | 'L' | 'F' | 'S' => {
                    text += &self.expression(character, depth.saturating_sub(1))
                }
                '$' => text += &names[0],
                '%' => text += &names[1],
                ';' => self
                    .variables
                    .extend_from_slice(&names[..1 + usize::from(template.contains('%'))]),
                _ => text.push(character),
            }
        }
        self.variables.truncate(outer);
        text
    }
}
