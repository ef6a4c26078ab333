//! The library's tests, in one binary with a module for each topic.

mod boundaries;
mod elementary;
mod foreign;
mod limits;
mod multiprecision;
mod printing;
mod properties;
mod reading;
mod rounding;
mod rust_api;
mod specials;
