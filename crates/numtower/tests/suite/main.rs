//! The library's tests, in one binary with a module for each topic.

mod bit_fields;
mod boundaries;
mod cancelling;
mod decimals;
mod divisions;
mod elementary;
mod foreign;
mod limits;
mod multiprecision;
mod number_theory;
mod printing;
mod properties;
mod reading;
mod rounding;
mod rust_api;
mod rust_traits;
mod special_functions;
mod specials;
mod support;
