//! A Scheme evaluator.
