//! The library's tests, in one binary with a module for each topic.

mod foreign;
mod printing;
mod reading;
mod rust_api;
