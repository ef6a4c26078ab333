//! Factorials, modular powers and primes. They are made of the integers' own multiplication, not handed
//! to the backend whole, so that they can be cancelled between products.

mod combinatorics;
mod modular;
mod primality;
mod sieve;
