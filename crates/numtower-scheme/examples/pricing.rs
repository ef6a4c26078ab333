//! Prices an order by formulas that strangers have written, exactly and within limits.
//!
//! ```sh
//! cargo run -p numtower-scheme --example pricing -- '(* subtotal (- 1 (percent 12.5)))'
//! ```

use std::{env, io};

use numtower::{Context, Dialect, Number, Tie};
use numtower_scheme::{Error, Interpreter, Symbol};

const SAMPLE_FORMULAS: [&str; 6] = [
    "(if (eq? tier 'gold) (* subtotal (- 1 (percent 15))) subtotal)",
    "(- subtotal (* (quotient (quantity 'tea) 3) (price 'tea)))",
    "(price 'caviar)",
    "(* subtotal 0.9)",
    "(let again () (guard (e (#t (again))) (again)))",
    "(begin (delete-file \"orders.db\") 0)",
];

struct Order {
    tier: &'static str,
    /// Each product with its quantity.
    lines: &'static [(&'static str, u32)],
}

const ORDER: Order = Order { tier: "gold", lines: &[("tea", 7), ("teapot", 1)] };

fn price_of(product: &str) -> Result<Number, String> {
    let cents = match product {
        "tea" => 499,
        "teapot" => 2450,
        _ => return Err(format!("we do not sell {product}")),
    };
    Ok(Number::from(cents) / 100)
}

/// The decimal that a float was written as, so that `12.5` and `0.1` mean what they say.
fn as_written(number: &Number) -> Result<Number, numtower::Error> {
    context().parse_exact(&number.to_string(), 10)
}

/// In this dialect, dividing by zero is an error.
fn context() -> Context {
    Context::new(Dialect::R7rs).with_max_bits(4096)
}

/// Each formula gets an interpreter of its own, so that none can change what another sees.
fn interpreter_for(order: &Order) -> Result<Interpreter, Error> {
    let mut scheme = Interpreter::with_streams(context(), io::empty(), io::sink(), io::sink());
    scheme.set_sandbox(true);
    scheme.set_max_memory(4 << 20);
    scheme.set_max_stack(256 << 10);
    scheme.set_max_steps(Some(1_000_000));

    let lines = order.lines;
    scheme.register("price", |Symbol(product)| price_of(&product));
    scheme.register("percent", |rate: Number| as_written(&rate).map(|rate| rate / 100));
    scheme.register("quantity", move |Symbol(product)| {
        lines.iter().find(|line| line.0 == product).map_or(0, |line| line.1)
    });
    let costs = lines.iter().map(|&(product, count)| Ok(price_of(product)? * count));
    scheme.define("subtotal", costs.sum::<Result<Number, String>>())?;
    scheme.define("tier", Symbol::from(order.tier))?;
    Ok(scheme)
}

fn total(formula: &str, order: &Order) -> Result<String, Box<dyn std::error::Error>> {
    let amount: Number = interpreter_for(order)?.eval(formula)?;
    if !amount.is_exact() || amount.partial_cmp(&0).is_none_or(|order| order.is_lt()) {
        return Err(format!("a price must be exact and not negative, and {amount} is not").into());
    }
    Ok(format!("{:.2}", context().round_to_places(&amount, 2, Tie::AwayFromZero)?))
}

fn describe(formula: &str) -> String {
    total(formula, &ORDER).unwrap_or_else(|error| format!("refused: {error}"))
}

fn main() {
    let mut formulas = Vec::from_iter(env::args().skip(1));
    if formulas.is_empty() {
        formulas = SAMPLE_FORMULAS.map(String::from).into();
    }
    for formula in formulas {
        println!("{formula}\n    {}", describe(&formula));
    }
}

#[test]
fn the_samples_are_priced_or_refused() {
    // The subtotal is 7 * 4.99 + 24.50 = 59.43.
    let endings = [
        "50.52",
        "49.45",
        "price: we do not sell caviar",
        "is not",
        "at most 1000000",
        "the sandbox refused to delete orders.db",
    ];
    for (formula, ending) in SAMPLE_FORMULAS.into_iter().zip(endings) {
        assert!(describe(formula).ends_with(ending), "{formula}: {}", describe(formula));
    }
    assert_eq!(describe("(* 1000 (percent 0.1))"), "1.00");
}
